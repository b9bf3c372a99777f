import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.solvers.Algorithm;
import dev.probewise.solvers.Algorithms;

/**
 * Either probe by index with no backup, or probe nothing: whichever earns more.
 *
 * <p>The claim that this earns half of the optimum holds. The optimum earns no more through probed
 * channels than the first policy, and no more through backups than the second.
 */
public final class BetterOfTwo implements Algorithm {
  @Override
  public Policy solve(Problem problem) {
    Policy byIndex = Algorithms.noBackup().solve(problem);
    Policy blind = Algorithms.probeNone().solve(problem);
    return Evaluation.of(problem, byIndex)
            .objective()
            .exceeds(Evaluation.of(problem, blind).objective())
        ? byIndex
        : blind;
  }
}
