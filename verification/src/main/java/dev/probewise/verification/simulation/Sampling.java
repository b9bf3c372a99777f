package dev.probewise.verification.simulation;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws from a finite law. */
final class Sampling {
  private Sampling() {}

  /** An outcome below {@code count}. Rounding never picks one of probability 0. */
  static int draw(int count, IntToDoubleFunction probability, UniformRandomProvider random) {
    double left = random.nextDouble();
    int last = 0;
    for (int outcome = 0; outcome < count && left >= 0; outcome++) {
      double chance = probability.applyAsDouble(outcome);
      last = chance > 0 ? outcome : last;
      left -= chance;
    }
    return last;
  }
}
