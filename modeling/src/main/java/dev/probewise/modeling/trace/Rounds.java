package dev.probewise.modeling.trace;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Arranges single readings into rounds. A channel's rounds are the times at which the sender was
 * heard on it by anyone, so a round that the chosen receiver lacks is seen to be missing.
 */
final class Rounds {
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)["
              + " T_](\\d\\d[:.]\\d\\d(?:[:.]\\d\\d)?)(?:(\\.\\d*[1-9])0*|\\.0*)?(?:Z|\\+00:?00)?");

  /** Times count as shared if there are at most this many times as many as the fullest list has. */
  private static final double SHARED = 1.5;

  private final Map<String, Map<Moment, Optional<Trace.Reading>>> measured = new HashMap<>();
  private final Map<String, Set<Moment>> heard = new HashMap<>();
  private final Map<List<String>, Integer> rowCounts = new HashMap<>();
  private final Map<Moment, Integer> fileOrder = new HashMap<>();
  private final Map<List<String>, Integer> repeats = new HashMap<>();

  /** A time, and which of a channel's readings at that time this is. */
  private record Moment(String time, int repeat) {}

  void measured(String channel, Optional<String> time, Optional<Trace.Reading> reading) {
    String text = time.map(Rounds::canonical).orElse("");
    Moment moment = new Moment(text, repeats.merge(List.of(channel, text), 1, Integer::sum));
    measured.computeIfAbsent(channel, key -> new HashMap<>()).put(moment, reading);
    note(channel, moment, "");
  }

  void heardElsewhere(String channel, String time, String link) {
    note(channel, new Moment(canonical(time), 1), link);
  }

  private void note(String channel, Moment moment, String link) {
    heard.computeIfAbsent(channel, key -> new HashSet<>()).add(moment);
    rowCounts.merge(List.of(channel, link), 1, Integer::sum);
    fileOrder.putIfAbsent(moment, fileOrder.size());
  }

  private static String canonical(String time) {
    Matcher date = DATE.matcher(time);
    return date.matches()
        ? date.group(1) + "T" + date.group(2) + Objects.requireNonNullElse(date.group(3), "")
        : time;
  }

  Trace toTrace(long skipped) {
    int fullest = Collections.max(rowCounts.values());
    List<String> channels =
        heard.keySet().stream()
            .sorted(
                Comparator.comparingInt(
                        (String name) ->
                            name.matches("(ch)?\\d+") ? name.length() : Integer.MAX_VALUE)
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    Comparator<Moment> order = timeOrder();
    List<List<Optional<Trace.Reading>>> rounds = new ArrayList<>();
    for (String channel : channels) {
      Map<Moment, Optional<Trace.Reading>> own = measured.getOrDefault(channel, Map.of());
      // Where each receiver has its own clock, other times tell nothing about this link's rounds.
      Set<Moment> moments =
          Stream.of(fileOrder.keySet(), heard.getOrDefault(channel, Set.of()))
              .filter(times -> times.size() <= SHARED * fullest)
              .findFirst()
              .orElse(own.keySet());
      rounds.add(
          moments.stream()
              .sorted(order)
              .map(moment -> own.getOrDefault(moment, Optional.empty()))
              .toList());
    }
    return new Trace(channels, rounds, skipped);
  }

  private Comparator<Moment> timeOrder() {
    if (fileOrder.keySet().stream()
        .allMatch(moment -> moment.time.matches("-?\\d{1,18}(\\.\\d{1,18})?"))) {
      return Comparator.comparing((Moment moment) -> new BigDecimal(moment.time))
          .thenComparingInt(Moment::repeat);
    }
    boolean sortable =
        fileOrder.keySet().stream()
            .allMatch(moment -> moment.time.isEmpty() || DATE.matcher(moment.time).matches());
    return sortable
        ? Comparator.comparing(Moment::time).thenComparingInt(Moment::repeat)
        : Comparator.comparing(moment -> fileOrder.getOrDefault(moment, 0));
  }
}
