package dev.probewise.cli;

import dev.probewise.modeling.number.Real;
import dev.probewise.verification.campaign.Experiment;
import java.util.function.Consumer;

/** Shows how far a campaign or a search has come, the time left, and the worst ratio so far. */
final class ExperimentProgress implements Consumer<Experiment.Status> {
  private final Progress line;
  private Experiment.Status first = new Experiment.Status("", 0, 0, 1);
  private long firstNanos;

  ExperimentProgress(Progress line) {
    this.line = line;
  }

  @Override
  public void accept(Experiment.Status status) {
    // The pace is measured from the first report of a stage, so a resumed run is not flattered.
    if (!status.stage().equals(first.stage())) {
      first = status;
      firstNanos = System.nanoTime();
    }
    long gained = status.done() - first.done();
    String left =
        gained <= 0
            ? ""
            : ", "
                + Math.round(
                    (double) (System.nanoTime() - firstNanos)
                        / 1e9
                        * (double) (status.total() - status.done())
                        / (double) gained)
                + " s left";
    String counted =
        status.total() == 0
            ? status.stage()
            : status.done() + " of " + status.total() + " " + status.stage() + left;
    line.show(() -> counted + ", worst ratio " + Real.of(status.worstRatio()).toDecimal(6));
  }
}
