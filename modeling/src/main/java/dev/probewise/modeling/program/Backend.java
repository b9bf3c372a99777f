package dev.probewise.modeling.program;

import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import java.util.List;
import java.util.Optional;

/** An LP solver. Its answer is a claim: use {@link LinearProgram#solve}, which checks it. */
public interface Backend {
  /** OR-Tools' GLOP. Its native library is loaded on first use. */
  static Backend glop() {
    return new GlopBackend();
  }

  /** ojAlgo's simplex, in pure Java. */
  static Backend ojAlgo() {
    return new OjAlgoBackend();
  }

  /** The revised simplex method in fractions. */
  static Backend exact() {
    return new ExactBackend();
  }

  String name();

  Arithmetic arithmetic();

  /** Whether a program of this size is within reach. */
  boolean fits(long rows, long columns);

  /** An optimum, unchecked; empty if the back end finds none. */
  Optional<Answer> propose(LinearProgram program);

  /**
   * A proposed optimum.
   *
   * @param primal the value of each column
   * @param dual for each row, the rate at which the maximum grows with the row's bound
   */
  record Answer(List<Real> primal, List<Real> dual) {
    /** Copies the lists. */
    public Answer {
      primal = List.copyOf(primal);
      dual = List.copyOf(dual);
    }
  }
}
