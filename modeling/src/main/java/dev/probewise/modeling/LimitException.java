package dev.probewise.modeling;

/** A job too large for its method. The message gives the size, and a method that would work. */
public final class LimitException extends RuntimeException {
  public LimitException(String message) {
    super(message);
  }

  /**
   * The same refusal, with the file that it concerns in front.
   *
   * @hidden
   */
  @Internal
  public LimitException at(String place) {
    return new LimitException(place + ": " + getMessage());
  }
}
