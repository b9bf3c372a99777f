package dev.probewise.figures;

import dev.probewise.modeling.policy.Action;
import dev.probewise.modeling.policy.DecisionTree;
import dev.probewise.modeling.policy.Fork;
import dev.probewise.modeling.policy.Leaf;
import dev.probewise.modeling.policy.Observations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The top of a decision tree, with shared subtrees spelt out. A branch has the states that lead to
 * it.
 */
record Outline(String states, Diagram.Face face, List<Outline> branches) {
  /**
   * The tree down to this many probes on each path; empty if that takes more nodes than allowed.
   */
  static Optional<Outline> toDepth(Labels labels, DecisionTree tree, int depth, int maxNodes) {
    return new Walk(labels, maxNodes)
        .from("", tree, Set.of(new Best(Observations.NOTHING, -1)), depth);
  }

  /** As deep as this many nodes allow; empty if even the first probe's branches are more. */
  static Optional<Outline> deepest(Labels labels, DecisionTree tree, int maxNodes) {
    Optional<Outline> best = Optional.empty();
    for (int depth = 1; depth <= maxNodes; depth++) {
      Optional<Outline> deeper = toDepth(labels, tree, depth, maxNodes);
      if (deeper.isEmpty() || deeper.get().isWhole()) {
        return deeper.isPresent() ? deeper : best;
      }
      best = deeper;
    }
    return best;
  }

  boolean isWhole() {
    return face.kind() != Diagram.Kind.MORE && branches.stream().allMatch(Outline::isWhole);
  }

  /** The best reading on one of the joined paths. */
  private record Best(int state, int channel) {}

  private static final class Walk {
    private final Labels labels;
    private final BitSet probed = new BitSet();
    private int nodesLeft;

    Walk(Labels labels, int maxNodes) {
      this.labels = labels;
      this.nodesLeft = maxNodes;
    }

    Optional<Outline> from(String states, DecisionTree tree, Set<Best> bests, int depth) {
      if (--nodesLeft < 0) {
        return Optional.empty();
      }
      if (!(tree instanceof Fork fork) || depth == 0) {
        return Optional.of(new Outline(states, end(tree, bests), List.of()));
      }
      List<Outline> branches = new ArrayList<>();
      probed.set(fork.channel());
      for (Map.Entry<DecisionTree, List<Integer>> branch : fork.statesByBranch().entrySet()) {
        Optional<Outline> below =
            from(
                Labels.states(branch.getValue()),
                branch.getKey(),
                after(bests, fork.channel(), branch.getValue()),
                depth - 1);
        if (below.isEmpty()) {
          return below;
        }
        branches.add(below.get());
      }
      probed.clear(fork.channel());
      return Optional.of(
          new Outline(
              states,
              new Diagram.Face(Diagram.Kind.PROBE, labels.channel(fork.channel())),
              branches));
    }

    private static Set<Best> after(Set<Best> bests, int channel, List<Integer> states) {
      int lowest = bests.stream().mapToInt(Best::state).min().orElseThrow();
      return Stream.concat(
              bests.stream().filter(best -> best.state > states.get(0)),
              states.stream()
                  .filter(state -> state >= lowest)
                  .map(state -> new Best(state, channel)))
          .collect(Collectors.toSet());
    }

    private Diagram.Face end(DecisionTree tree, Set<Best> bests) {
      if (!(tree instanceof Leaf leaf)) {
        return tree instanceof Fork fork
            ? labels.face(Action.probe(fork.channel()), probed::get)
            : new Diagram.Face(Diagram.Kind.MORE, "in order …");
      }
      int[] winners = bests.stream().mapToInt(Best::channel).distinct().toArray();
      // The best channel is named if it is the same on all the joined paths.
      boolean named =
          leaf.action() instanceof Action.TransmitBest && winners.length == 1 && winners[0] >= 0;
      return labels.face(named ? Action.transmit(winners[0]) : leaf.action(), probed::get);
    }
  }
}
