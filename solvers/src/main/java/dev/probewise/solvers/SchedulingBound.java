package dev.probewise.solvers;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.number.RealArray;
import dev.probewise.modeling.problem.Problem;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An upper bound on the level of any set, for one backup l.
 *
 * <p>The backup alone has the level b of its hedge. Each other channel j then lowers it. If j is
 * probed in the first phase, its regret is at least a_j, the part that l alone causes. If it is
 * not, the end of the path forgoes e_j, what j would add to l above b. A unit of value is at least
 * 1 / P of level, where P is the chance that l, j and every channel after j stay below b. So the
 * level falls by at least the sum of min(a_j, e_j) / P. That is a scheduling problem on one
 * machine, and an exchange of neighbours shows that the sum is least in the order of rising
 * min(a_j, e_j) / (j's chance of reaching b).
 */
final class SchedulingBound {
  private final Arithmetic arithmetic;
  private final Real ceiling;
  private final Real backupStays;
  private final int[] order;
  private final RealArray penalty;
  private final RealArray stays;

  /** For the backup at this position, and the channels after it up to {@code end}. */
  SchedulingBound(Problem problem, Ranking ranking, int backup, int end) {
    Instance instance = problem.instance();
    arithmetic = problem.arithmetic();
    ceiling = UpperBound.hedge(instance, ranking.channelAt(backup), arithmetic);
    backupStays = chanceBelowCeiling(instance, ranking, backup);
    BitSet backupAlone = new BitSet();
    backupAlone.set(backup);
    CappedMaximum alone = new CappedMaximum(instance, ranking.subset(backupAlone), arithmetic);
    penalty = new RealArray(end, arithmetic);
    stays = new RealArray(end, arithmetic);
    Real atCeiling = alone.shortfall(ceiling);
    for (int position = backup + 1; position < end; position++) {
      Real index = ranking.indexAt(position);
      Real ifProbed = arithmetic.zero();
      Real ifLeft = ifProbed;
      for (int state = 0; state < instance.stateCount(); state++) {
        Real reward = instance.reward(state, arithmetic);
        Real probability = instance.probability(ranking.channelAt(position), state, arithmetic);
        Real atCapped = alone.shortfall(reward.min(index));
        if (reward.exceeds(index)) {
          ifProbed =
              ifProbed.plus(
                  probability.times(
                      reward.minus(index).minus(alone.shortfallAtReward(state).minus(atCapped))));
        }
        ifLeft = ifLeft.plus(probability.times(atCapped.max(atCeiling).minus(atCeiling)));
      }
      penalty.set(position, ifProbed.min(ifLeft).max(arithmetic.zero()));
      stays.set(position, chanceBelowCeiling(instance, ranking, position));
    }
    // A channel that never reaches b has no penalty and no effect, so its place is immaterial.
    order =
        IntStream.range(backup + 1, end)
            .mapToObj(
                position ->
                    Map.entry(
                        position,
                        arithmetic.one().exceeds(stays.get(position))
                            ? penalty
                                .get(position)
                                .dividedBy(arithmetic.one().minus(stays.get(position)))
                            : arithmetic.zero()))
            .sorted(Map.Entry.comparingByValue())
            .mapToInt(Map.Entry::getKey)
            .toArray();
  }

  private Real chanceBelowCeiling(Instance instance, Ranking ranking, int position) {
    if (ceiling.exceeds(ranking.indexAt(position))) {
      return arithmetic.one();
    }
    Real chance = arithmetic.zero();
    for (int state = 0;
        state < instance.stateCount() && ceiling.exceeds(instance.reward(state, arithmetic));
        state++) {
      chance = chance.plus(instance.probability(ranking.channelAt(position), state, arithmetic));
    }
    return chance;
  }

  /**
   * Bounds a set in O(n), and with it each set that lacks one more channel.
   *
   * @param without receives, at each position of the set but the backup's, the bound without it
   * @return the bound of the set itself
   */
  Real of(BitSet set, RealArray without) {
    // Each channel's term is its penalty over the chance that it and all after it stay below b.
    Real after = backupStays;
    Real sum = arithmetic.zero();
    for (int rank = order.length - 1; rank >= 0; rank--) {
      int position = order[rank];
      if (set.get(position)) {
        without.set(position, sum);
        after = after.times(stays.get(position));
        sum = sum.plus(penalty.get(position).dividedBy(after));
      }
    }
    // Without a channel, the later terms stay, and the earlier ones lose its factor.
    Real earlier = arithmetic.zero();
    Real through = sum;
    for (int position : order) {
      if (set.get(position)) {
        Real later = without.get(position);
        without.set(position, ceiling.minus(later).minus(earlier.times(stays.get(position))));
        earlier = earlier.plus(through.minus(later));
        through = later;
      }
    }
    return ceiling.minus(sum);
  }
}
