package dev.probewise.solvers;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.number.Real;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gain as a piecewise linear function of the transmit probability, from (0, 0) to S = 1.
 *
 * @param rates the transmit probabilities of the corners, rising
 * @param gains the gain at each corner
 */
public record Curve(List<Real> rates, List<Real> gains) {
  /** Copies the lists. */
  public Curve {
    rates = List.copyOf(rates);
    gains = List.copyOf(gains);
  }

  /** The gain at a transmit probability from 0 to 1. */
  public Real gainAt(Real rate) {
    int found = Collections.binarySearch(rates, rate);
    if (found >= 0) {
      return gains.get(found);
    }
    int edge = -found - 2;
    if (edge < 0 || edge >= rates.size() - 1) {
      throw new InvalidInputException("a transmit probability is between 0 and 1, not " + rate);
    }
    return gains.get(edge).plus(slope(edge).times(rate.minus(rates.get(edge))));
  }

  /** The most of G - x S on the curve. */
  public Real bestAt(Real threshold) {
    return IntStream.range(0, rates.size())
        .mapToObj(corner -> gains.get(corner).minus(threshold.times(rates.get(corner))))
        .reduce(Real::max)
        .orElseThrow();
  }

  /** The slope between this corner and the next. */
  public Real slope(int edge) {
    return gains
        .get(edge + 1)
        .minus(gains.get(edge))
        .dividedBy(rates.get(edge + 1).minus(rates.get(edge)));
  }
}
