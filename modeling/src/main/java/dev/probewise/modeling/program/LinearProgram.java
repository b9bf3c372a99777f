package dev.probewise.modeling.program;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Maximise {@code constant} plus the sum of objective times value over the columns, subject to the
 * rows, with every column's value at least 0. All coefficients are exact.
 */
public record LinearProgram(List<Row> rows, List<Column> columns, Rational constant) {
  /** A constraint: the row's activity stands in this relation to the bound. */
  public record Row(String name, Relation relation, Rational bound) {}

  /** A variable, with its non-zero coefficients. */
  public record Column(String name, Rational objective, List<Entry> entries) {
    /** Copies the entries, without the zeros. */
    public Column {
      entries = entries.stream().filter(entry -> entry.coefficient.signum() != 0).toList();
      if (entries.size() > 1
          && entries.stream().mapToInt(Entry::row).distinct().count() < entries.size()) {
        throw new InvalidInputException("the column " + name + " has two entries for one row");
      }
    }

    /** A column with one coefficient for each row, in order. */
    public static Column dense(String name, Rational objective, List<Rational> coefficients) {
      return new Column(
          name,
          objective,
          IntStream.range(0, coefficients.size())
              .mapToObj(row -> new Entry(row, coefficients.get(row)))
              .toList());
    }

    public Rational coefficient(int row) {
      return entries.stream()
          .filter(entry -> entry.row == row)
          .map(Entry::coefficient)
          .findFirst()
          .orElse(Rational.ZERO);
    }
  }

  /** A column's coefficient in the row with this number. A column has at most one for each row. */
  public record Entry(int row, Rational coefficient) {}

  /** Copies the lists. */
  public LinearProgram {
    rows = List.copyOf(rows);
    columns = List.copyOf(columns);
    for (Column column : columns) {
      for (Entry entry : column.entries) {
        if (entry.row < 0 || entry.row >= rows.size()) {
          throw new InvalidInputException(
              "the column "
                  + column.name
                  + " has an entry for row "
                  + entry.row
                  + ", but there are "
                  + rows.size()
                  + " rows");
        }
      }
    }
  }

  /**
   * Solves this program, and checks the answer: primal and dual feasibility, and the duality gap.
   *
   * <p>A floating-point back end gets a scaled copy. If its answer fails the check, or it finds
   * none, the exact back end decides, and the solution names that one.
   *
   * @return empty if the program is infeasible, which is always settled in fractions
   * @throws InvalidInputException if the program is unbounded
   * @throws LimitException if the program is too large for the back end, or needs the exact one and
   *     is too large for that
   */
  public Optional<CheckedSolution> solve(Backend backend) {
    Optional<CheckedSolution> solution = solveWithoutRepair(backend);
    return solution.isPresent() || backend instanceof ExactBackend
        ? solution
        : solveWithoutRepair(Backend.exact())
            .map(exact -> backend.arithmetic() == Arithmetic.EXACT ? exact : exact.rounded());
  }

  /**
   * As {@link #solve}, but empty also if a floating-point back end's answer fails the check.
   *
   * @hidden
   */
  @Internal
  public Optional<CheckedSolution> solveWithoutRepair(Backend backend) {
    if (!backend.fits(rows.size(), columns.size())) {
      throw new LimitException(
          "an LP of "
              + rows.size()
              + " rows and "
              + columns.size()
              + " columns is too large for the back end "
              + backend.name()
              + "; use the columns form");
    }
    if (backend.arithmetic() == Arithmetic.EXACT) {
      return backend
          .propose(this)
          .map(
              answer -> {
                AnswerCheck.flaw(this, answer, Arithmetic.EXACT)
                    .ifPresent(
                        flaw -> {
                          throw new IllegalStateException(
                              "the back end " + backend.name() + " is wrong: " + flaw);
                        });
                return new CheckedSolution(this, answer, backend, Arithmetic.EXACT);
              });
    }
    Scaling scaling = new Scaling(this);
    return backend
        .propose(scaling.scaled())
        .filter(answer -> AnswerCheck.flaw(scaling.scaled(), answer, Arithmetic.DOUBLE).isEmpty())
        .map(
            answer ->
                new CheckedSolution(this, scaling.restore(answer), backend, Arithmetic.DOUBLE));
  }

  @Override
  public String toString() {
    return "linear program ("
        + rows.size()
        + (rows.size() == 1 ? " row, " : " rows, ")
        + columns.size()
        + (columns.size() == 1 ? " column)" : " columns)");
  }
}
