package dev.probewise.modeling.program;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The two-phase revised simplex method in fractions, with an explicit inverse of the basis.
 *
 * <p>Doubles suggest the entering column and fractions confirm it. After a long run of degenerate
 * pivots Bland's rule takes over, so the method ends.
 */
final class ExactSimplex {
  private final int rowCount;
  private final int structuralCount;

  /** The program's columns, then the slacks. Numbers past these stand for artificial columns. */
  private final List<LinearProgram.Column> columns;

  private final int[] basis;
  private final Rational[][] inverse;
  private final Rational[] values;
  private final Rational[] prices;
  private boolean seekingFeasibility = true;

  ExactSimplex(LinearProgram program) {
    rowCount = program.rows().size();
    structuralCount = program.columns().size();
    columns = new ArrayList<>(program.columns());
    basis = new int[rowCount];
    inverse = new Rational[rowCount][rowCount];
    values = new Rational[rowCount];
    prices = new Rational[rowCount];
    Arrays.fill(prices, Rational.ZERO);
    for (int number = 0; number < rowCount; number++) {
      LinearProgram.Row row = program.rows().get(number);
      if (row.relation() != Relation.EQUAL) {
        columns.add(
            new LinearProgram.Column(
                "slack",
                Rational.ZERO,
                List.of(new LinearProgram.Entry(number, Rational.of(row.relation().slackSign())))));
      }
      Arrays.fill(inverse[number], Rational.ZERO);
      inverse[number][number] = Rational.of(row.bound().signum() < 0 ? -1 : 1);
      values[number] = row.bound().times(inverse[number][number]);
    }
    Arrays.setAll(basis, row -> columns.size() + row);
  }

  Optional<Backend.Answer> solve() {
    replaceIdleArtificials();
    optimise();
    if (IntStream.range(0, rowCount)
        .anyMatch(row -> isArtificial(row) && values[row].signum() > 0)) {
      return Optional.empty();
    }
    replaceIdleArtificials();
    seekingFeasibility = false;
    optimise();
    List<Real> primal = new ArrayList<>(Collections.nCopies(structuralCount, Rational.ZERO));
    for (int row = 0; row < rowCount; row++) {
      if (basis[row] < structuralCount) {
        primal.set(basis[row], values[row]);
      }
    }
    return Optional.of(new Backend.Answer(primal, List.<Real>of(prices)));
  }

  private boolean isArtificial(int row) {
    return basis[row] >= columns.size();
  }

  /**
   * An artificial at 0 can leave for any column that touches it. If none does, its row is
   * redundant.
   */
  private void replaceIdleArtificials() {
    for (int row = 0; row < rowCount; row++) {
      for (int column = 0;
          column < columns.size() && isArtificial(row) && values[row].signum() == 0;
          column++) {
        if (dot(inverse[row], column).signum() != 0) {
          pivot(row, column, direction(column));
        }
      }
    }
  }

  private void optimise() {
    Arrays.fill(prices, Rational.ZERO);
    for (int row = 0; row < rowCount; row++) {
      addMultiple(prices, objective(basis[row]), inverse[row]);
    }
    int stalled = 0;
    while (true) {
      int entering = stalled > 20 * rowCount ? -1 : suggestedColumn();
      if (entering < 0 || reducedCost(entering).signum() <= 0) {
        entering =
            IntStream.range(0, columns.size())
                .filter(column -> reducedCost(column).signum() > 0)
                .findFirst()
                .orElse(-1);
      }
      if (entering < 0) {
        return;
      }
      Rational[] direction = direction(entering);
      int leaving = leavingRow(direction);
      stalled = values[leaving].signum() == 0 ? stalled + 1 : 0;
      Rational reducedCost = reducedCost(entering);
      pivot(leaving, entering, direction);
      addMultiple(prices, reducedCost, inverse[leaving]);
    }
  }

  private Rational objective(int column) {
    if (column >= columns.size()) {
      return seekingFeasibility ? Rational.ONE.negate() : Rational.ZERO;
    }
    return seekingFeasibility ? Rational.ZERO : columns.get(column).objective();
  }

  private Rational reducedCost(int column) {
    return objective(column).minus(dot(prices, column));
  }

  private int suggestedColumn() {
    double[] rounded = Arrays.stream(prices).mapToDouble(Rational::doubleValue).toArray();
    int best = -1;
    double largest = 0;
    for (int column = 0; column < columns.size(); column++) {
      double reducedCost = objective(column).doubleValue();
      for (LinearProgram.Entry entry : columns.get(column).entries()) {
        reducedCost -= rounded[entry.row()] * entry.coefficient().doubleValue();
      }
      if (reducedCost > largest) {
        largest = reducedCost;
        best = column;
      }
    }
    return best;
  }

  private Rational dot(Rational[] vector, int column) {
    Rational sum = Rational.ZERO;
    for (LinearProgram.Entry entry : columns.get(column).entries()) {
      sum = sum.plus(vector[entry.row()].times(entry.coefficient()));
    }
    return sum;
  }

  private Rational[] direction(int column) {
    Rational[] direction = new Rational[rowCount];
    Arrays.setAll(direction, row -> dot(inverse[row], column));
    return direction;
  }

  private int leavingRow(Rational[] direction) {
    int leaving = -1;
    Rational smallest = Rational.ZERO;
    for (int row = 0; row < rowCount; row++) {
      if (direction[row].signum() > 0) {
        Rational step = values[row].dividedBy(direction[row]);
        int order = leaving < 0 ? -1 : step.compareTo(smallest);
        if (order < 0 || (order == 0 && basis[row] < basis[leaving])) {
          leaving = row;
          smallest = step;
        }
      }
    }
    if (leaving < 0) {
      throw new InvalidInputException("the linear program is unbounded");
    }
    return leaving;
  }

  private void pivot(int leaving, int entering, Rational[] direction) {
    Rational factor = Rational.ONE.dividedBy(direction[leaving]);
    Rational[] pivotRow = inverse[leaving];
    Arrays.setAll(pivotRow, row -> pivotRow[row].times(factor));
    values[leaving] = values[leaving].times(factor);
    for (int row = 0; row < rowCount; row++) {
      if (row != leaving) {
        addMultiple(inverse[row], direction[row].negate(), pivotRow);
        values[row] = values[row].minus(direction[row].times(values[leaving]));
      }
    }
    basis[leaving] = entering;
  }

  private static void addMultiple(Rational[] target, Rational factor, Rational[] source) {
    if (factor.signum() != 0) {
      Arrays.setAll(target, row -> target[row].plus(factor.times(source[row])));
    }
  }
}
