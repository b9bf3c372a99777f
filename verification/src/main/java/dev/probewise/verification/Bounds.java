package dev.probewise.verification;

import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.Policy;
import java.util.Optional;

/**
 * What is known of a claim's reference value.
 *
 * @param witness a policy that earns {@code lower}
 * @param multiplier where LPUNSAT was solved, the price of its rate
 */
public record Bounds(
    Real lower, Real upper, Policy witness, Judge judge, Optional<Real> multiplier) {
  /** Whether the two bounds meet. */
  public boolean isTight() {
    return lower.compareTo(upper) == 0;
  }
}
