package dev.probewise.figures;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.policy.DecisionTree;
import dev.probewise.modeling.policy.Mixture;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.policy.Sweep;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Draws policies in the manner of the paper's Figure 1. A round node is a probe, a number is a
 * state, and states that lead to the same subtree share a branch. A dashed round node has more
 * beneath it.
 */
public final class Trees {
  /** About as many as fit the width of a page. */
  private static final int PAGE_NODES = 28;

  private static final int MAX_NODES = 1000;
  private static final int MAX_EXPANDED_SWEEP = 64;

  private Trees() {}

  /**
   * The whole tree if it fits a page. Otherwise a threshold policy's order, or any other tree's
   * top.
   */
  public static TreeFigure of(Instance instance, Policy policy) {
    Labels labels = new Labels(Optional.of(instance));
    return drawn("A policy for " + instance, policy, part -> fitted(labels, part));
  }

  /**
   * As {@link #of(Instance, Policy)}, with the channels' numbers for their names. Empty for an
   * opaque rule, which has no shape without an instance.
   *
   * @hidden
   */
  @Internal
  public static Optional<TreeFigure> withoutNames(Policy policy) {
    Labels labels = new Labels(Optional.empty());
    return Mixture.of(policy).parts().stream()
            .allMatch(part -> part.policy() instanceof DecisionTree)
        ? Optional.of(
            drawn(
                "A policy, with its channels numbered from 0",
                policy,
                part ->
                    part instanceof Sweep
                        ? order(labels, part)
                        : TreeDiagram.of(
                            Outline.deepest(labels, (DecisionTree) part, PAGE_NODES)
                                .or(() -> Outline.toDepth(labels, (DecisionTree) part, 0, 1))
                                .orElseThrow())))
        : Optional.empty();
  }

  /**
   * The tree down to this many probes on each path.
   *
   * @throws LimitException if that takes more than 1,000 nodes, or the policy is too large to write
   *     out
   */
  public static TreeFigure toDepth(Instance instance, Policy policy, int depth) {
    if (depth < 1) {
      throw new InvalidInputException("the depth must be at least 1, not " + depth);
    }
    Labels labels = new Labels(Optional.of(instance));
    return drawn(
        "A policy for " + instance + ", to depth " + depth,
        policy,
        part ->
            TreeDiagram.of(
                Outline.toDepth(labels, DecisionTree.expand(instance, part), depth, MAX_NODES)
                    .orElseThrow(
                        () ->
                            new LimitException(
                                "to depth "
                                    + depth
                                    + " the tree has more than "
                                    + MAX_NODES
                                    + " nodes; draw less of it, or its probing order"))));
  }

  /**
   * The first 40 probes that are made while every reading is the worst, and the ways out at each.
   * It works at any size.
   */
  public static TreeFigure probingOrder(Instance instance, Policy policy) {
    Labels labels = new Labels(Optional.of(instance));
    return drawn(
        "The probing order of a policy for " + instance, policy, part -> order(labels, part));
  }

  private static TreeFigure drawn(String title, Policy policy, Function<Policy, Diagram> layout) {
    List<Mixture.Part> parts = Mixture.of(policy).parts();
    return new TreeFigure(
        title,
        parts.stream()
            .map(
                part ->
                    parts.size() == 1
                        ? layout.apply(part.policy())
                        : layout.apply(part.policy()).headed(weight(part)))
            .toList());
  }

  static String weight(Mixture.Part part) {
    String weight = part.weight().toDecimal(6);
    return "With probability " + (weight.equals("1") ? "nearly 1" : weight);
  }

  private static Diagram order(Labels labels, Policy policy) {
    return OrderDiagram.of(ProbingOrder.of(labels, policy));
  }

  private static Diagram fitted(Labels labels, Policy policy) {
    return expanded(labels.instance().orElseThrow(), policy)
        .flatMap(tree -> Outline.deepest(labels, tree, PAGE_NODES))
        .filter(outline -> outline.isWhole() || !(policy instanceof Sweep))
        .map(TreeDiagram::of)
        .orElseGet(() -> order(labels, policy));
  }

  /** A deterministic policy as forks and leaves, unless it is too large for that. */
  static Optional<DecisionTree> expanded(Instance instance, Policy policy) {
    try {
      return policy instanceof Sweep sweep && sweep.length() > MAX_EXPANDED_SWEEP
          ? Optional.empty()
          : Optional.of(DecisionTree.expand(instance, policy));
    } catch (LimitException tooLarge) {
      return Optional.empty();
    }
  }
}
