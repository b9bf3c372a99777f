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
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Reads a table with a column for each channel, a table with a row for each reading, or a k7 file;
 * see {@code docs/traces.md}. It streams, and keeps only the chosen link. It is immutable: each
 * method returns a changed copy.
 */
public final class TraceReader {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "-");
  private static final int MAX_REMEMBERED = 100_000;

  private final Dialect dialect;
  private final Rational scale;
  private final Optional<String> link;
  private final Optional<String> column;
  private final Optional<SuccessTable> strengths;

  private TraceReader(
      Dialect dialect,
      Rational scale,
      Optional<String> link,
      Optional<String> column,
      Optional<SuccessTable> strengths) {
    this.dialect = dialect;
    this.scale = scale;
    this.link = link;
    this.column = column;
    this.strengths = strengths;
  }

  /** A reader of success ratios, for a file with one link. */
  public static TraceReader plain() {
    return of(Dialect.detected());
  }

  /** The same, for files in this dialect. */
  public static TraceReader of(Dialect dialect) {
    return new TraceReader(
        dialect, Rational.ONE, Optional.empty(), Optional.empty(), Optional.empty());
  }

  /** Divides every reading by a factor, such as 100 for per cent. */
  public TraceReader scaledBy(Rational factor) {
    if (factor.signum() <= 0) {
      throw new InvalidInputException("the scale must be positive, not " + factor.toDecimal(9));
    }
    return new TraceReader(dialect, factor, link, column, strengths);
  }

  /** Keeps the link SRC:DST, where the file has several. */
  public TraceReader onLink(String chosen) {
    return new TraceReader(dialect, scale, Optional.of(chosen), column, strengths);
  }

  /**
   * Takes the readings from under this header, where a row for each reading has several numbers.
   */
  public TraceReader fromColumn(String header) {
    return new TraceReader(dialect, scale, link, Optional.of(header), strengths);
  }

  /** Takes the readings for signal strengths, with this success. */
  public TraceReader asStrengths(SuccessTable success) {
    return new TraceReader(dialect, scale, link, column, Optional.of(success));
  }

  Dialect dialect() {
    return dialect;
  }

  Optional<String> link() {
    return link;
  }

  Optional<String> column() {
    return column;
  }

  Optional<SuccessTable> strengths() {
    return strengths;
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
    Sheet sheet = TraceHeader.open(Text.of(in, dialect));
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
}
