package dev.probewise.modeling.policy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A probe, with a subtree for each state. Forks are compared by identity, as they may be huge. */
public final class Fork implements DecisionTree {
  private final int channel;
  private final @Nullable DecisionTree[] branches;
  private final Footprint footprint;

  Fork(int channel, @Nullable DecisionTree[] branches) {
    this.channel = channel;
    this.branches = branches.clone();
    this.footprint = Footprint.ofFork(channel, this.branches);
  }

  public int channel() {
    return channel;
  }

  /** What follows this state; empty if the state is impossible. */
  public Optional<DecisionTree> branch(int state) {
    return state < branches.length ? Optional.ofNullable(branches[state]) : Optional.empty();
  }

  /** The distinct subtrees, each with the states that lead to it. */
  public Map<DecisionTree, List<Integer>> statesByBranch() {
    Map<DecisionTree, List<Integer>> states = new LinkedHashMap<>();
    for (int state = 0; state < branches.length; state++) {
      DecisionTree branch = branches[state];
      if (branch != null) {
        states.computeIfAbsent(branch, key -> new ArrayList<>()).add(state);
      }
    }
    return states;
  }

  DecisionTree requiredBranch(int state, Observations seen) {
    return branch(state).orElseThrow(() -> new IllegalPolicyException(seen, "has no branch"));
  }

  Footprint footprint() {
    return footprint;
  }
}
