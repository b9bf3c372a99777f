package dev.probewise.figures;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.file.internal.OutputFile;
import dev.probewise.modeling.number.Real;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * Rows under named columns, as text, HTML, LaTeX or CSV. It is immutable. Text stays text in every
 * format.
 */
public final class ResultTable {
  private static final int MAX_HTML_ROWS = 60;

  private final List<String> columns;
  private final int rowCount;

  /** Rows are made on demand, as there may be a million of them. */
  private final IntFunction<List<?>> rows;

  private final List<String> notes;

  ResultTable(List<String> columns, int rowCount, IntFunction<List<?>> rows) {
    this(columns, rowCount, rows, List.of());
  }

  private ResultTable(
      List<String> columns, int rowCount, IntFunction<List<?>> rows, List<String> notes) {
    this.notes = notes;
    this.columns = List.copyOf(columns);
    this.rowCount = rowCount;
    this.rows = rows;
  }

  static <T> ResultTable of(List<String> columns, List<T> items, Function<T, List<?>> row) {
    List<T> copy = List.copyOf(items);
    return new ResultTable(columns, copy.size(), number -> row.apply(copy.get(number)));
  }

  /** A table with no rows yet. */
  public static ResultTable withColumns(String... columns) {
    if (columns.length == 0) {
      throw new InvalidInputException("a table needs a column");
    }
    return new ResultTable(List.of(columns), 0, number -> List.of());
  }

  /**
   * This table with one more row. A cell is a {@link Real}, a {@link Number}, an {@link Optional}
   * of one, or else text.
   */
  public ResultTable row(Object... cells) {
    if (cells.length != columns.size()) {
      throw new InvalidInputException(
          "the table has "
              + columns.size()
              + " columns, but the row has "
              + cells.length
              + " cells");
    }
    List<?> row = Arrays.stream(cells).map(Optional::ofNullable).toList();
    return followedBy(new ResultTable(columns, 1, number -> row));
  }

  /**
   * This table and then the rows of another, which must have the same columns.
   *
   * @hidden
   */
  @Internal
  public ResultTable followedBy(ResultTable other) {
    if (!columns.equals(other.columns)) {
      throw new InvalidInputException(
          "the tables have different columns: " + columns + " and " + other.columns);
    }
    List<List<?>> all = new ArrayList<>(rowCount + other.rowCount);
    Stream.of(this, other)
        .forEach(
            table -> IntStream.range(0, table.rowCount).mapToObj(table.rows).forEach(all::add));
    return new ResultTable(
        columns,
        all.size(),
        all::get,
        Stream.concat(notes.stream(), other.notes.stream()).distinct().toList());
  }

  /**
   * This table with a first column that has the same value in every row.
   *
   * @hidden
   */
  @Internal
  public ResultTable labelled(String column, Object value) {
    return new ResultTable(
        Stream.concat(Stream.of(column), columns.stream()).toList(),
        rowCount,
        number -> Stream.concat(Stream.of(value), rows.apply(number).stream()).toList(),
        notes);
  }

  /** This table with a line beneath it, in every format but CSV. */
  ResultTable withNote(String note) {
    return new ResultTable(
        columns, rowCount, rows, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  private List<Cell> header() {
    return columns.stream().map(Cell::of).toList();
  }

  private List<List<Cell>> cells(int limit) {
    return IntStream.range(0, Math.min(rowCount, limit))
        .mapToObj(number -> rows.apply(number).stream().map(Cell::of).toList())
        .toList();
  }

  private static boolean isNumeric(List<List<Cell>> body, int column) {
    return body.stream().anyMatch(row -> row.get(column).numeric());
  }

  /** An HTML table of the first 60 rows, which takes its colours from the page. */
  public String html() {
    List<List<Cell>> body = cells(MAX_HTML_ROWS);
    BiFunction<String, List<Cell>, String> line =
        (tag, row) ->
            IntStream.range(0, row.size())
                .mapToObj(
                    column ->
                        "<"
                            + tag
                            + (isNumeric(body, column) ? "" : " style=\"text-align:left\"")
                            + ">"
                            + Escape.xml(row.get(column).text())
                            + "</"
                            + tag
                            + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    return "<table class=\""
        + Html.NO_MATH
        + "\">\n<thead>"
        + line.apply("th", header())
        + "</thead>\n<tbody>\n"
        + body.stream().map(row -> line.apply("td", row)).collect(Collectors.joining())
        + Stream.concat(
                Stream.of("… and " + (rowCount - body.size()) + " more rows")
                    .filter(any -> rowCount > body.size()),
                notes.stream())
            .map(
                note ->
                    "<tr><td style=\"text-align:left\" colspan=\""
                        + columns.size()
                        + "\">"
                        + Escape.xml(note)
                        + "</td></tr>\n")
            .collect(Collectors.joining())
        + "</tbody>\n</table>\n";
  }

  /** A {@code tabular} that needs no package. */
  public String latex() {
    List<List<Cell>> body = cells(rowCount);
    Function<List<Cell>, String> line =
        row -> row.stream().map(Cell::latex).collect(Collectors.joining(" & ", "", " \\\\\n"));
    return IntStream.range(0, columns.size())
            .mapToObj(column -> isNumeric(body, column) ? "r" : "l")
            .collect(Collectors.joining("", "\\begin{tabular}{", "}\n\\hline\n"))
        + line.apply(header())
        + "\\hline\n"
        + body.stream().map(line).collect(Collectors.joining())
        + "\\hline\n"
        + notes.stream()
            .map(
                note ->
                    "\\multicolumn{" + columns.size() + "}{l}{" + Escape.latex(note) + "} \\\\\n")
            .collect(Collectors.joining())
        + "\\end{tabular}\n";
  }

  /**
   * CSV, with numbers as decimals in full. Text that a spreadsheet would take for a formula gets an
   * apostrophe in front.
   */
  public String csv() {
    CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    return OutputFile.asText(
        out -> {
          for (int number = -1; number < rowCount; number++) {
            format.printRecord(
                out,
                (number < 0 ? columns : rows.apply(number))
                    .stream().map(cell -> Cell.of(cell).data()).toArray());
          }
        });
  }

  /**
   * Writes the table, whole or not at all, to a {@code .tex} or a {@code .csv} file.
   *
   * @throws InvalidInputException if the name has another ending, or the file can't be written
   */
  public void write(Path file) {
    FileKind.TABLE.write(file, ending -> ending.equals("csv") ? csv() : latex());
  }

  /** Aligned columns of plain text. */
  @Override
  public String toString() {
    List<List<String>> lines =
        IntStream.range(-1, rowCount)
            .mapToObj(
                number ->
                    (number < 0 ? columns : rows.apply(number))
                        .stream().map(cell -> Cell.of(cell).plain()).toList())
            .toList();
    int[] widths =
        IntStream.range(0, columns.size())
            .map(
                column ->
                    lines.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .toArray();
    return lines.stream()
            .map(
                row ->
                    IntStream.range(0, widths.length)
                        .mapToObj(
                            column ->
                                row.get(column)
                                    + " ".repeat(widths[column] - row.get(column).length()))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
            .collect(Collectors.joining("\n"))
        + notes.stream().map(note -> "\n" + Escape.plain(note)).collect(Collectors.joining());
  }
}
