package dev.probewise.benchmarks;

import dev.probewise.modeling.instance.DoubleView;
import dev.probewise.modeling.instance.Instance;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The paper's O(n^2 K) method for BESTRESERVEBKUP, plainly on arrays: one sweep for each backup.
 */
final class PaperMethod {
  private final int channels;
  private final int states;
  private final double[] rewards;
  private final double[] costs;
  private final double[][] laws;

  PaperMethod(Instance instance) {
    DoubleView numbers = instance.doubles();
    channels = instance.channelCount();
    states = instance.stateCount();
    rewards = IntStream.range(0, states).mapToDouble(numbers::reward).toArray();
    costs = IntStream.range(0, channels).mapToDouble(numbers::cost).toArray();
    laws =
        IntStream.range(0, channels)
            .mapToObj(
                channel ->
                    IntStream.range(0, states)
                        .mapToDouble(state -> numbers.probability(channel, state))
                        .toArray())
            .toArray(double[][]::new);
  }

  /** The best gain with some backup. */
  double bestGain() {
    double[] index = new double[channels];
    double[] mean = new double[channels];
    for (int channel = 0; channel < channels; channel++) {
      double chance = 0;
      index[channel] = Double.NEGATIVE_INFINITY;
      for (int state = states - 1; state >= 0; state--) {
        chance += laws[channel][state];
        mean[channel] += laws[channel][state] * rewards[state];
        if (chance > 0) {
          index[channel] = Math.max(index[channel], (mean[channel] - costs[channel]) / chance);
        }
      }
    }
    int[] order =
        IntStream.range(0, channels)
            .boxed()
            .sorted(Comparator.comparingDouble(channel -> -index[channel]))
            .mapToInt(Integer::intValue)
            .toArray();
    double best = Double.NEGATIVE_INFINITY;
    for (int backup = 0; backup < channels; backup++) {
      best = Math.max(best, gainWith(backup, mean[backup], order, index));
    }
    return best;
  }

  private double gainWith(int backup, double fallback, int[] order, double[] index) {
    // Entry s: the chance that probing goes on, with no state above s seen so far.
    double[] atMost = new double[states];
    Arrays.fill(atMost, 1);
    int open = states - 1;
    double gain = 0;
    for (int channel : order) {
      if (index[channel] <= fallback) {
        break;
      }
      if (channel != backup) {
        for (; rewards[open] >= index[channel]; open--) {
          gain += (atMost[open] - atMost[open - 1]) * rewards[open];
        }
        double reached = atMost[open];
        double below = 0;
        gain -= reached * costs[channel];
        for (int state = 0; state < states; state++) {
          if (state <= open) {
            below += laws[channel][state];
            atMost[state] *= below;
          } else {
            gain += reached * laws[channel][state] * rewards[state];
          }
        }
      }
    }
    for (int state = open; state >= 0; state--) {
      gain +=
          (atMost[state] - (state == 0 ? 0 : atMost[state - 1]))
              * Math.max(rewards[state], fallback);
    }
    return gain;
  }
}
