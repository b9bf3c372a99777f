package dev.probewise.modeling.program;

import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;

/** An optimum of a linear program that has passed its check. */
public final class CheckedSolution {
  private final LinearProgram program;
  private final Backend.Answer answer;
  private final Backend backend;
  private final Arithmetic arithmetic;

  CheckedSolution(
      LinearProgram program, Backend.Answer answer, Backend backend, Arithmetic arithmetic) {
    this.program = program;
    this.answer = answer;
    this.backend = backend;
    this.arithmetic = arithmetic;
  }

  public LinearProgram program() {
    return program;
  }

  /** The back end whose answer this is. */
  public Backend backend() {
    return backend;
  }

  /** The arithmetic of the back end that was asked for. */
  public Arithmetic arithmetic() {
    return arithmetic;
  }

  CheckedSolution rounded() {
    return new CheckedSolution(program, answer, backend, Arithmetic.DOUBLE);
  }

  public Real objective() {
    Real sum = arithmetic.of(program.constant());
    for (int column = 0; column < program.columns().size(); column++) {
      if (primal(column).signum() != 0) {
        sum = sum.plus(primal(column).times(program.columns().get(column).objective()));
      }
    }
    return sum;
  }

  /** The value of a column. */
  public Real primal(int column) {
    return arithmetic.of(answer.primal().get(column));
  }

  /** The rate at which the maximum grows with this row's bound. */
  public Real dual(int row) {
    return arithmetic.of(answer.dual().get(row));
  }
}
