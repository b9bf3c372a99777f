package dev.probewise.modeling.family;

import dev.probewise.modeling.instance.Instance;
import java.util.OptionalLong;
import java.util.function.IntFunction;

/** A fixed list of instances. */
record Listed(int count, IntFunction<Instance> instances) implements Population {
  @Override
  public Instance get(long seed, long index) {
    return instances.apply(Math.toIntExact(index));
  }

  @Override
  public OptionalLong size() {
    return OptionalLong.of(count);
  }

  @Override
  public boolean isListed() {
    return true;
  }
}
