package dev.probewise.verification;

import java.util.Locale;

/** The method that valued a claim's reference. */
public enum Judge {
  /** The dynamic program, which gives the optimum. */
  TABLE,
  /** LPUNSAT in the columns form, priced by the table, which gives the optimum. */
  LP,
  /** The hedged bound from above, and a committed policy from below. */
  UPPER_BOUND;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
