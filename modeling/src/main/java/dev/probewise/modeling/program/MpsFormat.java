package dev.probewise.modeling.program;

import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.program.LinearProgram.Column;
import dev.probewise.modeling.program.LinearProgram.Entry;
import dev.probewise.modeling.program.LinearProgram.Row;
import java.io.IOException;
import java.io.Writer;

/** Free MPS. It minimises, since OBJSENSE is an extension that GLPK 5.0 refuses. */
final class MpsFormat {
  private MpsFormat() {}

  static void write(PortableProgram program, Writer out) throws IOException {
    out.write(
        """
        * Written by Probewise. Solve with: glpsol --freemps FILE
        * MPS has no portable way to maximise, so the objective is negated:
        * this file's minimum is MINUS the optimum that Probewise reports.
        * (For a model that minimises, it is that optimum itself.)
        NAME probewise
        ROWS
        """);
    out.write(" N " + program.objectiveName() + "\n");
    for (Row row : program.rows()) {
      out.write(" " + letter(row.relation()) + " " + row.name() + "\n");
    }
    out.write("COLUMNS\n");
    for (Column column : program.columns()) {
      // A zero is written too, or a column with no entries would vanish.
      writeCell(column.name(), program.objectiveName(), column.objective().negate(), out);
      for (Entry entry : column.entries()) {
        writeCell(column.name(), program.rows().get(entry.row()).name(), entry.coefficient(), out);
      }
    }
    out.write("RHS\n");
    for (Row row : program.rows()) {
      if (row.bound().signum() != 0) {
        writeCell("RHS", row.name(), row.bound(), out);
      }
    }
    out.write("ENDATA\n");
  }

  private static char letter(Relation relation) {
    return switch (relation) {
      case AT_MOST -> 'L';
      case EQUAL -> 'E';
      case AT_LEAST -> 'G';
    };
  }

  private static void writeCell(String column, String row, Rational value, Writer out)
      throws IOException {
    out.write(" " + column + " " + row + " " + PortableProgram.digits(value) + "\n");
  }
}
