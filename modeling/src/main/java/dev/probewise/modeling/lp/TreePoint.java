package dev.probewise.modeling.lp;

import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.policy.DecisionTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A tree as a point: its value of the maximand, then of each constraint's measure. While a fork is
 * being put together, the point is a partial sum and holds the branches chosen so far.
 */
record TreePoint(List<Rational> coordinates, List<DecisionTree> trees) {
  Rational objective() {
    return coordinates.get(0);
  }

  Rational get(int dimension) {
    return coordinates.get(dimension);
  }

  TreePoint plus(TreePoint other) {
    Rational[] sum = new Rational[coordinates.size()];
    Arrays.setAll(sum, dimension -> get(dimension).plus(other.get(dimension)));
    List<DecisionTree> both = new ArrayList<>(trees);
    both.addAll(other.trees);
    return new TreePoint(List.of(sum), both);
  }

  TreePoint times(Rational probability) {
    return new TreePoint(coordinates.stream().map(probability::times).toList(), trees);
  }
}
