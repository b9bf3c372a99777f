package dev.probewise.modeling.file.internal;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table as people save it, streamed row by row. Its separator and its header row are detected.
 */
public final class Sheet {
  private static final char[] SEPARATORS = {'\t', ';', '|', ','};
  private static final Pattern LABEL =
      Pattern.compile("(?i)|channels?|name|box(es)?|src|dst|(date|time).*");
  private static final int SAMPLE_ROWS = 300;
  private static final int MAX_ROW_LENGTH = 1 << 20;

  private final RowGuard guard;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final List<String> header;
  private final CellNumbers numbers;
  private long line;
  private long emptyRowsInside;

  /** Finds the header among the first rows, whose cells are trimmed. */
  @FunctionalInterface
  public interface HeaderFinder {
    OptionalInt find(List<List<String>> rows);
  }

  private record Layout(char separator, List<List<String>> rows, int header) {
    boolean splitsMostRows() {
      List<List<String>> body = rows.subList(header, rows.size());
      return 2 * body.stream().filter(row -> row.size() > 1).count()
          > body.stream().filter(row -> !isBlank(row)).count();
    }
  }

  /** Keeps one endless row, or one unclosed quote, from filling the heap. */
  private static final class RowGuard extends FilterReader {
    long sinceLastRow;

    RowGuard(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      if (sinceLastRow > MAX_ROW_LENGTH) {
        throw new LimitException(
            "a row is longer than " + MAX_ROW_LENGTH + " characters; is a quote left open?");
      }
      int count = super.read(target, offset, length);
      sinceLastRow += count;
      return count;
    }
  }

  private Sheet(Text text, Layout layout) throws IOException {
    guard = new RowGuard(text.reader());
    parser = format(layout.separator).parse(guard);
    records = parser.iterator();
    header = layout.rows.get(layout.header);
    numbers =
        CellNumbers.learn(
            layout.rows.stream().skip(layout.header).flatMap(this::withoutLabels),
            layout.separator,
            text.dialect());
    for (int row = 0; row <= layout.header; row++) {
      nextRecord();
    }
  }

  /** Opens a table just after its header; empty if no separator gives one. */
  public static Optional<Sheet> open(Text text, HeaderFinder finder) throws IOException {
    List<Layout> layouts = new ArrayList<>();
    for (char separator : SEPARATORS) {
      List<List<String>> rows = sample(text, separator);
      finder.find(rows).ifPresent(header -> layouts.add(new Layout(separator, rows, header)));
    }
    Optional<Layout> layout =
        layouts.stream()
            .filter(Layout::splitsMostRows)
            .findFirst()
            .or(() -> layouts.stream().reduce((first, second) -> second));
    return layout.isPresent() ? Optional.of(new Sheet(text, layout.get())) : Optional.empty();
  }

  /** A name such as "2.4", or a time, says nothing about how the numbers are written. */
  private Stream<String> withoutLabels(List<String> row) {
    return IntStream.range(0, Math.min(row.size(), header.size()))
        .filter(column -> !LABEL.matcher(header.get(column)).matches())
        .mapToObj(row::get);
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(separator)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true)
        .get();
  }

  private static List<List<String>> sample(Text text, char separator) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    try (CSVParser parser =
        format(separator)
            .builder()
            .setLenientEof(true)
            .get()
            .parse(new StringReader(text.sample()))) {
      parser.stream().limit(SAMPLE_ROWS).forEach(record -> rows.add(cells(record)));
    }
    // The sample may end in the middle of a row.
    return text.isWhole() || rows.size() == SAMPLE_ROWS || rows.isEmpty()
        ? rows
        : rows.subList(0, rows.size() - 1);
  }

  private static List<String> cells(CSVRecord record) {
    String[] cells = new String[record.size()];
    Arrays.setAll(cells, column -> CellNumbers.trim(record.get(column)));
    return Arrays.asList(cells);
  }

  /** Whether a row is empty, or a comment that starts with # and has nothing in other columns. */
  public static boolean isBlank(List<String> row) {
    for (int column = 0; column < row.size(); column++) {
      if (!row.get(column).isEmpty() && !(column == 0 && row.get(0).startsWith("#"))) {
        return false;
      }
    }
    return true;
  }

  private Optional<List<String>> nextRecord() {
    line = parser.getCurrentLineNumber() + 1;
    guard.sinceLastRow = 0;
    try {
      return records.hasNext() ? Optional.of(cells(records.next())) : Optional.empty();
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw new InvalidInputException("line " + line + ": a quote is not closed", e);
      }
      throw e;
    }
  }

  public List<String> header() {
    return header;
  }

  /** The header's cells in lower case. */
  public List<String> keys() {
    return header.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
  }

  /** The empty rows that were passed over before the last row that was not empty. */
  public long emptyRowsInside() {
    return emptyRowsInside;
  }

  public CellNumbers numbers() {
    return numbers;
  }

  /** Does something with the header, and names its line in any error. */
  public <T> T atHeader(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw e.at("line " + line);
    }
  }

  /**
   * Hands over each row that is not blank, padded to the header's width, and names its line in any
   * error. A row with more cells than the header is refused.
   */
  public void forEachRow(Consumer<List<String>> action) {
    long emptyRows = 0;
    for (Optional<List<String>> next = nextRecord(); next.isPresent(); next = nextRecord()) {
      List<String> row = new ArrayList<>(next.get());
      try {
        if (isBlank(row)) {
          emptyRows += row.get(0).isEmpty() ? 1 : 0;
          continue;
        }
        emptyRowsInside = emptyRows;
        if (row.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
          throw new InvalidInputException(
              "there are "
                  + row.size()
                  + " cells under "
                  + header.size()
                  + " headers; a decimal comma, or a comma in a name, needs quotes or another"
                  + " separator");
        }
        row.addAll(Collections.nCopies(Math.max(header.size() - row.size(), 0), ""));
        action.accept(row);
      } catch (InvalidInputException e) {
        throw e.at("line " + line);
      }
    }
  }
}
