package dev.probewise.modeling.trace;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.file.internal.Sheet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table with a row for each reading. A k7 file is one, with a source and a destination. */
final class LongTable {
  static final Set<String> CHANNEL =
      Set.of("channel", "channels", "ch", "chan", "channel_id", "channel id");
  private static final List<String> SUCCESS =
      List.of("pdr", "prr", "success", "delivery", "value", "reading");
  private static final List<String> STRENGTH =
      List.of("mean_rssi", "rssi", "rssi_dbm", "snr", "value", "reading");
  private static final Pattern ONE_NUMBER = Pattern.compile("\\[?\\s*(\\d{1,18})(?:[.,]0*)?\\s*]?");
  private static final Pattern SEVERAL =
      Pattern.compile("\\[.*]|\\d+(\\.0*)?\\s*[-;, ]\\s*\\d.*|(?i:nan|none|null|all)|");
  private static final int LINKS_LISTED = 10;

  private final Sheet sheet;
  private final Function<String, Optional<Trace.Reading>> readings;
  private final int channelColumn;
  private final int timeColumn;

  /** Where the day and the time of day stand apart, the latter. */
  private final int clockColumn;

  private final Consumer<String> notes;
  private final int sourceColumn;
  private final int destinationColumn;
  private final int valueColumn;
  private final boolean linkIsGiven;
  private final Map<String, Long> rowsOfLink = new HashMap<>();
  private final Rounds rounds = new Rounds();
  private @Nullable String link;
  private long skipped;

  LongTable(Sheet sheet, TraceReader options, Function<String, Optional<Trace.Reading>> readings) {
    this.sheet = sheet;
    this.readings = readings;
    channelColumn = column(CHANNEL::contains);
    boolean apart = sheet.keys().containsAll(List.of("date", "time"));
    timeColumn = apart ? column("date"::equals) : column(TraceHeader::isTime);
    clockColumn = apart ? column("time"::equals) : -1;
    notes = options.dialect().notes();
    sourceColumn = column(Set.of("src", "source", "sender", "tx", "from")::contains);
    destinationColumn = column(Set.of("dst", "destination", "receiver", "rx", "to")::contains);
    valueColumn = sheet.atHeader(() -> valueColumn(options));
    link = options.link().map(given -> given.strip().toLowerCase(Locale.ROOT)).orElse(null);
    linkIsGiven = link != null;
    if (linkIsGiven && (sourceColumn < 0 || destinationColumn < 0)) {
      throw new InvalidInputException("--link needs the columns src and dst");
    }
  }

  static boolean fits(Sheet sheet) {
    return sheet.keys().stream().anyMatch(CHANNEL::contains);
  }

  private int column(Predicate<String> key) {
    return IntStream.range(0, sheet.header().size())
        .filter(column -> key.test(sheet.keys().get(column)))
        .findFirst()
        .orElse(-1);
  }

  private int valueColumn(TraceReader options) {
    List<String> keys = sheet.keys();
    List<String> others =
        IntStream.range(0, keys.size())
            .filter(
                column ->
                    !keys.get(column).isEmpty()
                        && !List.of(
                                channelColumn,
                                timeColumn,
                                clockColumn,
                                sourceColumn,
                                destinationColumn)
                            .contains(column))
            .mapToObj(keys::get)
            .toList();
    List<String> wanted =
        options
            .column()
            .map(given -> List.of(given.toLowerCase(Locale.ROOT)))
            .orElse(
                others.size() == 1 ? others : options.strengths().isPresent() ? STRENGTH : SUCCESS);
    List<String> found = others.stream().filter(wanted::contains).toList();
    if (found.size() != 1) {
      throw new InvalidInputException(
          "it is not clear which of the columns "
              + others
              + " has the readings; name one with --column");
    }
    return keys.indexOf(found.get(0));
  }

  Trace read() {
    sheet.forEachRow(this::row);
    if (rowsOfLink.isEmpty()) {
      throw new InvalidInputException(
          "the trace has no per-channel rows: "
              + skipped
              + " rows are blank in that column or cover several channels");
    }
    if (linkIsGiven ? !rowsOfLink.containsKey(link) : rowsOfLink.size() > 1) {
      throw new InvalidInputException(
          (linkIsGiven
                  ? "the link " + link + " has no per-channel rows"
                  : "the trace has " + rowsOfLink.size() + " links")
              + "; choose one with --link. The best measured are "
              + rowsOfLink.entrySet().stream()
                  .sorted(
                      Map.Entry.<String, Long>comparingByValue()
                          .reversed()
                          .thenComparing(Map.Entry.comparingByKey()))
                  .limit(LINKS_LISTED)
                  .map(entry -> entry.getKey() + " (" + entry.getValue() + " rows)")
                  .collect(Collectors.joining(", ")));
    }
    if (rounds.repeats() > 0) {
      notes.accept(
          rounds.repeats()
              + " readings repeat a channel's time, and are kept as further rounds, so the"
              + " channels' rounds may not line up; if they are other links, head those columns src"
              + " and dst");
    }
    return rounds.toTrace(skipped);
  }

  private void row(List<String> row) {
    String cell = row.get(channelColumn);
    Matcher number = ONE_NUMBER.matcher(cell);
    boolean numbered = number.matches();
    if (!numbered && SEVERAL.matcher(cell).matches()) {
      skipped++;
      return;
    }
    String channel = numbered ? Long.toString(Long.parseLong(number.group(1))) : cell;
    String source = node(row, sourceColumn) + ":";
    String here = source + node(row, destinationColumn);
    rowsOfLink.merge(here, 1L, Long::sum);
    link = link == null ? here : link;
    // With no link given, a second one ends in a list of links, and nothing more need be kept.
    if (link.startsWith(source) && (linkIsGiven || rowsOfLink.size() == 1)) {
      Optional<String> time =
          timeColumn < 0
              ? Optional.empty()
              : Optional.of(
                  row.get(timeColumn) + (clockColumn < 0 ? "" : " " + row.get(clockColumn)));
      if (link.equals(here)) {
        rounds.measured(channel, time, readings.apply(row.get(valueColumn)));
      } else {
        time.ifPresent(moment -> rounds.heardElsewhere(channel, moment, here));
      }
    }
  }

  private static String node(List<String> row, int column) {
    String cell = column < 0 ? "" : row.get(column).toLowerCase(Locale.ROOT);
    return cell.endsWith(".0") && cell.indexOf('.') == cell.length() - 2
        ? cell.substring(0, cell.length() - 2)
        : cell;
  }
}
