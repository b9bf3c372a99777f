package dev.probewise.modeling.policy;

import dev.probewise.modeling.InvalidInputException;

/** The end of a path: a transmission, or idling. */
public record Leaf(Action action) implements DecisionTree {
  /** Checks that the action ends the slot. */
  public Leaf {
    if (action instanceof Action.Probe) {
      throw new InvalidInputException("a leaf can't probe");
    }
  }
}
