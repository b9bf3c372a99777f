package dev.probewise.modeling.lp;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.program.Relation;

/** A bound on a measure, such as {@code Measure.probes().atMost("1/2")}. */
public record Constraint(Measure measure, Relation relation, Rational bound) {
  /** Checks that the bound is within the range of doubles. */
  public Constraint {
    requireInRange("a constraint's bound", bound);
  }

  static void requireInRange(String what, Rational value) {
    if (Math.abs(value.doubleValue()) > 1e200) {
      throw new InvalidInputException(what + " must be between -1e200 and 1e200");
    }
  }

  @Override
  public String toString() {
    return measure + " " + relation + " " + bound;
  }
}
