package dev.probewise.modeling.table;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.number.RealArray;
import dev.probewise.modeling.policy.Action;
import dev.probewise.modeling.problem.Problem;

/**
 * What each action adds to a linear objective. The arrays are shared, not copied.
 *
 * @param transmit for each state, the payoff of transmitting on a probed channel in it
 * @param backup for each channel, the payoff of transmitting on it unprobed
 * @param probe for each channel, the payoff of probing it; usually minus its cost
 * @hidden
 */
@Internal
public record Payoffs(RealArray transmit, RealArray backup, RealArray probe) {
  /** All zeros. */
  public static Payoffs zero(Instance instance, Arithmetic arithmetic) {
    return new Payoffs(
        new RealArray(instance.stateCount(), arithmetic),
        new RealArray(instance.channelCount(), arithmetic),
        new RealArray(instance.channelCount(), arithmetic));
  }

  /** The payoffs that add up to the problem's objective. */
  public static Payoffs of(Problem problem) {
    Instance instance = problem.instance();
    Arithmetic arithmetic = problem.arithmetic();
    Real charge = problem.charge();
    Payoffs payoffs = zero(instance, arithmetic);
    for (int state = 0; state < instance.stateCount(); state++) {
      payoffs.transmit.set(state, instance.reward(state, arithmetic).minus(charge));
    }
    for (int channel = 0; channel < instance.channelCount(); channel++) {
      payoffs.backup.set(channel, instance.mean(channel, arithmetic).minus(charge));
      payoffs.probe.set(channel, instance.cost(channel, arithmetic).negate());
    }
    return payoffs;
  }

  /** The payoff of an action, where a named channel is a backup. Idling pays 0. */
  public Real of(Action action, int bestState) {
    if (action instanceof Action.Probe probing) {
      return probe.get(probing.channel());
    }
    if (action instanceof Action.Transmit transmitting) {
      return backup.get(transmitting.channel());
    }
    return action instanceof Action.TransmitBest ? transmit.get(bestState) : Rational.ZERO;
  }
}
