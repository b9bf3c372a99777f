package dev.probewise.verification.checker;

/** A readable certificate says something false. */
final class Flaw extends RuntimeException {
  Flaw(String message) {
    super(message);
  }

  static void unless(boolean condition, String otherwise) {
    if (!condition) {
      throw new Flaw(otherwise);
    }
  }
}
