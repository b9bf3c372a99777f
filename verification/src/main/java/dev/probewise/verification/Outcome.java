package dev.probewise.verification;

import java.util.Locale;

/** What became of a claim. */
public enum Outcome {
  HOLDS,
  /** Always settled in fractions. */
  REFUTED,
  /** The bounds within reach settle it neither way. */
  UNDECIDED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
