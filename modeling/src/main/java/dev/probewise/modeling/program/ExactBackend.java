package dev.probewise.modeling.program;

import dev.probewise.modeling.number.Arithmetic;
import java.util.Optional;

/** Solves a program in fractions. */
final class ExactBackend implements Backend {
  @Override
  public String name() {
    return "exact";
  }

  @Override
  public Arithmetic arithmetic() {
    return Arithmetic.EXACT;
  }

  @Override
  public boolean fits(long rows, long columns) {
    return rows <= 1100 && columns <= 1_000_000;
  }

  @Override
  public Optional<Answer> propose(LinearProgram program) {
    return new ExactSimplex(program).solve();
  }
}
