import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.policy.Action;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.solvers.Algorithm;
import java.util.Comparator;

/**
 * Probes the channel with the highest mean, and keeps it unless the next best mean is higher.
 *
 * <p>The claim that this earns half of the optimum is refuted: it never looks at the costs.
 */
public final class ProbeTheFavourite implements Algorithm {
  @Override
  public Policy solve(Problem problem) {
    Instance instance = problem.instance();
    return seen -> {
      int favourite = seen.unprobed().boxed().max(Comparator.comparing(instance::mean)).orElse(-1);
      if (seen.probeCount() == 0) {
        return Action.probe(favourite);
      }
      boolean keeps =
          favourite < 0 || !instance.mean(favourite).exceeds(instance.reward(seen.bestState()));
      return keeps ? Action.transmitBest() : Action.transmit(favourite);
    };
  }
}
