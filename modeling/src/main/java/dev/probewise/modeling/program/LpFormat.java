package dev.probewise.modeling.program;

import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.program.LinearProgram.Column;
import dev.probewise.modeling.program.LinearProgram.Entry;
import dev.probewise.modeling.program.LinearProgram.Row;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** The CPLEX LP format. */
final class LpFormat {
  /** Some readers limit the length of a line. */
  private static final int WIDTH = 100;

  private LpFormat() {}

  private record Term(Rational coefficient, String column) {}

  static void write(PortableProgram program, Writer out) throws IOException {
    // The objective lists its zeros too: readers number the columns as they first meet them.
    List<Term> objective = new ArrayList<>();
    List<List<Term>> sums = new ArrayList<>();
    program.rows().forEach(row -> sums.add(new ArrayList<>()));
    for (Column column : program.columns()) {
      objective.add(new Term(column.objective(), column.name()));
      for (Entry entry : column.entries()) {
        sums.get(entry.row()).add(new Term(entry.coefficient(), column.name()));
      }
    }
    List<Term> emptySum = List.of(new Term(Rational.ZERO, program.columns().get(0).name()));

    out.write(
        """
        \\ Written by Probewise. Solve with: glpsol --lp FILE
        \\ This file's maximum is the optimum that Probewise reports.
        \\ (For a model that minimises, it is minus that optimum.)
        Maximize
        """);
    writeSum(program.objectiveName(), objective, out);
    out.write("\nSubject To\n");
    for (int number = 0; number < sums.size(); number++) {
      Row row = program.rows().get(number);
      writeSum(row.name(), sums.get(number).isEmpty() ? emptySum : sums.get(number), out);
      out.write(" " + row.relation() + " " + PortableProgram.digits(row.bound()) + "\n");
    }
    out.write("End\n");
  }

  private static void writeSum(String name, List<Term> terms, Writer out) throws IOException {
    out.write(" " + name + ":");
    int used = name.length() + 2;
    for (Term term : terms) {
      boolean negative = term.coefficient.signum() < 0;
      String text =
          (negative ? " - " : " + ")
              + PortableProgram.digits(negative ? term.coefficient.negate() : term.coefficient)
              + " "
              + term.column;
      if (used + text.length() > WIDTH) {
        out.write("\n  ");
        used = 2;
      }
      out.write(text);
      used += text.length();
    }
  }
}
