package dev.probewise.verification;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.problem.Setting;

/** The problems on which a claim is tried, for each instance of a campaign or a search. */
public sealed interface Problems {
  /** The saturated sender. */
  static Problems saturated() {
    return new One(Setting.saturated());
  }

  /** One threshold, or one rate. */
  static Problems at(Setting setting) {
    return new One(setting);
  }

  /** T(x) at 0, at the slopes of both frontiers, past all rewards, and at seeded points. */
  static Problems everyThreshold() {
    return Every.THRESHOLD;
  }

  /** LPUNSAT at the vertices of both frontiers, and at seeded points. */
  static Problems everyRate() {
    return Every.RATE;
  }

  /**
   * A single setting.
   *
   * @hidden
   */
  @Internal
  record One(Setting setting) implements Problems {
    @Override
    public String toString() {
      return setting.toString();
    }
  }

  /**
   * All the points where the ratio can be worst.
   *
   * @hidden
   */
  @Internal
  enum Every implements Problems {
    THRESHOLD,
    RATE;

    @Override
    public String toString() {
      return this == THRESHOLD ? "every threshold" : "every rate";
    }
  }
}
