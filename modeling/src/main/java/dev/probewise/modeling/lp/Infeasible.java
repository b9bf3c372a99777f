package dev.probewise.modeling.lp;

import dev.probewise.modeling.InvalidInputException;
import java.util.List;

/**
 * No mixture of the class's trees meets the constraints.
 *
 * @param conflict constraints that can't all hold, though any fewer of them can; empty if the class
 *     has no tree at all
 */
public record Infeasible(List<String> conflict) implements LpOutcome {
  /** Copies the list. */
  public Infeasible {
    conflict = List.copyOf(conflict);
  }

  @Override
  public LpSolution optimum() {
    throw new InvalidInputException(toString());
  }

  @Override
  public String toString() {
    return "the model is infeasible: "
        + (conflict.isEmpty()
            ? "its class has no tree"
            : "no policy of its class meets " + String.join(" together with ", conflict));
  }
}
