package dev.probewise.modeling.policy;

import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.instance.Instance;
import org.jspecify.annotations.Nullable;

/**
 * A policy written out as data. Subtrees may be shared, and a {@link Sweep} stands for a whole
 * subtree that probes in one order, so a tree over 1,000 channels stays small.
 */
public sealed interface DecisionTree extends Policy permits Leaf, Fork, Sweep {
  static DecisionTree idle() {
    return new Leaf(Action.idle());
  }

  static DecisionTree transmitBest() {
    return new Leaf(Action.transmitBest());
  }

  static DecisionTree transmit(int channel) {
    return new Leaf(Action.transmit(channel));
  }

  /** Probes a channel, and goes on by its state. An impossible state's branch may be null. */
  static DecisionTree probe(int channel, @Nullable DecisionTree... branches) {
    return new Fork(channel, branches);
  }

  /**
   * A deterministic policy as forks and leaves alone, with equal subtrees shared and impossible
   * branches left out.
   *
   * @throws LimitException if that takes more than a million nodes
   * @throws IllegalPolicyException if the policy probes a channel twice
   */
  static DecisionTree expand(Instance instance, Policy policy) {
    return Expansion.of(instance, policy);
  }

  @Override
  default Action next(Observations seen) {
    Cursor cursor = Cursor.at(this, Observations.none(seen.instance()));
    for (Observations.Reading reading : seen.readings()) {
      if (!cursor.action().equals(Action.probe(reading.channel()))) {
        throw new IllegalPolicyException(
            seen, "asks a tree about a path that the tree does not take");
      }
      cursor = cursor.after(reading.state());
    }
    return cursor.action();
  }
}
