package dev.probewise.modeling.family;

import dev.probewise.modeling.InvalidInputException;

/** A range of numbers of channels, and one of numbers of states. Both ends are included. */
public record Sizes(int minChannels, int maxChannels, int minStates, int maxStates) {
  /** Checks that each range starts at 1 or more, and is not empty. */
  public Sizes {
    if (minChannels < 1 || minStates < 1 || maxChannels < minChannels || maxStates < minStates) {
      throw new InvalidInputException(
          "sizes must start at 1 or more and rise, not "
              + minChannels
              + ".."
              + maxChannels
              + " channels and "
              + minStates
              + ".."
              + maxStates
              + " states");
    }
  }

  /** One size. */
  public static Sizes of(int channels, int states) {
    return new Sizes(channels, channels, states, states);
  }

  @Override
  public String toString() {
    return range(minChannels, maxChannels)
        + " channels, "
        + range(minStates, maxStates)
        + " states";
  }

  private static String range(int least, int most) {
    return least == most ? String.valueOf(least) : least + ".." + most;
  }
}
