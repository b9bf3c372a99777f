package dev.probewise.modeling.trace;

import dev.probewise.modeling.InvalidInputException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Arranges single readings into rounds. A channel's rounds are the moments at which anyone heard
 * the sender on it, so a round that the chosen receiver lacks is seen to be missing.
 */
final class Rounds {
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:["
              + " T_](\\d\\d)[:.](\\d\\d)(?:[:.](\\d\\d(?:\\.\\d{1,9})?))?)?(Z|[-+]\\d\\d:?\\d\\d)?");

  private final Map<String, Channel> channels = new HashMap<>();

  /** Times that are neither numbers nor dates are ranked as they first appear. */
  private final Map<String, Double> labels = new HashMap<>();

  private boolean severalReceivers;
  private boolean untimed;

  /** What is known of one channel. */
  private static final class Channel {
    final List<Map.Entry<Double, Optional<Trace.Reading>>> readings = new ArrayList<>();
    final NavigableSet<Double> heard = new TreeSet<>();
    final Map<String, Double> lastOfLink = new HashMap<>();

    /** The shortest time between two readings of one link. */
    double period = Double.POSITIVE_INFINITY;

    void hear(String link, double time) {
      heard.add(time);
      Double last = lastOfLink.put(link, time);
      period = last == null || last == time ? period : Math.min(period, Math.abs(time - last));
    }

    /**
     * Receivers stamp one transmission seconds apart, so times well within a period are one round.
     */
    NavigableSet<Double> starts(boolean mergesTimes) {
      NavigableSet<Double> starts = new TreeSet<>();
      for (double time : heard) {
        if (starts.isEmpty() || !mergesTimes || time - starts.last() >= period / 2) {
          starts.add(time);
        }
      }
      return starts;
    }
  }

  void measured(String channel, Optional<String> time, Optional<Trace.Reading> reading) {
    Channel known = channels.computeIfAbsent(channel, key -> new Channel());
    untimed = time.isEmpty();
    double moment = time.isPresent() ? seconds(time.get()) : known.readings.size();
    known.hear("", moment);
    known.readings.add(Map.entry(moment, reading));
  }

  void heardElsewhere(String channel, String time, String link) {
    severalReceivers = true;
    channels.computeIfAbsent(channel, key -> new Channel()).hear(link, seconds(time));
  }

  private double seconds(String time) {
    Matcher date = DATE.matcher(time);
    try {
      if (date.matches()) {
        return (double)
                LocalDateTime.parse(
                        date.group(1)
                            + "T"
                            + Objects.requireNonNullElse(date.group(2), "00")
                            + ":"
                            + Objects.requireNonNullElse(date.group(3), "00"))
                    .toEpochSecond(ZoneOffset.of(Objects.requireNonNullElse(date.group(5), "Z")))
            + Double.parseDouble(Objects.requireNonNullElse(date.group(4), "0"));
      }
    } catch (DateTimeException e) {
      throw new InvalidInputException("'" + time + "' is not a date", e);
    }
    return time.matches("-?\\d{1,19}([.,]\\d{1,19})?")
        ? Double.parseDouble(time.replace(',', '.'))
        : labels.computeIfAbsent(time, key -> (double) labels.size());
  }

  /** The readings whose channel already has one at that very time. */
  long repeats() {
    return channels.values().stream()
        .mapToLong(
            channel ->
                channel.readings.size()
                    - channel.readings.stream().map(Map.Entry::getKey).distinct().count())
        .sum();
  }

  Trace toTrace(long skipped) {
    NavigableSet<Double> allTimes = new TreeSet<>();
    channels.values().forEach(channel -> allTimes.addAll(channel.heard));
    // A table that gives its channels the same times shows a gap in one by the others.
    boolean sharedTimes =
        !untimed
            && !severalReceivers
            && 5L * channels.values().stream().mapToInt(channel -> channel.heard.size()).sum()
                > 6L * allTimes.size()
            && 2L * allTimes.size()
                <= 3L
                    * channels.values().stream()
                        .mapToInt(channel -> channel.heard.size())
                        .max()
                        .orElse(0);
    List<String> names =
        channels.keySet().stream()
            .sorted(
                Comparator.comparingInt(
                        (String name) ->
                            name.matches("(ch)?\\d+") ? name.length() : Integer.MAX_VALUE)
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    return new Trace(
        names,
        names.stream()
            .map(name -> Objects.requireNonNull(channels.get(name)))
            .map(
                channel ->
                    rounds(channel, sharedTimes ? allTimes : channel.starts(severalReceivers)))
            .toList(),
        skipped);
  }

  /** Several readings at one time are all kept, as rounds of their own. */
  private static List<Optional<Trace.Reading>> rounds(
      Channel channel, NavigableSet<Double> starts) {
    Map<Double, List<Optional<Trace.Reading>>> byStart = new HashMap<>();
    channel.readings.forEach(
        reading ->
            byStart
                .computeIfAbsent(starts.floor(reading.getKey()), key -> new ArrayList<>())
                .add(reading.getValue()));
    return starts.stream()
        .flatMap(start -> byStart.getOrDefault(start, List.of(Optional.empty())).stream())
        .toList();
  }
}
