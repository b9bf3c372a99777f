package dev.probewise.verification.campaign;

import dev.probewise.modeling.family.Families;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.verification.Examiner;
import dev.probewise.verification.Finding;
import dev.probewise.verification.Outcome;
import dev.probewise.verification.Problems;
import dev.probewise.verification.Verdict;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Makes a counterexample small: first the fewest channels, then the fewest states, then the
 * smallest denominator. Each size gets a short search of its own, so the result is small but need
 * not be the smallest. A candidate replaces the counterexample only once it is refuted in
 * fractions.
 */
final class Shrinker {
  private static final int PARTS = 60;
  private static final int SAMPLES = 1500;
  private static final int DESCENTS = 4;
  private static final int EVALUATIONS_FOR_EACH_DESCENT = 2500;
  private static final int STEPS_ON_EACH_GRID = 1500;
  private static final int MAX_SEARCHED_CELLS = 40;
  private static final int MAX_POINT_DENOMINATOR = 20;
  private static final long[] COARSE_GRIDS = {
    14,
    15,
    16,
    18,
    20,
    24,
    25,
    30,
    40,
    50,
    60,
    80,
    100,
    200,
    500,
    1000,
    10_000,
    100_000,
    1_000_000,
    1_000_000_000
  };

  private final Experiment experiment;
  private final Examiner examiner;
  private final Consumer<Verdict> onSmaller;
  private final Ties ties;
  private final Random random;

  /** An instance with its ratio in doubles, and the point where it was measured. */
  private record Scored(Instance instance, Rational share, Finding finding) {
    double ratio() {
      return finding.kind() == Finding.Kind.UNDECIDED ? finding.ratio() : Double.POSITIVE_INFINITY;
    }
  }

  Shrinker(Experiment experiment, Examiner examiner, Consumer<Verdict> onSmaller) {
    this.experiment = experiment;
    this.examiner = examiner;
    this.onSmaller = onSmaller;
    ties = Ties.of(experiment, examiner);
    random = new Random(experiment.seed());
  }

  void shrink(Verdict start) {
    Verdict small = fewestChannelsAndStates(start).orElse(start);
    onSmaller.accept(small);
    Verdict simple = smallestDenominator(small).orElse(small);
    onSmaller.accept(simplestPoint(simple).orElse(simple));
  }

