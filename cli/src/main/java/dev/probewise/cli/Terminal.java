package dev.probewise.cli;

import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Rows of text in aligned columns, for a person. */
final class TextTable {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final List<List<String>> rows = new ArrayList<>();

  TextTable row(Object... cells) {
    rows.add(Arrays.stream(cells).map(cell -> printable(cell.toString())).toList());
    return this;
  }

  /** A name from a file must not be able to break a line or steer the terminal. */
  static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  static void printLines(String text, PrintWriter out) {
    text.lines().forEach(line -> out.println("  " + printable(line)));
  }

  /** With {@code --exact} the fraction itself, and otherwise nine digits. */
  static String number(Real value, Arithmetic arithmetic) {
    return arithmetic == Arithmetic.EXACT ? value.toString() : value.toDecimal(9);
  }

  void print(PrintWriter out) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        line.append("  ")
            .append(row.get(column))
            .append(" ".repeat(widths[column] - row.get(column).length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
