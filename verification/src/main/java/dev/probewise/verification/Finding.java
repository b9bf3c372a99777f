package dev.probewise.verification;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.problem.Setting;
import java.util.Locale;

/**
 * What became of a claim on one instance, at its worst point.
 *
 * @param ratio the achieved ratio in doubles; minus infinity for a loss against a reference of 0,
 *     and 1 for an instance that was not judged. An estimate, which is always undecided, has its
 *     ratio.
 * @param reason for an instance that was not judged, why not
 * @hidden
 */
@Internal
public record Finding(Kind kind, double ratio, Setting at, String reason) {
  /** Only the first two count as checked. */
  public enum Kind {
    HELD,
    REFUTED,
    /** The judge could not reach it. */
    UNDECIDED,
    /** It does not meet the claim's precondition. */
    SKIPPED,
    /** The algorithm threw, ran too long, or returned an illegal policy. */
    FAILED;

    public boolean isChecked() {
      return this == HELD || this == REFUTED;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** An instance that was not judged. */
  public static Finding unjudged(Kind kind, String reason) {
    return new Finding(kind, 1, Setting.saturated(), reason);
  }
}
