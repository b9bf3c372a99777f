package dev.probewise.modeling.lp;

import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.program.Backend;
import dev.probewise.modeling.program.CheckedSolution;
import dev.probewise.modeling.program.LinearProgram;
import dev.probewise.modeling.program.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * With any number of constraints, the points that no mixture of others matches in the objective and
 * in every constraint, each in the direction of its relation.
 *
 * <p>This is Clarkson's method: a small LP either finds such a mixture among the points kept so
 * far, or a direction in which another point must be kept.
 */
final class SpaceHull implements Reduction {
  private static final long MAX_WORK = 10_000_000;

  /** For each coordinate, the relation in which a mixture must stand to a point to replace it. */
  private final List<Relation> relations;

  private long work;

  SpaceHull(List<Relation> constraints) {
    relations = Stream.concat(Stream.of(Relation.AT_LEAST), constraints.stream()).toList();
  }

  @Override
  public List<TreePoint> reduce(List<TreePoint> points) {
    Map<List<Rational>, TreePoint> distinct = new LinkedHashMap<>();
    points.forEach(point -> distinct.putIfAbsent(point.coordinates(), point));
    List<TreePoint> open = new ArrayList<>(distinct.values());
    List<TreePoint> kept = new ArrayList<>();
    keep(Collections.max(open, Comparator.comparing(TreePoint::objective)), open, kept);
    while (!open.isEmpty()) {
      CheckedSolution distance = distance(open.get(open.size() - 1), kept);
      if (distance.objective().signum() == 0) {
        open.remove(open.size() - 1);
      } else {
        keep(
            open.stream()
                .map(point -> Map.entry(charge(distance, point), point))
                .min(Map.Entry.comparingByKey())
                .orElseThrow()
                .getValue(),
            open,
            kept);
      }
    }
    return kept;
  }

  private void keep(TreePoint point, List<TreePoint> open, List<TreePoint> kept) {
    kept.add(point);
    open.removeIf(other -> replaces(point, other));
  }

  private boolean replaces(TreePoint point, TreePoint other) {
    for (int dimension = 0; dimension < relations.size(); dimension++) {
      int order = point.get(dimension).compareTo(other.get(dimension));
      if (order != 0 && Integer.signum(order) != -relations.get(dimension).slackSign()) {
        return false;
      }
    }
    return true;
  }

  /**
   * The point's cost at the LP's prices; the cheapest point lies farthest outside the kept ones.
   */
  private Real charge(CheckedSolution distance, TreePoint point) {
    Real sum = Rational.ZERO;
    for (int dimension = 0; dimension < relations.size(); dimension++) {
      sum = sum.plus(distance.dual(dimension).times(point.get(dimension)));
    }
    return sum;
  }

  /** By how much the best mixture of the kept points misses the point, negated. */
  private CheckedSolution distance(TreePoint point, List<TreePoint> kept) {
    work += kept.size() + 20;
    if (work > MAX_WORK) {
      throw new LimitException(
          "with "
              + (relations.size() - 1)
              + " constraints the hull of these trees is too large; use the columns form");
    }
    List<LinearProgram.Row> rows = new ArrayList<>();
    List<LinearProgram.Column> columns = new ArrayList<>(StandardForm.violations(relations.size()));
    for (int dimension = 0; dimension < relations.size(); dimension++) {
      rows.add(new LinearProgram.Row("coordinate", relations.get(dimension), point.get(dimension)));
    }
    rows.add(new LinearProgram.Row("weights", Relation.EQUAL, Rational.ONE));
    for (TreePoint other : kept) {
      columns.add(
          LinearProgram.Column.dense(
              "point",
              Rational.ZERO,
              Stream.concat(other.coordinates().stream(), Stream.of(Rational.ONE)).toList()));
    }
    return new LinearProgram(rows, columns, Rational.ZERO).solve(Backend.exact()).orElseThrow();
  }
}
