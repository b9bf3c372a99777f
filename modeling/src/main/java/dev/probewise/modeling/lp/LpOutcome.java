package dev.probewise.modeling.lp;

import dev.probewise.modeling.InvalidInputException;

/** The result of solving a model: an optimum, or the reason why there is none. */
public sealed interface LpOutcome permits LpSolution, Infeasible {
  /**
   * The optimum.
   *
   * @throws InvalidInputException if the model is infeasible, naming the constraints in conflict
   */
  LpSolution optimum();
}
