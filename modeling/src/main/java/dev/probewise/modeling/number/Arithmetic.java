package dev.probewise.modeling.number;

import dev.probewise.modeling.Internal;
import java.util.Locale;

/** How a result is computed. */
public enum Arithmetic {
  /** IEEE doubles: fast, and rounded. */
  DOUBLE,
  /** Fractions of any length. */
  EXACT;

  /** The number in this arithmetic. */
  public Real of(Real value) {
    return this == EXACT ? value.toRational() : Real.of(value.doubleValue());
  }

  public Real zero() {
    return this == EXACT ? Rational.ZERO : Real.of(0);
  }

  public Real one() {
    return this == EXACT ? Rational.ONE : Real.of(1);
  }

  /**
   * The room to leave for rounding: the given amount in doubles, and none in fractions.
   *
   * @hidden
   */
  @Internal
  public Real tolerance(double amount) {
    return this == EXACT ? Rational.ZERO : Real.of(amount);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
