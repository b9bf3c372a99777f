package dev.probewise.modeling.program;

import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Brings a program's objective and rows near 1, since floating-point back ends have absolute
 * tolerances. The factors are powers of two, so nothing is rounded.
 */
final class Scaling {
  private final double objectiveUnit;
  private final double[] rowUnits;
  private final LinearProgram scaled;

  Scaling(LinearProgram program) {
    double largestGain = 0;
    double largestLoss = 0;
    double[] largest = new double[program.rows().size()];
    for (LinearProgram.Column column : program.columns()) {
      largestGain = Math.max(largestGain, column.objective().doubleValue());
      largestLoss = Math.max(largestLoss, -column.objective().doubleValue());
      for (LinearProgram.Entry entry : column.entries()) {
        largest[entry.row()] =
            Math.max(largest[entry.row()], Math.abs(entry.coefficient().doubleValue()));
      }
    }
    // A prohibitive cost must not set the unit, or the rewards would drown in the tolerance.
    objectiveUnit = powerOfTwoNear(largestGain > 0 ? largestGain : largestLoss);
    rowUnits = Arrays.stream(largest).map(Scaling::powerOfTwoNear).toArray();
    scaled = scale(program);
  }

  private static double powerOfTwoNear(double size) {
    return size < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, Math.getExponent(size));
  }

  private LinearProgram scale(LinearProgram program) {
    Rational objectiveFactor = Rational.exactly(1 / objectiveUnit);
    List<Rational> factors =
        Arrays.stream(rowUnits).mapToObj(unit -> Rational.exactly(1 / unit)).toList();
    List<LinearProgram.Row> rows = new ArrayList<>();
    for (LinearProgram.Row row : program.rows()) {
      rows.add(
          new LinearProgram.Row(
              row.name(), row.relation(), row.bound().times(factors.get(rows.size()))));
    }
    List<LinearProgram.Column> columns = new ArrayList<>();
    for (LinearProgram.Column column : program.columns()) {
      columns.add(
          new LinearProgram.Column(
              column.name(),
              column.objective().times(objectiveFactor),
              column.entries().stream()
                  .map(
                      entry ->
                          new LinearProgram.Entry(
                              entry.row(), entry.coefficient().times(factors.get(entry.row()))))
                  .toList()));
    }
    return new LinearProgram(rows, columns, Rational.ZERO);
  }

  LinearProgram scaled() {
    return scaled;
  }

  /** The answer of the original program, from that of the scaled one. */
  Backend.Answer restore(Backend.Answer answer) {
    return new Backend.Answer(
        answer.primal(),
        IntStream.range(0, rowUnits.length)
            .mapToObj(
                row ->
                    Real.of(
                        answer.dual().get(row).doubleValue() * objectiveUnit / rowUnits[row] + 0.0))
            .toList());
  }
}
