package dev.probewise.modeling.family;

import dev.probewise.modeling.instance.Instance;
import java.util.SplittableRandom;

/** Draws from a family. */
record Drawn(Family family, Sizes sizes) implements Population {
  @Override
  public Instance get(long seed, long index) {
    long channelChoices = sizes.maxChannels() - sizes.minChannels() + 1L;
    long stateChoices = sizes.maxStates() - sizes.minStates() + 1L;
    // The outer mix keeps neighbouring instances from sharing a stretch of one random stream.
    return family.generate(
        sizes.minChannels() + (int) (index % channelChoices),
        sizes.minStates() + (int) (index / channelChoices % stateChoices),
        mix(mix(seed) + index) >>> 1);
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
