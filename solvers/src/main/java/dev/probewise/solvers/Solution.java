package dev.probewise.solvers;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.solvers.parametric.ParametricSearch;
import java.util.Optional;

/**
 * An algorithm's policy for one of the three problems, with the evaluator's word on it.
 *
 * @param multiplier at an arrival rate, the threshold that the parametric search ended on
 */
public record Solution(Policy policy, Evaluation evaluation, Optional<Real> multiplier) {
  /** Runs the algorithm; at an arrival rate, through the parametric search. */
  public static Solution of(
      Algorithm algorithm, Instance instance, Setting setting, Arithmetic arithmetic) {
    Problem problem = setting.problemOn(instance).in(arithmetic);
    if (setting instanceof Rate rate) {
      ParametricSearch search = ParametricSearch.run(algorithm, instance, rate, arithmetic);
      return new Solution(
          search.policy(),
          Evaluation.of(problem, search.policy()),
          Optional.of(search.multiplier()));
    }
    Policy policy = algorithm.solve(problem);
    return new Solution(policy, Evaluation.of(problem, policy), Optional.empty());
  }

  /** G - x S in T(x), and the gain otherwise. */
  public Real objective() {
    return evaluation.objective();
  }
}
