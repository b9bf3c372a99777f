package dev.probewise.modeling.policy;

import dev.probewise.modeling.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The end of a path: a transmission, or idling. */
public record Leaf(Action action) implements DecisionTree {
  /** Checks that the action ends the slot. */
  public Leaf {
    if (action instanceof Action.Probe) {
      throw new InvalidInputException("a leaf can't probe");
    }
  }

  // Written out, since linking a record's own would take a tenth of a short command's time.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Leaf leaf
        && hashCode() == leaf.hashCode()
        && action.getClass() == leaf.action.getClass();
  }

  @Override
  public int hashCode() {
    return action instanceof Action.Transmit transmit
        ? transmit.channel()
        : action instanceof Action.Idle ? -1 : -2;
  }
}
