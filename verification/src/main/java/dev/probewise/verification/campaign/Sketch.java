package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.DoubleView;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.instance.InstanceBuilder;
import dev.probewise.modeling.number.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An instance's numbers as doubles that can be moved freely, and rounded back to a valid instance.
 */
final class Sketch {
  /** Where a number is 0, its logarithm starts here. */
  private static final double SMALL = 1e-3;

  private static final double LOG_RANGE = 25;

  private final Ties ties;
  private final double[] rewards;
  private final double[] costs;
  private final double[][] laws;

  private Sketch(Ties ties, double[] rewards, double[] costs, double[][] laws) {
    this.ties = ties;
    this.rewards = rewards;
    this.costs = costs;
    this.laws = laws;
  }

  static Sketch of(Instance instance, Ties ties) {
    DoubleView numbers = instance.doubles();
    return new Sketch(
        ties,
        IntStream.range(0, instance.stateCount()).mapToDouble(numbers::reward).toArray(),
        IntStream.range(0, instance.channelCount()).mapToDouble(numbers::cost).toArray(),
        IntStream.range(0, instance.channelCount())
            .mapToObj(
                channel ->
                    IntStream.range(0, instance.stateCount())
                        .mapToDouble(state -> numbers.probability(channel, state))
                        .toArray())
            .toArray(double[][]::new));
  }

  /**
   * The nearest instance whose numbers are multiples of 1 / denominator. Rewards are pushed apart
   * if need be.
   */
  Instance round(long denominator) {
    List<Rational> rounded = new ArrayList<>();
    long previous = -1;
    for (double reward : rewards) {
      previous = Math.max(previous + 1, steps(reward, denominator));
      rounded.add(Rational.of(previous, denominator));
    }
    InstanceBuilder builder = Instance.withRewards(rounded);
    for (int channel = 0; channel < costs.length; channel++) {
      double[] law = laws[ties.laws() ? 0 : channel];
      double total = Arrays.stream(law).sum();
      long[] counts = new long[law.length];
      double sum = 0;
      long given = 0;
      for (int state = 0; state < law.length; state++) {
        sum += law[state];
        counts[state] =
            (state == law.length - 1
                    ? denominator
                    : Math.min(steps(sum / total, denominator), denominator))
                - given;
        given += counts[state];
      }
      builder.channelFromCounts(
          Rational.of(steps(costs[ties.costs() ? 0 : channel], denominator), denominator), counts);
    }
    return builder.build();
  }

  private static long steps(double value, long denominator) {
    return Math.min(Math.round(Math.max(value, 0) * (double) denominator), Long.MAX_VALUE / 4);
  }

  /**
   * Logarithms of the gaps between rewards, the costs and the probabilities. Worst cases tend to
   * lie where some of these vanish together, which is a straight line in these coordinates.
   */
  double[] coordinates() {
    double top = scale();
    return DoubleStream.concat(
            DoubleStream.concat(
                    IntStream.range(0, rewards.length)
                        .mapToDouble(
                            state -> rewards[state] - (state == 0 ? 0 : rewards[state - 1])),
                    Arrays.stream(costs))
                .map(amount -> amount / top),
            Arrays.stream(laws).flatMapToDouble(Arrays::stream))
        .map(value -> StrictMath.log(value > 0 ? value : SMALL))
        .toArray();
  }

  private double scale() {
    return rewards[rewards.length - 1] > 0 ? rewards[rewards.length - 1] : 1;
  }

  /**
   * The sketch of this size and top reward at these coordinates. Further coordinates are ignored.
   */
  Sketch at(double[] coordinates) {
    int states = rewards.length;
    double[] values = new double[coordinates.length];
    Arrays.setAll(
        values, i -> StrictMath.exp(Math.max(-LOG_RANGE, Math.min(coordinates[i], LOG_RANGE))));
    double[] levels = Arrays.copyOf(values, states);
    for (int state = 1; state < states; state++) {
      levels[state] += levels[state - 1];
    }
    double factor = scale() / levels[states - 1];
    Arrays.setAll(levels, state -> levels[state] * factor);
    double[] prices = new double[costs.length];
    Arrays.setAll(prices, channel -> Math.min(values[states + channel] * factor, scale()));
    double[][] chances = new double[costs.length][];
    Arrays.setAll(
        chances,
        channel ->
            Arrays.copyOfRange(
                values,
                states + costs.length + channel * states,
                states + costs.length + (channel + 1) * states));
    return new Sketch(ties, levels, prices, chances);
  }

  /** With one reward or cost moved, or some probability shifted within one law, by a few steps. */
  Sketch nudged(long denominator, Random random) {
    Sketch copy =
        new Sketch(
            ties,
            rewards.clone(),
            costs.clone(),
            Arrays.stream(laws).map(double[]::clone).toArray(double[][]::new));
    double step =
        (1.0 + (random.nextInt(4) == 0 ? random.nextInt((int) Math.min(denominator, 20)) : 0))
            / (double) denominator;
    int channel = random.nextInt(costs.length);
    int state = random.nextInt(rewards.length);
    switch (random.nextInt(4)) {
      case 0 -> copy.rewards[state] += random.nextBoolean() ? step : -step;
      case 1 -> copy.costs[channel] += random.nextBoolean() ? step : -step;
      default -> {
        double moved = Math.min(step, laws[channel][state]);
        copy.laws[channel][state] -= moved;
        copy.laws[channel][random.nextInt(rewards.length)] += moved;
      }
    }
    return copy;
  }

  /**
   * A seeded part of this sketch: some of its channels, with the other states merged into a
   * neighbour.
   */
  Sketch part(int channels, int states, Random random) {
    int[] keptChannels = random.ints(0, costs.length).distinct().limit(channels).sorted().toArray();
    int[] keptStates = random.ints(0, rewards.length).distinct().limit(states).sorted().toArray();
    boolean upwards = random.nextBoolean();
    double[][] merged = new double[channels][states];
    for (int state = 0; state < rewards.length; state++) {
      int found = Arrays.binarySearch(keptStates, state);
      int target =
          found >= 0 ? found : Math.max(0, Math.min(-found - (upwards ? 1 : 2), states - 1));
      for (int channel = 0; channel < channels; channel++) {
        merged[channel][target] += laws[keptChannels[channel]][state];
      }
    }
    return new Sketch(
        ties,
        Arrays.stream(keptStates).mapToDouble(state -> rewards[state]).toArray(),
        Arrays.stream(keptChannels).mapToDouble(channel -> costs[channel]).toArray(),
        merged);
  }
}
