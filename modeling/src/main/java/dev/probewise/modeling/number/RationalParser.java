package dev.probewise.modeling.number;

import dev.probewise.modeling.InvalidInputException;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Reads decimals and fractions exactly, never through a double. */
final class RationalParser {
  private static final int MAX_LENGTH = 100_000;
  private static final int MAX_EXPONENT = 1000;

  private RationalParser() {}

  static Rational parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new InvalidInputException("a number has more than " + MAX_LENGTH + " characters");
    }
    int slash = text.indexOf('/');
    if (slash < 0) {
      return decimal(text, text);
    }
    Rational denominator = decimal(text.substring(slash + 1), text);
    if (denominator.signum() == 0) {
      throw new InvalidInputException(quoted(text) + " divides by zero");
    }
    return decimal(text.substring(0, slash), text).dividedBy(denominator);
  }

  private static Rational decimal(String part, String whole) {
    BigDecimal value;
    try {
      value = new BigDecimal(part.strip());
    } catch (NumberFormatException e) {
      throw new InvalidInputException(quoted(whole) + " is not a decimal or a fraction", e);
    }
    int scale = value.scale();
    if (Math.abs((long) scale) > MAX_EXPONENT + part.length()) {
      throw new InvalidInputException(quoted(whole) + " has an exponent beyond " + MAX_EXPONENT);
    }
    return Rational.of(
        value.unscaledValue().multiply(BigInteger.TEN.pow(Math.max(-scale, 0))),
        BigInteger.TEN.pow(Math.max(scale, 0)));
  }

  private static String quoted(String text) {
    return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }
}
