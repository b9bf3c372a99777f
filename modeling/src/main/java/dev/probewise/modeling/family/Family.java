package dev.probewise.modeling.family;

import dev.probewise.modeling.instance.Instance;

/** A seeded source of instances of any size. */
@FunctionalInterface
public interface Family {
  /** An instance that depends on these three numbers alone. */
  Instance generate(int channels, int states, long seed);
}
