package dev.probewise.modeling.instance;

import dev.probewise.modeling.Internal;

/**
 * An instance's numbers as primitive doubles, for fast code. Indices are the caller's to check.
 *
 * @hidden
 */
@Internal
public final class DoubleView {
  private final PackedRationals rewards;
  private final PackedRationals costs;
  private final PackedRationals probabilities;
  private final int stateCount;

  DoubleView(PackedRationals rewards, PackedRationals costs, PackedRationals probabilities) {
    this.rewards = rewards;
    this.costs = costs;
    this.probabilities = probabilities;
    this.stateCount = rewards.size();
  }

  public double reward(int state) {
    return rewards.nearest(state);
  }

  public double cost(int channel) {
    return costs.nearest(channel);
  }

  public double probability(int channel, int state) {
    return probabilities.nearest(channel * stateCount + state);
  }

  public double mean(int channel) {
    double sum = 0;
    for (int state = 0; state < stateCount; state++) {
      sum += probability(channel, state) * reward(state);
    }
    return sum;
  }
}
