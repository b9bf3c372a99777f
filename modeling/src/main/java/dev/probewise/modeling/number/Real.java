package dev.probewise.modeling.number;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A number that is either an exact {@link Rational} or a rounded double.
 *
 * <p>A result is exact only if every operand was, so an algorithm is written once for both
 * arithmetics and its answer tells which one it rests on.
 */
public sealed interface Real extends Comparable<Real> permits Rational, Approximation {
  /** A rounded number. */
  static Real of(double value) {
    return new Approximation(value);
  }

  Real plus(Real other);

  Real minus(Real other);

  Real times(Real other);

  Real dividedBy(Real other);

  Real negate();

  int signum();

  /** The nearest double. */
  double doubleValue();

  /** This number as a fraction; for a rounded number, the exact value of its double. */
  Rational toRational();

  Arithmetic arithmetic();

  default Real abs() {
    return signum() < 0 ? negate() : this;
  }

  default Real max(Real other) {
    return compareTo(other) >= 0 ? this : other;
  }

  default Real min(Real other) {
    return compareTo(other) <= 0 ? this : other;
  }

  default boolean exceeds(Real other) {
    return compareTo(other) > 0;
  }

  /** A decimal with at most this many significant digits, the same in every locale. */
  default String toDecimal(int digits) {
    Rational value = toRational();
    BigDecimal rounded =
        new BigDecimal(value.numerator())
            .divide(new BigDecimal(value.denominator()), new MathContext(digits))
            .stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale();
    return exponent > -6 && exponent < 16 ? rounded.toPlainString() : rounded.toString();
  }
}
