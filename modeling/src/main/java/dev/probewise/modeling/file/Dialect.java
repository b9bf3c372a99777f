package dev.probewise.modeling.file;

import dev.probewise.modeling.InvalidInputException;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What a text file does not say about itself. Everything is detected unless it is given here.
 *
 * @param encoding for a file with no byte-order mark
 * @param decimalMark a point or a comma
 * @param notes is told of each assumption that the reader makes
 */
public record Dialect(
    Optional<Charset> encoding, Optional<Character> decimalMark, Consumer<String> notes) {
  /** Checks the decimal mark. */
  public Dialect {
    if (decimalMark.filter(mark -> mark != '.' && mark != ',').isPresent()) {
      throw new InvalidInputException(
          "the decimal mark is a point or a comma, not '" + decimalMark.get() + "'");
    }
  }

  /** Detects everything, and logs its assumptions as warnings. */
  public static Dialect detected() {
    return new Dialect(
        Optional.empty(),
        Optional.empty(),
        note -> System.getLogger("dev.probewise").log(System.Logger.Level.WARNING, note));
  }
}
