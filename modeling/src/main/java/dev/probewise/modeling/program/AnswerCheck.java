package dev.probewise.modeling.program;

import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.number.RealArray;
import java.util.Optional;
import java.util.stream.Stream;

/** Tests an answer for optimality: exactly, or in doubles to 1e-9 of a scaled program's unit. */
final class AnswerCheck {
  private static final double TOLERANCE = 1e-9;

  private AnswerCheck() {}

  /** What is wrong with the answer, if anything. */
  static Optional<String> flaw(
      LinearProgram program, Backend.Answer answer, Arithmetic arithmetic) {
    if (answer.primal().size() != program.columns().size()
        || answer.dual().size() != program.rows().size()
        || Stream.concat(answer.primal().stream(), answer.dual().stream())
            .anyMatch(
                value ->
                    value.arithmetic() != arithmetic
                        || (arithmetic == Arithmetic.DOUBLE
                            && !Double.isFinite(value.doubleValue())))) {
      return Optional.of("the answer does not have a number for each row and column");
    }
    Real tolerance = arithmetic.tolerance(TOLERANCE);
    RealArray activity = new RealArray(program.rows().size(), arithmetic);
    RealArray turnover = new RealArray(program.rows().size(), arithmetic);
    Real gap = arithmetic.zero();
    for (int number = 0; number < program.columns().size(); number++) {
      LinearProgram.Column column = program.columns().get(number);
      Real value = answer.primal().get(number);
      Real reducedCost = column.objective();
      for (LinearProgram.Entry entry : column.entries()) {
        Real term = value.times(entry.coefficient());
        activity.add(entry.row(), term);
        turnover.add(entry.row(), term.abs());
        reducedCost = reducedCost.minus(answer.dual().get(entry.row()).times(entry.coefficient()));
      }
      if (value.signum() < 0) {
        return Optional.of("column " + column.name() + " is negative");
      }
      if (reducedCost.exceeds(tolerance)) {
        return Optional.of("column " + column.name() + " would improve it");
      }
      gap = gap.minus(value.times(column.objective()));
    }
    for (int number = 0; number < program.rows().size(); number++) {
      LinearProgram.Row row = program.rows().get(number);
      Rational side = Rational.of(row.relation().slackSign());
      Real excess = activity.get(number).minus(row.bound());
      // A tiny bound, such as a rate of 1e-12, must be met to its own scale.
      Real allowed = row.bound().signum() == 0 ? tolerance : tolerance.times(turnover.get(number));
      if ((side.signum() == 0 ? excess.abs() : excess.times(side)).exceeds(allowed)) {
        return Optional.of("row " + row.name() + " is violated");
      }
      if (answer.dual().get(number).times(side).negate().exceeds(tolerance)) {
        return Optional.of("the price of row " + row.name() + " has the wrong sign");
      }
      gap = gap.plus(answer.dual().get(number).times(row.bound()));
    }
    return gap.abs().exceeds(tolerance)
        ? Optional.of("the duality gap is " + gap.toDecimal(3))
        : Optional.empty();
  }
}
