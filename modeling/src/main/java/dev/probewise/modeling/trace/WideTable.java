package dev.probewise.modeling.trace;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.file.internal.CellNumbers;
import dev.probewise.modeling.file.internal.Sheet;
import dev.probewise.modeling.number.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table with a column for each channel, and a row for each round. */
final class WideTable {
  private WideTable() {}

  static Trace read(
      Sheet sheet, TraceReader options, Function<String, Optional<Trace.Reading>> readings) {
    List<String> keys = sheet.keys();
    int[] columns =
        IntStream.range(0, keys.size())
            .filter(
                index ->
                    !keys.get(index).isEmpty()
                        && !TraceHeader.isTime(keys.get(index))
                        && !keys.get(index).matches("remarks?|notes?|comments?"))
            .toArray();
    List<String> names = Arrays.stream(columns).mapToObj(sheet.header()::get).toList();
    checkHeader(sheet, names, options);
    List<List<Optional<Trace.Reading>>> rounds =
        Stream.<List<Optional<Trace.Reading>>>generate(ArrayList::new)
            .limit(columns.length)
            .toList();
    sheet.forEachRow(
        row -> {
          for (int channel = 0; channel < columns.length; channel++) {
            try {
              rounds.get(channel).add(readings.apply(row.get(columns[channel])));
            } catch (InvalidInputException e) {
              throw e.at(
                  "column '"
                      + names.get(channel)
                      + "'"
                      + (channel == 0 ? " (a column of times must be headed time)" : ""));
            }
          }
        });
    if (sheet.emptyRowsInside() > 0) {
      options
          .dialect()
          .notes()
          .accept(
              sheet.emptyRowsInside()
                  + " empty rows are not counted as rounds; write NA in a round that has no reading"
                  + " at all");
    }
    if (columns.length > 1 && risesSteadily(rounds.get(0))) {
      throw new InvalidInputException(
          "the column '"
              + names.get(0)
              + "' rises in every row, like a clock; head it 'time', or move it if it is a"
              + " channel");
    }
    return new Trace(names, rounds, 0);
  }

  private static boolean risesSteadily(List<Optional<Trace.Reading>> column) {
    List<Rational> levels =
        column.stream().flatMap(reading -> reading.flatMap(Trace.Reading::level).stream()).toList();
    return levels.size() >= 8
        && IntStream.range(1, levels.size())
            .allMatch(row -> levels.get(row).exceeds(levels.get(row - 1)));
  }

  private static void checkHeader(Sheet sheet, List<String> names, TraceReader options) {
    if (options.link().isPresent() || options.column().isPresent()) {
      throw new InvalidInputException(
          "this table has a column for each channel, so it takes neither --link nor --column");
    }
    if (Set.copyOf(names).size() < names.size()
        || names.stream()
            .anyMatch(name -> CellNumbers.looksNumeric(name) && name.matches("-.*|0[.,].*"))) {
      throw new InvalidInputException(
          "the first row must name the channels, each once, but it is "
              + String.join(", ", names.subList(0, Math.min(names.size(), 6))));
    }
    if (names.size() > 1
        && sheet.keys().stream()
            .anyMatch(Set.of("pdr", "prr", "rssi", "mean_rssi", "value", "reading")::contains)) {
      throw new InvalidInputException(
          "this looks like a table with a row for each reading; head its column of channels"
              + " 'channel'");
    }
    List<String> times =
        sheet.header().stream()
            .filter(name -> TraceHeader.isTime(name.toLowerCase(Locale.ROOT)))
            .toList();
    if (times.size() > 1) {
      options
          .dialect()
          .notes()
          .accept("the columns " + times + " are taken for times; rename any that is a channel");
    }
    if (names.stream().allMatch(CellNumbers::looksNumeric)) {
      options
          .dialect()
          .notes()
          .accept("the first row is all numbers, and is taken for the channels' names");
    }
  }
}