  private Optional<Verdict> fewestChannelsAndStates(Verdict verdict) {
    Instance instance = verdict.instance();
    for (int channels = 1; channels <= instance.channelCount(); channels++) {
      for (int states = 1;
          states < instance.stateCount() + (channels < instance.channelCount() ? 1 : 0);
          states++) {
        Optional<Verdict> found = atSize(verdict, channels, states);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** Tries parts of the counterexample and fresh samples, and descends from the worst of them. */
  private Optional<Verdict> atSize(Verdict verdict, int channels, int states) {
    Sketch whole = Sketch.of(verdict.instance(), ties);
    double claimed = verdict.claimed().doubleValue();
    boolean searched = channels * states <= MAX_SEARCHED_CELLS;
    List<Scored> candidates = new ArrayList<>();
    for (int part = 0; part < (searched ? PARTS : 2); part++) {
      candidates.add(
          score(whole.part(channels, states, random).round(1_000_000_000), shareOf(verdict)));
    }
    for (int sample = 0; searched && sample < SAMPLES; sample++) {
      candidates.add(
          score(
              Sketch.of(Families.random().generate(channels, states, random.nextLong()), ties)
                  .round(200),
              Rational.of(1 + random.nextInt(100), 100)));
    }
    candidates.sort(Comparator.comparingDouble(Scored::ratio));
    for (Scored start : candidates.subList(0, Math.min(DESCENTS, candidates.size()))) {
      Optional<Verdict> found =
          start.ratio() < claimed ? confirm(start.instance) : Optional.empty();
      // Nothing guides a descent that starts where the ratio is flat.
      if (found.isEmpty() && searched && start.ratio() < 1 - 1e-9) {
        // Going well below the claim leaves room to round the numbers afterwards.
        found =
            confirm(
                new Descent(
                        examiner,
                        start.instance,
                        start.finding.at(),
                        ties,
                        random.nextLong(),
                        claimed - 0.05)
                    .run(EVALUATIONS_FOR_EACH_DESCENT)
                    .instance());
      }
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<Verdict> smallestDenominator(Verdict verdict) {
    Instance instance = verdict.instance();
    List<Rational> numbers = new ArrayList<>(instance.rewards());
    IntStream.range(0, instance.channelCount())
        .forEach(
            channel -> {
              numbers.add(instance.cost(channel));
              numbers.addAll(instance.probabilities(channel));
            });
    BigInteger present = Collections.max(numbers.stream().map(Rational::denominator).toList());
    for (long denominator :
        LongStream.concat(LongStream.rangeClosed(1, 12), Arrays.stream(COARSE_GRIDS)).toArray()) {
      Optional<Verdict> found =
          BigInteger.valueOf(denominator).compareTo(present) < 0
              ? onGrid(verdict, denominator)
              : Optional.empty();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Rounds to the grid and walks on it, accepting equal ratios so as to cross flat ground. */
  private Optional<Verdict> onGrid(Verdict verdict, long denominator) {
    Scored current =
        score(Sketch.of(verdict.instance(), ties).round(denominator), shareOf(verdict));
    // A gap would be easy to refute with larger rewards than the claim had in mind.
    Real highest = verdict.instance().topReward().max(Rational.ONE);
    if (current.instance.topReward().exceeds(highest)) {
      return Optional.empty();
    }
    int steps =
        verdict.instance().channelCount() * verdict.instance().stateCount() <= MAX_SEARCHED_CELLS
            ? STEPS_ON_EACH_GRID
            : 1;
    double tried = verdict.claimed().doubleValue() + 1e-12;
    for (int step = 0; step < steps; step++) {
      if (current.ratio() < tried) {
        tried = current.ratio() - 1e-12;
        Optional<Verdict> found = confirm(current.instance);
        if (found.isPresent()) {
          return found;
        }
      }
      Sketch moved = Sketch.of(current.instance, ties).nudged(denominator, random);
      Scored next =
          score(
              (random.nextBoolean() ? moved : moved.nudged(denominator, random)).round(denominator),
              random.nextInt(4) == 0 ? Rational.of(1 + random.nextInt(100), 100) : current.share);
      current =
          next.ratio() <= current.ratio() && !next.instance.topReward().exceeds(highest)
              ? next
              : current;
    }
    return Optional.empty();
  }

  /**
   * Where the threshold or the rate is free, a fraction with a small denominator that still
   * refutes.
   */
  private Optional<Verdict> simplestPoint(Verdict verdict) {
    Optional<Real> point =
        EvidenceJson.point(verdict.setting())
            .filter(any -> examiner.problems() instanceof Problems.Every);
    for (int denominator = 1;
        point.isPresent() && denominator <= MAX_POINT_DENOMINATOR;
        denominator++) {
      Rational near = Rational.of(Math.round(point.get().doubleValue() * denominator), denominator);
      if (verdict.setting() instanceof Rate rate
          && (near.signum() == 0
              || near.times(Rational.ONE.plus(rate.epsilon())).exceeds(Rational.ONE))) {
        continue;
      }
      Optional<Verdict> found =
          examiner
              .verdictAt(
                  verdict.instance(),
                  verdict.setting() instanceof Rate rate
                      ? new Rate(near, rate.epsilon())
                      : new Setting.Altered(near))
              .filter(Shrinker::refutes);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Rational shareOf(Verdict verdict) {
    double share = Examiner.shareOf(verdict.instance(), verdict.setting());
    return Rational.of(Math.max(1, Math.round(Math.min(share, 1) * 1e9)), 1_000_000_000);
  }

  private Scored score(Instance instance, Rational share) {
    return new Scored(instance, share, examiner.estimate(instance, share));
  }

  private Optional<Verdict> confirm(Instance instance) {
    long seed = experiment.seedOf(instance);
    return examiner.examine(instance, seed).kind() == Finding.Kind.REFUTED
        ? examiner.verdict(instance, seed, reason -> {}).filter(Shrinker::refutes)
        : Optional.empty();
  }

  private static boolean refutes(Verdict verdict) {
    return verdict.outcome() == Outcome.REFUTED;
  }
}
