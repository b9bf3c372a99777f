package dev.probewise.testing;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.policy.Action;
import dev.probewise.modeling.policy.Observations;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** References straight from the problem's definition: no table, no index, no merging of paths. */
public final class BruteForce {
  private BruteForce() {}

  /** The best objective over all trees. */
  public static Rational optimum(Problem problem) {
    return optimum(problem, (probed, channel) -> true, channel -> true);
  }

  /**
   * The best objective when only some probes, given the earlier ones, and some backups are allowed.
   */
  public static Rational optimum(
      Problem problem, BiPredicate<List<Integer>, Integer> mayProbe, IntPredicate mayBackUp) {
    return best(problem, mayProbe, mayBackUp, List.of(), -1, new HashMap<>());
  }

  /** The best objective over the committed trees. */
  public static Rational committed(Problem problem) {
    return Collections.max(
        IntStream.range(-1, problem.instance().channelCount())
            .mapToObj(backup -> reserving(problem, backup))
            .toList());
  }

  /** The best objective with this one backup, never probed; -1 for no backup. */
  public static Rational reserving(Problem problem, int backup) {
    return optimum(problem, (probed, channel) -> channel != backup, channel -> channel == backup);
  }

  private static Rational best(
      Problem problem,
      BiPredicate<List<Integer>, Integer> mayProbe,
      IntPredicate mayBackUp,
      List<Integer> probed,
      int bestState,
      Map<List<?>, Rational> known) {
    List<?> key = List.of(probed, bestState);
    if (known.containsKey(key)) {
      return known.get(key);
    }
    Instance instance = problem.instance();
    Rational charge = problem.charge().toRational();
    List<Rational> options = new ArrayList<>();
    if (problem.mayIdle()) {
      options.add(Rational.ZERO);
    }
    if (bestState >= 0) {
      options.add(instance.reward(bestState).minus(charge));
    }
    for (int channel = 0; channel < instance.channelCount(); channel++) {
      if (!probed.contains(channel) && mayBackUp.test(channel)) {
        options.add(instance.mean(channel).minus(charge));
      }
      if (!probed.contains(channel) && mayProbe.test(probed, channel)) {
        List<Integer> more = Stream.concat(probed.stream(), Stream.of(channel)).toList();
        Rational value = instance.cost(channel).negate();
        for (int state = 0; state < instance.stateCount(); state++) {
          value =
              value.plus(
                  instance
                      .probability(channel, state)
                      .times(
                          best(
                              problem,
                              mayProbe,
                              mayBackUp,
                              more,
                              Math.max(bestState, state),
                              known)));
        }
        options.add(value);
      }
    }
    known.put(key, Collections.max(options));
    return known.get(key);
  }

  /**
   * A deterministic policy's reward, cost, probes and transmit probability, by playing every
   * outcome.
   */
  public static List<Rational> play(Instance instance, Policy policy) {
    Rational[] sums = {Rational.ZERO, Rational.ZERO, Rational.ZERO, Rational.ZERO};
    int[] states = new int[instance.channelCount()];
    for (int code = 0; code < Math.pow(instance.stateCount(), states.length); code++) {
      Rational chance = Rational.ONE;
      for (int channel = 0, rest = code;
          channel < states.length;
          channel++, rest /= instance.stateCount()) {
        states[channel] = rest % instance.stateCount();
        chance = chance.times(instance.probability(channel, states[channel]));
      }
      if (chance.signum() > 0) {
        Observations seen = Observations.none(instance);
        while (policy.next(seen) instanceof Action.Probe probe) {
          sums[1] = sums[1].plus(chance.times(instance.cost(probe.channel())));
          sums[2] = sums[2].plus(chance);
          seen = seen.after(probe.channel(), states[probe.channel()]);
        }
        Action last = policy.next(seen);
        if (!(last instanceof Action.Idle)) {
          sums[0] =
              sums[0].plus(
                  chance.times(
                      instance.reward(
                          last instanceof Action.Transmit named
                              ? states[named.channel()]
                              : seen.bestState())));
          sums[3] = sums[3].plus(chance);
        }
      }
    }
    return List.of(sums);
  }
}
