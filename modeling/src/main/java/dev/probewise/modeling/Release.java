package dev.probewise.modeling;

import java.util.Objects;

/** The release that is running. */
public final class Release {
  private Release() {}

  /** The version in the jar's manifest, or {@code unreleased} for classes that are not in a jar. */
  public static String version() {
    return Objects.requireNonNullElse(
        Release.class.getPackage().getImplementationVersion(), "unreleased");
  }
}
