package dev.probewise.modeling.trace;

import dev.probewise.modeling.number.Rational;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The measurements of one link: for each channel, a reading in each round. The i-th rounds of all
 * channels count as simultaneous.
 */
public final class Trace {
  private final List<String> channels;
  private final List<List<Optional<Reading>>> rounds;
  private final long skippedRows;

  /**
   * One measurement.
   *
   * @param level what was measured, which decides the state; empty for a total loss
   * @param success the reward of transmitting at that moment
   */
  public record Reading(Optional<Rational> level, Rational success) {
    static final Reading LOST = new Reading(Optional.empty(), Rational.ZERO);
  }

  Trace(List<String> channels, List<List<Optional<Reading>>> rounds, long skippedRows) {
    this.channels = List.copyOf(channels);
    this.rounds = rounds;
    this.skippedRows = skippedRows;
  }

  public List<String> channels() {
    return channels;
  }

  /** A channel's rounds in order; a missing one is empty. */
  public List<Optional<Reading>> rounds(int channel) {
    return Collections.unmodifiableList(rounds.get(channel));
  }

  /** The rows that said nothing about a single channel. */
  public long skippedRows() {
    return skippedRows;
  }

  /** This trace with a total loss in each missing round. */
  public Trace withMissingAsLoss() {
    Optional<Reading> lost = Optional.of(Reading.LOST);
    return new Trace(
        channels,
        rounds.stream()
            .map(column -> column.stream().map(reading -> reading.or(() -> lost)).toList())
            .toList(),
        skippedRows);
  }

  Stream<Reading> readings(int channel) {
    return rounds.get(channel).stream().flatMap(Optional::stream);
  }

  Stream<Reading> readings() {
    return IntStream.range(0, channels.size()).boxed().flatMap(this::readings);
  }
}
