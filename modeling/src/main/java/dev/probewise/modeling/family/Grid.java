package dev.probewise.modeling.family;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.instance.InstanceBuilder;
import dev.probewise.modeling.number.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * Numbers the instances on a grid. The rewards are a subset of the grid, a law is a subset too (the
 * bars between its stars), and the channels are a multiset of (cost, law); each is found from its
 * rank in the combinatorial number system.
 */
final class Grid implements Population {
  private static final int MAX_DENOMINATOR = 1000;

  private final int denominator;
  private final long costChoices;
  private final List<Part> parts = new ArrayList<>();
  private final long size;

  /** The instances of one size. */
  private record Part(
      int channels, int states, long channelChoices, long channelSets, long count) {}

  Grid(Sizes sizes, int denominator) {
    if (denominator < Math.max(1, sizes.maxStates() - 1) || denominator > MAX_DENOMINATOR) {
      throw new InvalidInputException(
          "a grid with "
              + sizes.maxStates()
              + " states needs a denominator from "
              + Math.max(1, sizes.maxStates() - 1)
              + " to "
              + MAX_DENOMINATOR
              + ", not "
              + denominator);
    }
    this.denominator = denominator;
    costChoices = (long) denominator * denominator / 4 + 1;
    long total = 0;
    try {
      for (int channels = sizes.minChannels(); channels <= sizes.maxChannels(); channels++) {
        for (int states = sizes.minStates(); states <= sizes.maxStates(); states++) {
          long channelChoices =
              Math.multiplyExact(costChoices, binomial(denominator + states - 1L, states - 1));
          long channelSets = binomial(channelChoices + channels - 1, channels);
          Part part =
              new Part(
                  channels,
                  states,
                  channelChoices,
                  channelSets,
                  Math.multiplyExact(channelSets, binomial(denominator + 1L, states)));
          parts.add(part);
          total = Math.addExact(total, part.count);
        }
      }
    } catch (ArithmeticException overflow) {
      throw new LimitException(
          "the grid with denominator "
              + denominator
              + " at "
              + sizes
              + " has too many instances to number; take a smaller one");
    }
    size = total;
  }

  @Override
  public OptionalLong size() {
    return OptionalLong.of(size);
  }

  @Override
  public Instance get(long seed, long index) {
    long rank = Objects.checkIndex(index, size);
    int number = 0;
    while (rank >= parts.get(number).count) {
      rank -= parts.get(number++).count;
    }
    Part part = parts.get(number);
    InstanceBuilder builder =
        Instance.withRewards(
                Arrays.stream(subset(rank / part.channelSets, part.states, denominator + 1L))
                    .mapToObj(step -> Rational.of(step, denominator))
                    .toList())
            .name("grid-" + index);
    long[] channels =
        subset(rank % part.channelSets, part.channels, part.channelChoices + part.channels - 1);
    for (int channel = 0; channel < channels.length; channel++) {
      long choice = channels[channel] - channel;
      builder.channelFromCounts(
          Rational.of(choice % costChoices, (long) denominator * denominator),
          law(choice / costChoices, part.states));
    }
    return builder.build();
  }

  private long[] law(long rank, int states) {
    long places = denominator + states - 1L;
    long[] bars = subset(rank, states - 1, places);
    long[] counts = new long[states];
    Arrays.setAll(
        counts,
        state ->
            (state < bars.length ? bars[state] : places) - (state > 0 ? bars[state - 1] : -1) - 1);
    return counts;
  }

  /** The subset of {0, ..., limit - 1} with this rank, in rising order. */
  private static long[] subset(long rank, int members, long limit) {
    long[] subset = new long[members];
    long left = rank;
    for (int member = members; member > 0; member--) {
      long low = member - 1L;
      long high = (member == members ? limit : subset[member]) - 1;
      while (low < high) {
        long middle = (low + high + 1) >>> 1;
        if (binomial(middle, member) <= left) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      subset[member - 1] = low;
      left -= binomial(low, member);
    }
    return subset;
  }

  private static long binomial(long from, int chosen) {
    long result = chosen > from ? 0 : 1;
    for (int step = 1; step <= chosen && result > 0; step++) {
      result = Math.multiplyExact(result, from - chosen + step) / step;
    }
    return result;
  }
}
