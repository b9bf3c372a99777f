package dev.probewise.modeling.policy;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Evaluates one sweep in O(nK), by carrying the law of the best state along its order. */
final class SweepEvaluator {
  private final Sweep sweep;
  private final Observations before;
  private final Instance instance;
  private final Arithmetic arithmetic;
  private final Ledger ledger;

  // Both are indexed by best state + 1. Null marks "unreachable", which underflow can't fake.
  private final @Nullable Real[] mass;
  private final Sweep.@Nullable Stop[] nextStop;

  SweepEvaluator(Sweep sweep, Observations before, Arithmetic arithmetic, Ledger ledger) {
    this.sweep = sweep;
    this.before = before;
    this.instance = before.instance();
    this.arithmetic = arithmetic;
    this.ledger = ledger;
    mass = new Real[instance.stateCount() + 1];
    nextStop = new Sweep.Stop[mass.length];
    for (int slot = 0; slot < mass.length; slot++) {
      nextStop[slot] = sweep.nextStop(slot - 1, 0);
    }
  }

  void run(Real arriving) {
    BitSet probedBefore = new BitSet();
    before.readings().forEach(reading -> probedBefore.set(reading.channel()));
    mass[before.bestState() + 1] = arriving;
    for (int position = 0; applyStops(position); position++) {
      int channel = sweep.channelAt(position);
      before.requireChannel(channel);
      if (!probedBefore.get(channel)) {
        probe(channel);
      }
    }
  }

  /** Ends the paths that stop here, and tells whether any go on. */
  private boolean applyStops(int position) {
    boolean goesOn = false;
    for (int slot = 0; slot < mass.length; slot++) {
      Real here = mass[slot];
      if (here == null) {
        continue;
      }
      int bestState = slot - 1;
      Sweep.Stop stop = nextStop[slot];
      if (stop != null && stop.to() < position) {
        stop = sweep.nextStop(bestState, position);
        nextStop[slot] = stop;
      }
      if (stop != null && stop.from() <= position) {
        ledger.stop(stop.action(), before, bestState, here, () -> path(position, bestState));
        mass[slot] = null;
      } else if (position == sweep.length()) {
        throw new IllegalPolicyException(
            path(position, bestState), "runs out of channels without a stop");
      } else {
        goesOn = true;
      }
    }
    return goesOn;
  }

  /**
   * The new best is s if the old one was lower and s is read, or was s and nothing higher is read.
   */
  private void probe(int channel) {
    Real lower = mass[0];
    mass[0] = null;
    Real atMost = null;
    for (int state = 0; state < instance.stateCount(); state++) {
      Real old = mass[state + 1];
      Real fresh = null;
      if (instance.isPossible(channel, state)) {
        Real probability = instance.probability(channel, state, arithmetic);
        atMost = sum(atMost, probability);
        fresh = lower == null ? null : lower.times(probability);
      }
      mass[state + 1] = sum(fresh, old == null || atMost == null ? null : old.times(atMost));
      lower = sum(lower, old);
    }
    ledger.probe(channel, Objects.requireNonNull(lower));
  }

  private static @Nullable Real sum(@Nullable Real left, @Nullable Real right) {
    return left == null ? right : right == null ? left : left.plus(right);
  }

  private String path(int position, int bestState) {
    if (position == 0) {
      return before.toString();
    }
    return (before.probeCount() == 0 ? "after" : before + " and")
        + " sweeping up to "
        + instance.channelName(sweep.channelAt(position - 1))
        + " with best state "
        + bestState;
  }
}
