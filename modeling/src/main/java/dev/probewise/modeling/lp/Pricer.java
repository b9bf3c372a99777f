package dev.probewise.modeling.lp;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.policy.DecisionTree;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.modeling.table.Payoffs;
import dev.probewise.modeling.table.Table;
import java.util.Map;
import java.util.function.Function;

/** Finds the best tree of a model's class for a linear objective. */
final class Pricer {
  private Pricer() {}

  static void requireFit(Model model, Arithmetic arithmetic) {
    if (model.pricer().isEmpty()) {
      Table.requireFit(model.instance(), arithmetic);
    }
  }

  static Policy best(Model model, Measure objective, Arithmetic arithmetic) {
    if (model.pricer().isPresent()) {
      return bySolver(model, model.pricer().get(), objective, arithmetic);
    }
    requireFit(model, arithmetic);
    Payoffs payoffs = objective.payoffs(model.instance(), arithmetic);
    // The stream is lazy, so only one table is alive at a time.
    return model.moves().stream()
        .map(moves -> Table.solve(model.instance(), arithmetic, payoffs, moves))
        .map(table -> Map.entry(table.value(), table.policy()))
        .max(Map.Entry.comparingByKey())
        .orElseThrow()
        .getValue();
  }

  private static Policy bySolver(
      Model model, Function<Problem, Policy> solver, Measure objective, Arithmetic arithmetic) {
    Rational gain = objective.rewardWeight();
    Rational transmit = objective.transmitWeight();
    Measure expressible =
        Measure.gain().times(gain).plus(Measure.transmitProbability().times(transmit));
    if (gain.signum() < 0
        || !expressible.equals(objective)
        || !model.policyClass().equals(PolicyClass.all())) {
      throw new InvalidInputException(
          "a solver of T(x) prices only the gain and the transmit probability, over all trees");
    }
    if (gain.signum() == 0) {
      return model.mayIdle() && transmit.signum() < 0
          ? DecisionTree.idle()
          : DecisionTree.transmit(0);
    }
    Problem problem =
        model.mayIdle()
            ? Problem.altered(model.instance(), transmit.negate().dividedBy(gain))
            : Problem.saturated(model.instance());
    return solver.apply(problem.in(arithmetic));
  }
}
