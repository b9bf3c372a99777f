package dev.probewise.modeling.policy;

import dev.probewise.modeling.instance.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says a policy in words. */
public final class PolicyText {
  private static final int MAX_LINES = 24;
  private static final int MAX_NAMES = 20;
  private static final int MAX_STOPS = 6;

  private final Instance instance;
  private final List<String> lines = new ArrayList<>();

  private PolicyText(Instance instance) {
    this.instance = instance;
  }

  /** An indented outline of the policy. A large one is cut short, and says so. */
  public static String describe(Instance instance, Policy policy) {
    PolicyText text = new PolicyText(instance);
    List<Mixture.Part> parts = Mixture.of(policy).parts();
    for (Mixture.Part part : parts) {
      DecisionTree tree =
          part.policy() instanceof DecisionTree given
              ? given
              : DecisionTree.expand(instance, part.policy());
      text.outline(
          "",
          parts.size() == 1 ? "" : "With probability " + part.weight().toDecimal(6) + ": ",
          tree,
          depthThatFits(instance, tree),
          true);
    }
    return String.join("\n", text.lines);
  }

  /**
   * The policy in one line: the path that it takes while every reading is as bad as can be, which
   * is where it would use a backup.
   */
  public static String summarize(Instance instance, Policy policy) {
    List<String> summaries = new ArrayList<>();
    for (Mixture.Part part : Mixture.of(policy).parts()) {
      List<String> probed = new ArrayList<>();
      Cursor cursor = Cursor.at(part.policy(), Observations.none(instance));
      while (cursor.action() instanceof Action.Probe probe && probed.size() < MAX_STOPS) {
        probed.add(instance.channelName(probe.channel()));
        cursor =
            cursor.after(
                IntStream.range(0, instance.stateCount())
                    .filter(state -> instance.isPossible(probe.channel(), state))
                    .findFirst()
                    .orElseThrow());
      }
      String ending =
          cursor.action() instanceof Action.Probe
              ? " and more"
              : "; if all are at their worst, " + new PolicyText(instance).words(cursor.action());
      summaries.add(
          probed.isEmpty()
              ? new PolicyText(instance).words(cursor.action())
              : "probe " + String.join(", ", probed) + ending);
    }
    return String.join(" | ", summaries);
  }

  private static int depthThatFits(Instance instance, DecisionTree tree) {
    int depth = 1;
    while (depth < MAX_LINES) {
      PolicyText trial = new PolicyText(instance);
      trial.outline("", "", tree, depth + 1, true);
      if (trial.lines.size() > MAX_LINES) {
        break;
      }
      depth++;
    }
    return depth;
  }

  private void outline(String indent, String label, DecisionTree tree, int depth, boolean atRoot) {
    if (tree instanceof Leaf leaf) {
      lines.add(indent + label + words(leaf.action()));
    } else if (tree instanceof Fork fork) {
      lines.add(
          indent
              + label
              + "probe "
              + instance.channelName(fork.channel())
              + (depth == 0 ? ", and so on" : ""));
      if (depth > 0) {
        fork.statesByBranch()
            .forEach(
                (branch, states) ->
                    outline(
                        indent + "  ",
                        "in state "
                            + states.stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(" or "))
                            + ": ",
                        branch,
                        depth - 1,
                        false));
      }
    } else if (tree instanceof Sweep sweep) {
      sweep(indent, label, sweep, atRoot);
    }
  }

  private void sweep(String indent, String label, Sweep sweep, boolean atRoot) {
    Sweep.Stop atOnce = sweep.nextStop(Observations.NOTHING, 0);
    if (atRoot && atOnce != null && atOnce.from() == 0) {
      lines.add(indent + label + words(atOnce.action()));
      return;
    }
    String names =
        IntStream.range(0, Math.min(sweep.length(), MAX_NAMES))
            .mapToObj(position -> name(sweep, position))
            .collect(Collectors.joining(", "));
    lines.add(
        indent
            + label
            + (atRoot ? "probe" : "probe what is left")
            + " in the order "
            + names
            + (sweep.length() > MAX_NAMES ? " and " + (sweep.length() - MAX_NAMES) + " more" : ""));
    for (int state = instance.stateCount() - 1; atRoot && state >= 0; state--) {
      int best = state;
      List<Sweep.Stop> stops =
          sweep.stops().stream().filter(stop -> stop.bestState() == best && stop.to() > 0).toList();
      String rule =
          stops.stream()
              .limit(MAX_STOPS)
              .map(stop -> words(sweep, stop))
              .collect(Collectors.joining("; "));
      lines.add(
          indent
              + "  if the best seen is state "
              + state
              + " (reward "
              + instance.reward(state).toDecimal(4)
              + "): "
              + rule
              + (stops.size() > MAX_STOPS ? "; and so on" : ""));
    }
  }

  private String words(Sweep sweep, Sweep.Stop stop) {
    int first = Math.max(stop.from(), 1);
    if (stop.to() == sweep.length()) {
      return (first == 1 ? "stop and " : "once " + name(sweep, first - 1) + " is probed, ")
          + words(stop.action());
    }
    return "after "
        + name(sweep, first - 1)
        + (stop.to() > first ? " to " + name(sweep, stop.to() - 1) : "")
        + ", "
        + words(stop.action());
  }

  private String name(Sweep sweep, int position) {
    return instance.channelName(sweep.channelAt(position));
  }

  private String words(Action action) {
    if (action instanceof Action.Transmit transmit) {
      return "transmit on " + instance.channelName(transmit.channel());
    }
    return action instanceof Action.Idle ? "idle" : "transmit on the best channel seen";
  }
}
