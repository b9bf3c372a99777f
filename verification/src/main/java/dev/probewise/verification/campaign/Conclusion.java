package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.verification.Examiner;
import dev.probewise.verification.Finding;
import dev.probewise.verification.Outcome;
import dev.probewise.verification.Verdict;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Turns a tally into evidence: the worst instances in fractions, and a shrunk counterexample. */
final class Conclusion {
  private final Experiment experiment;
  private final String method;
  private final Tally tally;
  private final LongFunction<Instance> instances;
  private final List<Verdict> worst = new CopyOnWriteArrayList<>();
  private volatile @Nullable Verdict counterexample;

  Conclusion(Experiment experiment, String method, Tally tally, LongFunction<Instance> instances) {
    this.experiment = experiment;
    this.method = method;
    this.tally = tally;
    this.instances = instances;
  }

  Evidence draw(ProgressMeter meter) {
    Optional<Evidence.Failure> overrun =
        new Watchdog(experiment)
            .run(
                1,
                this::settle,
                () -> meter.report("confirming and shrinking", 0, 0, tally.worstRatio()));
    meter.finish(tally);
    Map<Finding.Kind, Long> counts = new EnumMap<>(Finding.Kind.class);
    Arrays.stream(Finding.Kind.values()).forEach(kind -> counts.put(kind, tally.count(kind)));
    tally.overrun.ifPresent(any -> counts.merge(Finding.Kind.FAILED, 1L, Long::sum));
    Optional<Evidence.Failure> failure =
        tally
            .overrun
            .or(() -> first(Finding.Kind.FAILED))
            .or(() -> overrun)
            .or(() -> first(Finding.Kind.UNDECIDED))
            .or(this::unrepeatable);
    Outcome outcome =
        counterexample != null
            ? Outcome.REFUTED
            : failure.isEmpty() && tally.count(Finding.Kind.HELD) > 0
                ? Outcome.HOLDS
                : Outcome.UNDECIDED;
    return new Evidence(
        outcome,
        method,
        experiment.claim(),
        experiment.examiner().problems(),
        experiment.seed(),
        counts,
        List.copyOf(worst),
        Optional.ofNullable(counterexample),
        failure,
        tally.rows(),
        Arrays.stream(tally.histogram).boxed().toList());
  }

  private void settle(Examiner examiner) {
    for (Tally.Mark mark : tally.worst) {
      Instance instance = instances.apply(mark.index());
      examiner.verdict(instance, experiment.seedOf(instance)).ifPresent(worst::add);
    }
    counterexample =
        worst.stream()
            .filter(verdict -> verdict.outcome() == Outcome.REFUTED)
            .findFirst()
            .orElse(null);
    if (counterexample != null && tally.overrun.isEmpty()) {
      new Shrinker(experiment, examiner, smaller -> counterexample = smaller)
          .shrink(counterexample);
    }
  }

  private Optional<Evidence.Failure> first(Finding.Kind kind) {
    return Optional.ofNullable(tally.firstUnchecked.get(kind))
        .map(entry -> new Evidence.Failure(instances.apply(entry.getKey()), entry.getValue()));
  }

  /**
   * A refutation that can't be had again comes from an algorithm that is not a function of its
   * input.
   */
  private Optional<Evidence.Failure> unrepeatable() {
    return tally.count(Finding.Kind.REFUTED) > 0 && counterexample == null
        ? Optional.of(
            new Evidence.Failure(
                instances.apply(tally.worst.first().index()),
                "it missed the bound once and then met it; to randomise, return a Mixture"))
        : Optional.empty();
  }
}
