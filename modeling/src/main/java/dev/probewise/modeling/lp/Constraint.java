package dev.probewise.modeling.lp;

import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.program.Relation;

/** A bound on a measure, such as {@code Measure.probes().atMost("1/2")}. */
public record Constraint(Measure measure, Relation relation, Rational bound) {
  @Override
  public String toString() {
    return measure + " " + relation + " " + bound;
  }
}
