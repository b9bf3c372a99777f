package dev.probewise.verification.campaign;

import dev.probewise.modeling.family.Population;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.verification.Finding;
import dev.probewise.verification.Problems;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Looks for the worst instance. Most of the space is flat at ratio 1, so it samples first, and then
 * descends from each of the worst samples. Every end point is examined like a campaign's instance.
 */
final class Search {
  private static final int SAMPLING_SHARE = 8;
  private static final int EVALUATIONS_FOR_EACH_NUMBER = 600;

  private final Experiment experiment;
  private final ProgressMeter meter;

  Search(Experiment experiment) {
    this.experiment = experiment;
    this.meter = experiment.newMeter();
  }

  Evidence run(long evaluations) {
    Population population = experiment.population();
    // An instance tried at every point costs as much as several evaluations at one.
    long cost = experiment.examiner().problems() instanceof Problems.Every ? 2 : 1;
    long sampled =
        Math.min(
            Math.max(evaluations / SAMPLING_SHARE / cost, 1),
            population.size().orElse(Long.MAX_VALUE));
    Tally tally = new Campaign(experiment, meter).run(sampled, new Tally(), Optional.empty());
    List<Instance> starts =
        tally.worst.stream().map(mark -> population.get(experiment.seed(), mark.index())).toList();
    Map<Long, Instance> found = new ConcurrentHashMap<>();
    if (!starts.isEmpty() && tally.overrun.isEmpty()) {
      descend(starts, evaluations - sampled * cost, sampled, tally, found);
    }
    Tally result = new Tally();
    synchronized (found) {
      result.merge(tally);
    }
    result.overrun = tally.overrun;
    return new Conclusion(
            experiment,
            "search made up to " + evaluations + " evaluations, and",
            result,
            index ->
                index < sampled
                    ? population.get(experiment.seed(), index)
                    : Objects.requireNonNull(found.get(index)))
        .draw(meter);
  }

  private void descend(
      List<Instance> starts, long budget, long firstIndex, Tally tally, Map<Long, Instance> found) {
    Instance first = starts.get(0);
    long restarts =
        Math.max(
            Math.min(budget / 1000, 4),
            budget
                / (EVALUATIONS_FOR_EACH_NUMBER
                    * (first.channelCount() + 1L)
                    * (first.stateCount() + 1L)));
    AtomicLong next = new AtomicLong();
    AtomicLong finished = new AtomicLong();
    tally.overrun =
        new Watchdog(experiment)
            .run(
                experiment.threads(),
                examiner -> {
                  Ties ties = Ties.of(experiment, examiner);
                  for (long restart = next.getAndIncrement();
                      restart < restarts;
                      restart = next.getAndIncrement()) {
                    Instance start = starts.get((int) (restart % starts.size()));
                    Instance end =
                        new Descent(
                                examiner,
                                start,
                                examiner.examine(start, experiment.seedOf(start)).at(),
                                ties,
                                31 * experiment.seed() + restart,
                                Double.NEGATIVE_INFINITY)
                            .run(budget / restarts);
                    Finding finding = examiner.examine(end, experiment.seedOf(end));
                    synchronized (found) {
                      found.put(firstIndex + restart, end);
                      tally.add(firstIndex + restart, end, finding);
                    }
                    finished.incrementAndGet();
                  }
                },
                () -> {
                  synchronized (found) {
                    meter.report("descents", finished.get(), restarts, tally.worstRatio());
                  }
                });
  }
}
