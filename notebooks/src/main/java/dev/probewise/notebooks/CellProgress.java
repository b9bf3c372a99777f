package dev.probewise.notebooks;

import dev.probewise.modeling.Internal;
import dev.probewise.verification.campaign.Experiment;
import dev.probewise.verification.campaign.Progress;
import dev.probewise.verification.campaign.ProgressDisplay;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows a campaign's progress as one changing line in its cell. {@link Experiment} finds it as a
 * service.
 *
 * @hidden
 */
@Internal
public final class CellProgress implements ProgressDisplay {
  private static final long PERIOD_NANOS = 400_000_000;

  /** For {@link ServiceLoader}. */
  public CellProgress() {}

  @Override
  public Consumer<Progress> start() {
    return Notebook.host().<Consumer<Progress>>map(Line::new).orElse(progress -> {});
  }

  /** A run that is over within one period shows nothing. */
  private static final class Line implements Consumer<Progress> {
    private final Host host;
    private long shownAt = System.nanoTime();
    private @Nullable String name;

    Line(Host host) {
      this.host = host;
    }

    @Override
    public void accept(Progress progress) {
      boolean due = progress.finished() ? name != null : System.nanoTime() - shownAt > PERIOD_NANOS;
      if (!due) {
        return;
      }
      if (name == null) {
        name = host.display(progress.toString());
      } else {
        host.update(name, progress.toString());
      }
      shownAt = System.nanoTime();
    }
  }
}
