package dev.probewise.modeling.policy;

/** A policy that breaks the rules of its problem. The message names the path that shows it. */
public final class IllegalPolicyException extends RuntimeException {
  IllegalPolicyException(String path, String offence) {
    super("illegal policy: " + path + ", it " + offence);
  }

  IllegalPolicyException(Observations seen, String offence) {
    this(seen.toString(), offence);
  }
}
