package dev.probewise.verification;

import java.util.Locale;

/** The method that valued a claim's reference. */
public enum Judge {
  /** The dynamic program, which gives the optimum. */
  TABLE,
  /** LPUNSAT in the columns form, priced by the table, which gives the optimum. */
  LP,
  /** A bound from above that needed no search, and a committed policy from below. */
  UPPER_BOUND,
  /** The search for the optimum, until its bounds settled the claim or its time ran out. */
  SEARCH;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
