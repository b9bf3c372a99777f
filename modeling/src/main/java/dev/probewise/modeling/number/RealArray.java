package dev.probewise.modeling.number;

import dev.probewise.modeling.Internal;
import java.util.Arrays;

/**
 * A mutable array of numbers in one arithmetic. In doubles it holds no object for each number.
 *
 * @hidden
 */
@Internal
public final class RealArray {
  private static final double[] NO_DOUBLES = {};
  private static final Rational[] NO_FRACTIONS = {};

  private final boolean exact;
  private final double[] doubles;
  private final Rational[] fractions;

  /** An array of zeros. */
  public RealArray(int length, Arithmetic arithmetic) {
    exact = arithmetic == Arithmetic.EXACT;
    doubles = exact ? NO_DOUBLES : new double[length];
    fractions = exact ? new Rational[length] : NO_FRACTIONS;
    Arrays.fill(fractions, Rational.ZERO);
  }

  public int length() {
    return exact ? fractions.length : doubles.length;
  }

  public Real get(int index) {
    return exact ? fractions[index] : Real.of(doubles[index]);
  }

  /** Stores a number. An exact array refuses a rounded one, so that it can't pass for exact. */
  public void set(int index, Real value) {
    if (exact) {
      fractions[index] = (Rational) value;
    } else {
      doubles[index] = value.doubleValue();
    }
  }

  public void add(int index, Real value) {
    set(index, get(index).plus(value));
  }

  /** A copy, rounded to doubles. */
  public double[] toDoubles() {
    return exact
        ? Arrays.stream(fractions).mapToDouble(Rational::doubleValue).toArray()
        : doubles.clone();
  }
}
