package dev.probewise.solvers;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.policy.Mixture;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.solvers.parametric.ParametricSearch;

/**
 * A way to find a policy for the saturated problem and for T(x). A lambda is one: {@code problem ->
 * seen -> Action.transmit(0)}. A randomised algorithm returns a {@link Mixture}.
 *
 * <p>An algorithm states no gain: that is for {@link Evaluation} to say.
 */
@FunctionalInterface
public interface Algorithm {
  Policy solve(Problem problem);

  /** A policy for a sender with this arrival rate, by parametric search in doubles. */
  default Mixture atRate(Instance instance, Rate rate) {
    return ParametricSearch.run(this, instance, rate, Arithmetic.DOUBLE).policy();
  }
}
