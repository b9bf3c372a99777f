package dev.probewise.modeling.file.internal;

import java.util.regex.Pattern;

/**
 * Keeps a user's text from being taken for a formula by a spreadsheet: an apostrophe goes in front.
 */
public final class FormulaGuard {
  private static final Pattern NEEDS_GUARD = Pattern.compile("(?s)'*[-=+@\\h\\v].*");

  private FormulaGuard() {}

  /** The text as it is written to a cell. */
  public static String add(String text) {
    return NEEDS_GUARD.matcher(text).matches() ? "'" + text : text;
  }

  /** The text that a cell stands for. */
  public static String remove(String cell) {
    return cell.startsWith("'") && NEEDS_GUARD.matcher(cell).matches() ? cell.substring(1) : cell;
  }
}
