package dev.probewise.modeling.policy;

/**
 * What the sender does in a slot: a rule on what has been seen so far. It must give the same action
 * whenever it is shown the same observations; to randomise, use a {@link Mixture}.
 */
@FunctionalInterface
public interface Policy {
  Action next(Observations seen);
}
