package dev.probewise.modeling.program;

import dev.probewise.modeling.Internal;

/** How a row's activity must compare with its bound. */
public enum Relation {
  AT_MOST("<=", 1),
  EQUAL("=", 0),
  AT_LEAST(">=", -1);

  private final String symbol;
  private final int slackSign;

  Relation(String symbol, int slackSign) {
    this.symbol = symbol;
    this.slackSign = slackSign;
  }

  /**
   * The coefficient of the row's slack, which is also the sign that its price must have.
   *
   * @hidden
   */
  @Internal
  public int slackSign() {
    return slackSign;
  }

  @Override
  public String toString() {
    return symbol;
  }
}
