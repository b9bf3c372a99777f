package dev.probewise.modeling.program;

import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.number.Arithmetic;
import java.util.Optional;

/** OR-Tools' GLOP. No OR-Tools class is touched until a program is solved. */
final class GlopBackend implements Backend {
  @Override
  public String name() {
    return "glop";
  }

  @Override
  public Arithmetic arithmetic() {
    return Arithmetic.DOUBLE;
  }

  @Override
  public boolean fits(long rows, long columns) {
    return rows <= 40_000 && columns <= 1_000_000;
  }

  @Override
  public Optional<Answer> propose(LinearProgram program) {
    try {
      return GlopCall.solve(program);
    } catch (LinkageError e) {
      throw new LimitException(
          "OR-Tools' native library can't be loaded here; the back end ojalgo is pure Java");
    }
  }
}
