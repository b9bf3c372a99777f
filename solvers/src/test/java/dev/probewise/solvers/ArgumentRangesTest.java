package dev.probewise.solvers;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.number.Rational;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentRangesTest {
  @ParameterizedTest
  @ValueSource(strings = {"-0.1", "0", "1"})
  void aToleranceMustLieStrictlyBetweenZeroAndOne(String tolerance) {
    assertThatThrownBy(() -> Algorithms.additive(Rational.of(tolerance)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("above 0 and below 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-0.1", "1.1"})
  void aCurveHasNoGainOutsideZeroToOne(String rate) {
    Curve curve =
        new Curve(List.of(Rational.ZERO, Rational.ONE), List.of(Rational.ZERO, Rational.ONE));
    assertThatThrownBy(() -> curve.gainAt(Rational.of(rate)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("between 0 and 1");
  }
}
