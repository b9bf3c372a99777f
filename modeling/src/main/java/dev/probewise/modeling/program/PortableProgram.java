package dev.probewise.modeling.program;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.program.LinearProgram.Column;
import dev.probewise.modeling.program.LinearProgram.Entry;
import dev.probewise.modeling.program.LinearProgram.Row;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * A program as every reader of LP and MPS files takes it: with safe names, no constant, and at
 * least one row and one column.
 */
record PortableProgram(String objectiveName, List<Row> rows, List<Column> columns) {
  static PortableProgram of(LinearProgram program) {
    List<Row> rows = new ArrayList<>(program.rows());
    List<Column> columns = new ArrayList<>(program.columns());
    // GLPK refuses a constant in an LP file, and readers disagree on its sign in an MPS file.
    if (program.constant().signum() != 0 || rows.isEmpty() || columns.isEmpty()) {
      columns.add(
          new Column(
              "constant", program.constant(), List.of(new Entry(rows.size(), Rational.ONE))));
      rows.add(new Row("constant_is_one", Relation.EQUAL, Rational.ONE));
    }

    List<String> wanted = new ArrayList<>();
    rows.forEach(row -> wanted.add(row.name()));
    columns.forEach(column -> wanted.add(column.name()));
    wanted.add("objective");
    Iterator<String> names = SafeNames.of(wanted).iterator();
    rows.replaceAll(row -> new Row(names.next(), row.relation(), row.bound()));
    columns.replaceAll(column -> new Column(names.next(), column.objective(), column.entries()));
    return new PortableProgram(names.next(), rows, columns);
  }

  /** Digits that read back as the nearest double. */
  static String digits(Rational number) {
    double nearest = number.doubleValue();
    if (Double.isInfinite(nearest)) {
      throw new InvalidInputException(
          "LP and MPS files hold doubles, and " + number.toDecimal(3) + " is too large for one");
    }
    String digits = Double.toString(nearest);
    return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
  }
}
