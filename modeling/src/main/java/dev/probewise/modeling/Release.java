package dev.probewise.modeling;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;

/** The release that is running. */
public final class Release {
  private Release() {}

  /** The version in the jar's manifest, or {@code unreleased} for classes that are not in a jar. */
  public static String version() {
    return Objects.requireNonNullElse(
        Release.class.getPackage().getImplementationVersion(), "unreleased");
  }

  /**
   * The jar or folder that holds Probewise's classes.
   *
   * @hidden
   */
  @Internal
  public static Path location() {
    try {
      return Path.of(Release.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
