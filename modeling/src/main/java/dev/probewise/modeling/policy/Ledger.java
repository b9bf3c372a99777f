package dev.probewise.modeling.policy;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.number.RealArray;
import dev.probewise.modeling.problem.Problem;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Adds up what the actions of a policy earn and spend, each weighed by its probability. */
final class Ledger {
  static final String NOTHING_SEEN = "transmits on the best channel seen, but has seen none";

  private final Problem problem;
  private final Instance instance;
  private final Arithmetic arithmetic;
  private final RealArray probed;
  private final Map<Integer, Real> backups = new HashMap<>();
  private Real reward;
  private Real cost;
  private Real probes;
  private Real transmitted;
  private boolean idles;

  Ledger(Problem problem) {
    this.problem = problem;
    instance = problem.instance();
    arithmetic = problem.arithmetic();
    probed = new RealArray(instance.channelCount(), arithmetic);
    reward = arithmetic.zero();
    cost = reward;
    probes = reward;
    transmitted = reward;
  }

  void probe(int channel, Real mass) {
    probed.add(channel, mass);
    probes = probes.plus(mass);
    cost = cost.plus(mass.times(instance.cost(channel, arithmetic)));
  }

  /**
   * Books the action that ends a path; {@code path} describes that path if the action is illegal.
   */
  void stop(Action action, Observations seen, int bestState, Real mass, Supplier<String> path) {
    if (action instanceof Action.Idle) {
      if (!problem.mayIdle()) {
        throw new IllegalPolicyException(path.get(), "idles, but a saturated sender must transmit");
      }
      idles = true;
    } else if (action instanceof Action.Transmit transmit) {
      seen.requireChannel(transmit.channel());
      OptionalInt state = seen.stateOf(transmit.channel());
      if (state.isPresent()) {
        transmit(mass, instance.reward(state.getAsInt(), arithmetic));
      } else {
        backups.merge(transmit.channel(), mass, Real::plus);
        transmit(mass, instance.mean(transmit.channel(), arithmetic));
      }
    } else if (bestState == Observations.NOTHING) {
      throw new IllegalPolicyException(path.get(), NOTHING_SEEN);
    } else {
      transmit(mass, instance.reward(bestState, arithmetic));
    }
  }

  private void transmit(Real mass, Real earned) {
    transmitted = transmitted.plus(mass);
    reward = reward.plus(mass.times(earned));
  }

  Evaluation close() {
    // Rounding must not make a sender that always transmits look as if it did not.
    Real transmitProbability = idles ? transmitted.min(arithmetic.one()) : arithmetic.one();
    return new Evaluation(problem, reward, cost, probes, transmitProbability, probed, backups);
  }
}
