package dev.probewise.modeling.trace;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.instance.InstanceBuilder;
import dev.probewise.modeling.number.Rational;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts a trace's readings into states at given edges. A reading equal to an edge is in the upper
 * state. A state's reward is the mean success of its readings, pooled over all channels, and a
 * channel's law is its counts.
 */
public final class Fit {
  private final Trace trace;
  private final List<Rational> edges;

  /** For each interval that has readings, their mean success. */
  private final SortedMap<Integer, Rational> rewards = new TreeMap<>();

  private Fit(Trace trace, List<Rational> edges) {
    this.trace = trace;
    this.edges = edges;
    Map<Integer, Rational> sums = new HashMap<>();
    Map<Integer, Long> counts = new HashMap<>();
    trace
        .readings()
        .collect(Collectors.groupingBy(reading -> reading, Collectors.counting()))
        .forEach(
            (reading, count) -> {
              sums.merge(
                  interval(reading), reading.success().times(Rational.of(count)), Rational::plus);
              counts.merge(interval(reading), count, Long::sum);
            });
    sums.forEach(
        (interval, sum) ->
            rewards.put(interval, sum.dividedBy(Rational.of(counts.getOrDefault(interval, 1L)))));
  }

  /**
   * Cuts at these edges, which are in the units of the scaled readings.
   *
   * @throws InvalidInputException unless they rise
   */
  public static Fit atEdges(Trace trace, List<Rational> edges) {
    if (IntStream.range(1, edges.size())
        .anyMatch(edge -> !edges.get(edge).exceeds(edges.get(edge - 1)))) {
      throw new InvalidInputException("the edges must rise");
    }
    return new Fit(trace, List.copyOf(edges));
  }

  /** Cuts at the pooled quantiles. Where many readings are equal, that gives fewer states. */
  public static Fit atQuantiles(Trace trace, int states) {
    if (states < 1 || states > 1000) {
      throw new InvalidInputException("the number of states must be from 1 to 1000, not " + states);
    }
    List<Rational> levels =
        trace.readings().flatMap(reading -> reading.level().stream()).sorted().toList();
    long total = trace.readings().count();
    long lost = total - levels.size();
    // Total losses rank lowest, beside any success of 0. A quantile among the lowest readings would
    // cut off nothing, so it moves to just above them.
    boolean lossesAlone =
        lost > 0
            && trace
                .readings()
                .noneMatch(
                    reading -> reading.level().isPresent() && reading.success().signum() == 0);
    Optional<Rational> aboveLowest =
        levels.stream().filter(level -> lossesAlone || level.exceeds(levels.get(0))).findFirst();
    return new Fit(
        trace,
        aboveLowest.stream()
            .flatMap(
                least ->
                    IntStream.range(1, states)
                        .mapToObj(
                            state ->
                                levels
                                    .get((int) Math.max(state * total / states - lost, 0))
                                    .max(least)
                                    .toRational()))
            .distinct()
            .toList());
  }

  private int interval(Trace.Reading reading) {
    // A total loss is a success of 0 where the levels are successes, and the lowest signal
    // otherwise.
    int found = reading.level().map(level -> Collections.binarySearch(edges, level)).orElse(-1);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public List<Rational> edges() {
    return edges;
  }

  /**
   * The reward of the state that a reading of this trace falls in.
   *
   * @hidden
   */
  @Internal
  public Rational rewardOf(Trace.Reading reading) {
    return Objects.requireNonNull(rewards.get(interval(reading)));
  }

  /**
   * A builder of the instance, with this probing cost on every channel. A channel with no reading
   * is left out.
   */
  public InstanceBuilder builderWithCost(Rational cost) {
    InstanceBuilder builder = Instance.withRewards(List.copyOf(rewards.values()));
    for (int channel = 0; channel < trace.channels().size(); channel++) {
      Map<Integer, Long> counts =
          trace
              .readings(channel)
              .collect(Collectors.groupingBy(this::interval, Collectors.counting()));
      long total = trace.readings(channel).count();
      if (total > 0) {
        builder.channel(
            trace.channels().get(channel),
            cost,
            rewards.keySet().stream()
                .map(interval -> Rational.of(counts.getOrDefault(interval, 0L), total))
                .toList());
      }
    }
    return builder;
  }
}
