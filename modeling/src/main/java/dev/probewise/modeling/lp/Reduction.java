package dev.probewise.modeling.lp;

import dev.probewise.modeling.LimitException;
import java.util.ArrayList;
import java.util.List;

/** Which of a subtree's alternatives the enumeration keeps. */
interface Reduction {
  /** The most columns of a trees form. */
  int MAX_TREES = 300_000;

  /** Keeps everything. */
  Reduction NONE = points -> points;

  List<TreePoint> reduce(List<TreePoint> points);

  /** The reduced set of all sums of one point from each reduced set. */
  default List<TreePoint> sums(List<TreePoint> left, List<TreePoint> right) {
    requireFit((long) left.size() * right.size());
    List<TreePoint> sums = new ArrayList<>();
    left.forEach(first -> right.forEach(second -> sums.add(first.plus(second))));
    return left.size() == 1 || right.size() == 1 ? sums : reduce(sums);
  }

  static void requireFit(long trees) {
    if (trees > MAX_TREES) {
      throw new LimitException(
          "this form would list at least "
              + trees
              + " trees, and its limit is "
              + MAX_TREES
              + "; use the columns form");
    }
  }
}
