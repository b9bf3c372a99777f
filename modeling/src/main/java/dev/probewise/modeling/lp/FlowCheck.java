package dev.probewise.modeling.lp;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.program.Relation;
import dev.probewise.modeling.table.Payoffs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Tests a flow in doubles by what it means. The rows' tolerance lets a little flow appear from
 * nowhere, which is harmless unless the answer itself is that small.
 */
final class FlowCheck {
  private static final double RELATIVE = 1e-9;

  /** Of the largest coefficient: what rounding leaves of a sum that should be 0. */
  private static final double NOISE = 1e-14;

  private FlowCheck() {}

  /** Whether the trees meet the rows and earn the objective, and the prices bound it from above. */
  static boolean passes(LpSolution solution) {
    Model model = solution.model();
    Measure priced = model.form().priced(model.form().maximand(), solution::dual);
    double bound = 0;
    List<String> names = model.form().rowNames();
    for (int row = 0; row < names.size(); row++) {
      Constraint constraint = model.constraint(names.get(row));
      double wanted = constraint.bound().doubleValue();
      double excess = solution.value(constraint.measure()).doubleValue() - wanted;
      double allowed =
          wanted == 0
              ? NOISE * size(constraint.measure(), model.instance())
              : RELATIVE * Math.abs(wanted);
      if ((constraint.relation() == Relation.EQUAL
              ? Math.abs(excess)
              : excess * constraint.relation().slackSign())
          > allowed) {
        return false;
      }

      bound += solution.dual(row).doubleValue() * wanted;
    }
    bound +=
        priced
            .valueOf(
                model.evaluate(Pricer.best(model, priced, Arithmetic.DOUBLE), Arithmetic.DOUBLE))
            .doubleValue();
    double earned = solution.value(model.form().maximand()).doubleValue();
    double stated =
        solution
            .objective()
            .times(model.form().sense())
            .minus(model.form().constant())
            .doubleValue();
    double allowed =
        RELATIVE * Math.abs(earned)
            + NOISE
                * (size(model.form().maximand(), model.instance())
                    + Math.abs(model.form().constant().doubleValue()));
    return Math.abs(bound - earned) <= allowed && Math.abs(stated - earned) <= allowed;
  }

  /** The most that one transmission, or one probe that is not a mere cost, adds to a measure. */
  private static double size(Measure measure, Instance instance) {
    Payoffs payoffs = measure.payoffs(instance, Arithmetic.DOUBLE);
    return DoubleStream.concat(
            Stream.of(payoffs.transmit(), payoffs.backup())
                .flatMapToDouble(array -> Arrays.stream(array.toDoubles()))
                .map(Math::abs),
            Arrays.stream(payoffs.probe().toDoubles()))
        .max()
        .orElseThrow();
  }
}
