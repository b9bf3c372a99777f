package dev.probewise.notebooks.kernel;

/** A cell that does not compile, or that throws. Its message is all that the user needs to see. */
final class CellException extends RuntimeException {
  CellException(String message) {
    super(message);
  }
}
