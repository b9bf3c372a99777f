package dev.probewise.modeling;

/** Input that can't be used. The message is one sentence for the user, and names the cause. */
public final class InvalidInputException extends IllegalArgumentException {
  public InvalidInputException(String message) {
    super(message);
  }

  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * The same error, with the place where it happened (a file, a channel) in front.
   *
   * @hidden
   */
  @Internal
  public InvalidInputException at(String place) {
    return new InvalidInputException(place + ": " + getMessage(), this);
  }
}
