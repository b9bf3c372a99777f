package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.verification.Examiner;
import dev.probewise.verification.Verdict;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Settles a tally: its worst instances in fractions, and a shrunk counterexample. */
final class Conclusion {
  private final Experiment experiment;
  private final Tally tally;
  private final Map<Long, Verdict> verdicts = new ConcurrentHashMap<>();
  private final Map<Long, String> unconfirmed = new ConcurrentHashMap<>();
  private volatile @Nullable Verdict counterexample;

  Conclusion(Experiment experiment, Tally tally) {
    this.experiment = experiment;
    this.tally = tally;
  }

  Result draw(Map<String, String> settings, ProgressMeter meter) {
    tally.named().forEach(index -> tally.instances.computeIfAbsent(index, experiment::instance));
    Optional<Evidence.Failure> overrun =
        new Watchdog(experiment)
            .run(
                1,
                this::settle,
                () -> meter.report("confirming and shrinking", 0, 0, tally.worstRatio()));
    meter.finish(tally);
    return new Result(
        settings,
        experiment.claim(),
        experiment.examiner().problems(),
        tally,
        Map.copyOf(verdicts),
        Map.copyOf(unconfirmed),
        Optional.ofNullable(counterexample),
        overrun);
  }

  private void settle(Examiner examiner) {
    for (Tally.Mark mark : tally.worst) {
      Instance instance = tally.instance(mark.index());
      Optional.ofNullable(tally.points.get(mark.index()))
          .map(examiner::alsoAt)
          .orElse(examiner)
          .verdict(
              instance,
              experiment.seedOf(instance),
              reason -> unconfirmed.put(mark.index(), reason))
          .ifPresent(verdict -> verdicts.put(mark.index(), verdict));
      // At once, so that a later overrun can't lose a proof.
      counterexample =
          Result.firstRefuted(tally, verdicts)
              .map(first -> verdicts.get(first.index()))
              .orElse(null);
    }
    if (counterexample != null && tally.overrun.isEmpty()) {
      new Shrinker(experiment, examiner, smaller -> counterexample = smaller)
          .shrink(counterexample);
    }
  }
}
