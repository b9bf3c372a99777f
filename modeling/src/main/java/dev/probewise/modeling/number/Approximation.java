package dev.probewise.modeling.number;

/** A number that has been through floating point. */
record Approximation(double doubleValue) implements Real {
  @Override
  public Real plus(Real other) {
    return new Approximation(doubleValue + other.doubleValue());
  }

  @Override
  public Real minus(Real other) {
    return new Approximation(doubleValue - other.doubleValue());
  }

  @Override
  public Real times(Real other) {
    return new Approximation(doubleValue * other.doubleValue());
  }

  @Override
  public Real dividedBy(Real other) {
    return new Approximation(doubleValue / other.doubleValue());
  }

  @Override
  public Real negate() {
    return new Approximation(0 - doubleValue);
  }

  @Override
  public int signum() {
    return compare(doubleValue, 0);
  }

  @Override
  public Rational toRational() {
    return Rational.exactly(doubleValue);
  }

  @Override
  public Arithmetic arithmetic() {
    return Arithmetic.DOUBLE;
  }

  @Override
  public int compareTo(Real other) {
    return compare(doubleValue, other.doubleValue());
  }

  @Override
  public String toString() {
    return Double.toString(doubleValue);
  }

  /** Unlike {@link Double#compare}, the two zeros are equal. */
  static int compare(double left, double right) {
    return left < right ? -1 : left > right ? 1 : 0;
  }
}
