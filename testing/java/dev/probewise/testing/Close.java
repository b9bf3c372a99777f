package dev.probewise.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;

/** Compares a result with an exact value: a fraction must equal it, and a double must be near. */
public final class Close {
  private Close() {}

  public static void assertClose(Real actual, Real expected, double tolerance, Object context) {
    if (actual.arithmetic() == Arithmetic.EXACT && expected.arithmetic() == Arithmetic.EXACT) {
      assertThat(actual).as("%s", context).isEqualTo(expected);
    } else {
      assertThat(actual.doubleValue())
          .as("%s", context)
          .isCloseTo(expected.doubleValue(), within(tolerance));
    }
  }
}
