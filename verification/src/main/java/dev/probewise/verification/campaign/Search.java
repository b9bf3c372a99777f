package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.verification.Problems;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Looks for the worst instance. Most of the space is flat at ratio 1, so it samples first, and then
 * descends from each of the worst samples. Every end point is examined like a campaign's instance.
 */
final class Search {
  private static final int SAMPLING_SHARE = 8;
  private static final int EVALUATIONS_FOR_EACH_NUMBER = 600;

  private Search() {}

  static Tally run(Experiment experiment, long evaluations, ProgressMeter meter) {
    // An instance tried at every point costs as much as several evaluations at one.
    long cost = experiment.examiner().problems() instanceof Problems.Every ? 2 : 1;
    long sampled = experiment.available(Math.max(evaluations / SAMPLING_SHARE / cost, 1));
    Tally tally = new Runner(experiment, meter).run(new Work.Sampling(), new Range(0, sampled));
    List<Long> starts = tally.worstIndices().toList();
    if (starts.isEmpty() || tally.overrun.isPresent()) {
      return tally;
    }
    Instance first = experiment.instance(starts.get(0));
    long budget = evaluations - sampled * cost;
    long restarts =
        Math.max(
            Math.min(budget / 1000, 4),
            budget
                / (EVALUATIONS_FOR_EACH_NUMBER
                    * (first.channelCount() + 1L)
                    * (first.stateCount() + 1L)));
    if (restarts < 1) {
      return tally;
    }
    AtomicReference<Ties> ties = new AtomicReference<>();
    tally.overrun =
        new Watchdog(experiment)
            .run(1, examiner -> ties.set(Ties.of(experiment, examiner)), () -> {});
    if (tally.overrun.isEmpty()) {
      Work descents =
          new Work.Descents(starts, Objects.requireNonNull(ties.get()), budget / restarts, sampled);
      Tally ends = new Runner(experiment, meter).run(descents, new Range(0, restarts));
      tally.merge(ends);
      tally.overrun = ends.overrun;
    }
    return tally;
  }
}
