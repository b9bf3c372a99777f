package dev.probewise.modeling.lp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * With one constraint, the upper hull of (activity, objective). A point below it is beaten by a
 * mixture with the same activity, whatever the constraint's relation and bound.
 */
final class PlaneHull implements Reduction {
  @Override
  public List<TreePoint> reduce(List<TreePoint> points) {
    List<TreePoint> sorted = new ArrayList<>(points);
    sorted.sort(
        Comparator.comparing((TreePoint point) -> point.get(1))
            .thenComparing(TreePoint::objective, Comparator.reverseOrder()));
    List<TreePoint> hull = new ArrayList<>();
    for (TreePoint point : sorted) {
      if (!hull.isEmpty() && hull.get(hull.size() - 1).get(1).equals(point.get(1))) {
        continue;
      }
      while (hull.size() >= 2
          && compareSlopes(
                  hull.get(hull.size() - 2),
                  hull.get(hull.size() - 1),
                  hull.get(hull.size() - 1),
                  point)
              <= 0) {
        hull.remove(hull.size() - 1);
      }
      hull.add(point);
    }
    return hull;
  }

  /** The edges of a sum of hulls are those of both, by falling slope. */
  @Override
  public List<TreePoint> sums(List<TreePoint> left, List<TreePoint> right) {
    List<TreePoint> sums = new ArrayList<>();
    int first = 0;
    int second = 0;
    while (first < left.size() && second < right.size()) {
      sums.add(left.get(first).plus(right.get(second)));
      int order =
          first == left.size() - 1
              ? -1
              : second == right.size() - 1
                  ? 1
                  : compareSlopes(
                      left.get(first),
                      left.get(first + 1),
                      right.get(second),
                      right.get(second + 1));
      first += order >= 0 ? 1 : 0;
      second += order <= 0 ? 1 : 0;
    }
    return sums;
  }

  private static int compareSlopes(
      TreePoint from, TreePoint to, TreePoint otherFrom, TreePoint otherTo) {
    return to.objective()
        .minus(from.objective())
        .times(otherTo.get(1).minus(otherFrom.get(1)))
        .compareTo(
            otherTo.objective().minus(otherFrom.objective()).times(to.get(1).minus(from.get(1))));
  }
}
