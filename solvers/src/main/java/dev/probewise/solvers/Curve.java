package dev.probewise.solvers;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.number.Real;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gain as a piecewise linear function of the transmit probability, from (0, 0) to S = 1.
 *
 * @param transmitProbabilities those of the corners, rising
 * @param gains the gain at each corner
 */
public record Curve(List<Real> transmitProbabilities, List<Real> gains) {
  /** Copies the lists, and checks their lengths. */
  public Curve {
    transmitProbabilities = List.copyOf(transmitProbabilities);
    gains = List.copyOf(gains);
    if (gains.size() != transmitProbabilities.size() || gains.size() < 2) {
      throw new InvalidInputException("a curve needs at least two corners, each with a gain");
    }
  }

  /** The gain at a transmit probability from 0 to 1. */
  public Real gainAt(Real rate) {
    if (Double.isNaN(rate.doubleValue())) {
      throw new InvalidInputException("a transmit probability is between 0 and 1, not NaN");
    }
    int found = Collections.binarySearch(transmitProbabilities, rate);
    if (found >= 0) {
      return gains.get(found);
    }
    int edge = -found - 2;
    if (edge < 0 || edge >= transmitProbabilities.size() - 1) {
      throw new InvalidInputException("a transmit probability is between 0 and 1, not " + rate);
    }
    return gains.get(edge).plus(slope(edge).times(rate.minus(transmitProbabilities.get(edge))));
  }

  /** The most of G - x S on the curve. */
  public Real bestAt(Real threshold) {
    return IntStream.range(0, transmitProbabilities.size())
        .mapToObj(
            corner -> gains.get(corner).minus(threshold.times(transmitProbabilities.get(corner))))
        .reduce(Real::max)
        .orElseThrow();
  }

  /** The slope between this corner and the next. */
  public Real slope(int edge) {
    return gains
        .get(edge + 1)
        .minus(gains.get(edge))
        .dividedBy(transmitProbabilities.get(edge + 1).minus(transmitProbabilities.get(edge)));
  }
}
