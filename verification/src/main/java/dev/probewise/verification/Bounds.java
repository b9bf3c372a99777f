package dev.probewise.verification;

import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.Policy;

/**
 * What is known of a claim's reference value.
 *
 * @param witness a policy that earns {@code lower}
 */
public record Bounds(Real lower, Real upper, Policy witness, Judge judge) {
  /** Whether the two bounds meet. */
  public boolean isTight() {
    return lower.compareTo(upper) == 0;
  }
}
