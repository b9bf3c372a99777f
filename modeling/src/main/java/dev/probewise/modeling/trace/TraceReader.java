package dev.probewise.modeling.trace;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.file.Dialect;
import dev.probewise.modeling.file.internal.InputFile;
import dev.probewise.modeling.file.internal.Sheet;
import dev.probewise.modeling.file.internal.Text;
import dev.probewise.modeling.number.Rational;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads a table with a column for each channel, a table with a row for each reading, or a k7 file;
 * see {@code docs/traces.md}. It streams, and keeps only the chosen link.
 *
 * @param scale every reading is divided by this, such as 100 for per cent
 * @param link SRC:DST, where the file has several links
 * @param column the header of the readings, where a row for each reading has several numbers
 * @param strengths makes the readings signal strengths, with this success
 */
public record TraceReader(
    Dialect dialect,
    Rational scale,
    Optional<String> link,
    Optional<String> column,
    Optional<SuccessTable> strengths) {
  static final Set<String> TIME =
      Set.of(
          "time",
          "datetime",
          "timestamp",
          "date",
          "round",
          "slot",
          "asn",
          "index",
          "t",
          "sample",
          "seq",
          "step");
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "-");
  private static final int MAX_REMEMBERED = 100_000;

  /** Checks the scale. */
  public TraceReader {
    if (scale.signum() <= 0) {
      throw new InvalidInputException("the scale must be positive, not " + scale.toDecimal(9));
    }
  }

  /** A reader of success ratios, for a file with one link. */
  public static TraceReader plain() {
    return new TraceReader(
        Dialect.detected(), Rational.ONE, Optional.empty(), Optional.empty(), Optional.empty());
  }

  /** This reader, dividing every reading by a factor. */
  public TraceReader scaledBy(Rational factor) {
    return new TraceReader(dialect, factor, link, column, strengths);
  }

  /** This reader, keeping the link SRC:DST. */
  public TraceReader onLink(String chosen) {
    return new TraceReader(dialect, scale, Optional.of(chosen), column, strengths);
  }

  /**
   * Reads a file, which may be gzipped.
   *
   * @throws InvalidInputException naming the file, the line and the cause; or listing the
   *     best-measured links, if one must be chosen
   */
  public Trace read(Path file) {
    return InputFile.stream(file, this::decode);
  }

  /** Reads a stream, such as standard input. Errors call it by the given name. */
  public Trace read(String name, InputStream in) {
    return InputFile.stream(name, in, this::decode);
  }

  private Trace decode(InputStream in) throws IOException {
    Sheet sheet = open(Text.of(in, dialect));
    // Traces repeat their values, so equal cells share one reading.
    Map<String, Optional<Trace.Reading>> known = new HashMap<>();
    Function<String, Optional<Trace.Reading>> readings =
        cell ->
            known.size() < MAX_REMEMBERED
                ? known.computeIfAbsent(cell, key -> reading(sheet, cell))
                : reading(sheet, cell);
    Trace trace =
        LongTable.fits(sheet)
            ? new LongTable(sheet, this, readings).read()
            : WideTable.read(sheet, this, readings);
    if (trace.readings().findAny().isEmpty()) {
      throw new InvalidInputException("the trace has no readings");
    }
    return trace;
  }

  /**
   * The header is the first row as wide as any; above it may stand a title, or k7's line of JSON.
   */
  static Sheet open(Text text) throws IOException {
    return Sheet.open(
            text,
            rows -> {
              int[] widths =
                  rows.stream()
                      .mapToInt(
                          row ->
                              Sheet.isBlank(row) || row.get(0).startsWith("{")
                                  ? 0
                                  : IntStream.range(0, row.size())
                                          .filter(cell -> !row.get(cell).isEmpty())
                                          .max()
                                          .orElse(-1)
                                      + 1)
                      .toArray();
              int[] named =
                  IntStream.range(0, widths.length)
                      .filter(
                          row ->
                              widths[row] > 1
                                  && rows.get(row).stream()
                                      .anyMatch(
                                          cell ->
                                              LongTable.CHANNEL.contains(
                                                      cell.toLowerCase(Locale.ROOT))
                                                  || TIME.contains(cell.toLowerCase(Locale.ROOT))))
                      .toArray();
              // The commonest width, so that one overlong row is an error and not the header.
              int width =
                  Arrays.stream(widths)
                      .filter(any -> any > 0)
                      .boxed()
                      .collect(
                          Collectors.groupingBy(any -> any, TreeMap::new, Collectors.counting()))
                      .descendingMap()
                      .entrySet()
                      .stream()
                      .max(Map.Entry.comparingByValue())
                      .map(Map.Entry::getKey)
                      .orElse(1);
              return IntStream.concat(
                      IntStream.concat(
                          Arrays.stream(named).filter(row -> widths[row] >= width),
                          Arrays.stream(named)),
                      IntStream.range(0, widths.length).filter(row -> widths[row] >= width))
                  .findFirst();
            })
        .orElseThrow(() -> new InvalidInputException("the file is empty"));
  }

  private Optional<Trace.Reading> reading(Sheet sheet, String cell) {
    if (MISSING.contains(cell.toLowerCase(Locale.ROOT))) {
      return Optional.empty();
    }
    if (cell.endsWith("%") && !scale.equals(Rational.ONE)) {
      throw new InvalidInputException("'" + cell + "' is already a percentage; leave out --scale");
    }
    Rational level = sheet.numbers().parse(cell).dividedBy(scale);
    if (strengths.isEmpty() && level.signum() < 0) {
      throw new InvalidInputException(
          "the reading " + cell + " is negative; signal strengths need --rssi-table");
    }
    return Optional.of(
        new Trace.Reading(
            Optional.of(level), strengths.map(table -> table.at(level)).orElse(level)));
  }

  /** Such as "time", "time (s)" or "timestamp_ms". */
  static boolean isTime(String key) {
    return TIME.contains(key.replaceAll("(?s)[ _(\\[].*", ""));
  }
}
