package dev.probewise.modeling.lp;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.program.Backend;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * A model with some constraints moved into the objective, each as multiplier times (bound less
 * measure). Multipliers have the sign convention of {@link LpSolution#price}.
 */
public final class Lagrangean {
  private final Model model;
  private final List<String> relaxed;

  Lagrangean(Model model, List<String> relaxed) {
    this.model = model;
    this.relaxed = relaxed;
  }

  /**
   * The relaxed model at these multipliers. Its optimum bounds the original's. If no constraint is
   * left, its solution is a single tree.
   *
   * @throws InvalidInputException if a multiplier is missing or extra, or has a sign that gives no
   *     bound
   */
  public Model at(Map<String, Rational> multipliers) {
    if (!multipliers.keySet().equals(Set.copyOf(relaxed))) {
      throw new InvalidInputException(
          "the relaxed constraints are "
              + relaxed
              + ", but the multipliers are for "
              + new TreeSet<>(multipliers.keySet()));
    }
    Model result = model;
    for (String name : relaxed) {
      Rational multiplier = Objects.requireNonNull(multipliers.get(name));
      if (hasWrongSign(name, multiplier)) {
        throw new InvalidInputException(
            "the multiplier of '"
                + name
                + "' must not be "
                + (multiplier.signum() < 0 ? "negative" : "positive"));
      }
      Constraint.requireInRange("the multiplier of '" + name + "'", multiplier);
      result = result.withMultiplier(name, multiplier);
    }
    return result;
  }

  /**
   * The multipliers that give the tightest bound, which is then the model's optimum.
   *
   * @throws InvalidInputException if the model is infeasible, or is over the best order: that class
   *     is not convex, so its prices are not the best multipliers
   */
  public Map<String, Rational> bestMultipliers(Backend backend) {
    if (model.policyClass().sharesAnOrder()) {
      throw new InvalidInputException(
          "best-order is not a convex class, so it has no multipliers that close the gap; name one"
              + " order");
    }
    LpSolution solution = model.solve(backend).optimum();
    Map<String, Rational> best = new LinkedHashMap<>();
    for (String name : relaxed) {
      Rational price = solution.price(name).toRational();
      // In doubles a price of 0 may come out as -1e-17.
      best.put(name, hasWrongSign(name, price) ? Rational.ZERO : price);
    }
    return Collections.unmodifiableMap(best);
  }

  private boolean hasWrongSign(String name, Rational multiplier) {
    return multiplier.signum()
            * model.form().sense().signum()
            * model.constraint(name).relation().slackSign()
        < 0;
  }
}
