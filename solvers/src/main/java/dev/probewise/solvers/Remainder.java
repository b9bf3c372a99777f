package dev.probewise.solvers;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.problem.Problem;
import java.util.BitSet;

/**
 * A set of unprobed channels whose first, by index, is the backup, seen from the first phase of a
 * policy.
 *
 * <p>A policy that may use the backup is worth W(U, t) for some t, its <em>level</em>: it is as
 * good as probing by index with t already in hand. Probing j first, and going on at level t, is
 * worth W(U, t) less j's <em>regret</em>. Values here are shortfalls, W(U, t) - W(U, -infinity).
 */
final class Remainder {
  private final Problem problem;
  private final Ranking ranking;
  private final CappedMaximum maximum;

  /** The channels at these positions of the whole ranking. */
  Remainder(Problem problem, Ranking whole, BitSet positions) {
    this.problem = problem;
    ranking = whole.subset(positions);
    maximum = new CappedMaximum(problem.instance(), ranking, problem.arithmetic());
  }

  Real valueAt(Real level) {
    return maximum.shortfall(level);
  }

  Real levelOf(Real value) {
    return maximum.levelOf(value);
  }

  /** The value of never probing the backup, and probing the rest by index. */
  Real committedValue() {
    return BestBackup.advantage(problem, maximum, ranking, 0);
  }

  /**
   * What probing the set's channel with this rank loses against its turn by index: the integral,
   * above its index, of its chance to exceed y times the chance that the set's capped maximum does.
   */
  Real regret(int rank) {
    Instance instance = problem.instance();
    Arithmetic arithmetic = problem.arithmetic();
    int channel = ranking.channelAt(rank);
    Real index = ranking.indexAt(rank);
    Real atIndex = maximum.shortfallAtIndex(rank);
    Real regret = arithmetic.zero();
    for (int state = instance.stateCount() - 1;
        state >= 0 && instance.reward(state, arithmetic).exceeds(index);
        state--) {
      Real lost =
          instance
              .reward(state, arithmetic)
              .minus(index)
              .minus(maximum.shortfallAtReward(state).minus(atIndex));
      regret = regret.plus(instance.probability(channel, state, arithmetic).times(lost));
    }
    return regret.max(arithmetic.zero());
  }
}
