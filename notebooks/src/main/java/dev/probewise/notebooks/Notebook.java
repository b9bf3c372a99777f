package dev.probewise.notebooks;

import dev.probewise.modeling.InvalidInputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one call of a notebook's set-up cell. */
public final class Notebook {
  private static volatile @Nullable Host host;

  private Notebook() {}

  /**
   * From now on, instances, policies, models, solutions, frontiers and verdicts show as tables and
   * figures, and a long campaign shows its progress. A second call changes nothing.
   *
   * @throws InvalidInputException unless it is called in IJava, JJava or Probewise's own kernel
   */
  public static synchronized void setUp() {
    if (host == null) {
      Host found = Host.find();
      found.render(Views::of);
      host = found;
    }
  }

  static Optional<Host> host() {
    return Optional.ofNullable(host);
  }
}
