package dev.probewise.verification.campaign;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.family.Population;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.verification.Claim;
import dev.probewise.verification.Examiner;
import dev.probewise.verification.Problems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A claim, and the instances and problems to try it on. It is immutable: each method returns a
 * changed copy. The result depends on the seed, and not on the number of threads.
 */
public final class Experiment {
  private final Claim claim;
  private final Population population;
  private Problems problems = Problems.saturated();
  private long seed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Duration timeLimit = Duration.ofSeconds(10);
  private @Nullable Consumer<Progress> listener;
  private @Nullable Path folder;
  private String label = "";

  private Experiment(Claim claim, Population population) {
    this.claim = claim;
    this.population = population;
  }

  /**
   * Tries the claim on the saturated problem, or on its own one if it is a guarantee. The seed is
   * 1.
   */
  public static Experiment of(Claim claim, Population population) {
    return new Experiment(claim, population);
  }

  private Experiment changed(Consumer<Experiment> change) {
    Experiment copy = new Experiment(claim, population);
    copy.problems = problems;
    copy.seed = seed;
    copy.threads = threads;
    copy.timeLimit = timeLimit;
    copy.listener = listener;
    copy.folder = folder;
    copy.label = label;
    change.accept(copy);
    return copy;
  }

  public Experiment on(Problems chosen) {
    return changed(copy -> copy.problems = chosen);
  }

  public Experiment withSeed(long chosen) {
    return changed(copy -> copy.seed = chosen);
  }

  /**
   * Uses this many threads, in place of one for each processor. They all call the algorithm at
   * once.
   */
  public Experiment withThreads(int count) {
    if (count < 1 || count > 4096) {
      throw new InvalidInputException("the number of threads must be from 1 to 4096, not " + count);
    }
    return changed(copy -> copy.threads = count);
  }

  /**
   * Gives the algorithm this long for one problem, in place of 10 seconds. Java can't stop a
   * runaway thread, so the first overrun ends the whole run, which is then not {@code holds}.
   */
  public Experiment withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new InvalidInputException("the time limit must be positive");
    }
    return changed(copy -> copy.timeLimit = limit);
  }

  /**
   * Tells a listener how far the run has come, a few times a second and at its end, on the calling
   * thread. Without one, a {@link ProgressDisplay} shows it, as in a notebook.
   */
  public Experiment watchedBy(Consumer<Progress> progress) {
    return changed(copy -> copy.listener = progress);
  }

  /**
   * Keeps the settings and results in a folder, from which a campaign that was cut off resumes.
   *
   * @param identity names the version of the algorithm and the population; a folder made with
   *     another identity, or any other settings, is refused
   */
  public Experiment keptIn(Path directory, String identity) {
    return changed(
        copy -> {
          copy.folder = directory;
          copy.label = identity;
        });
  }

  /** Tries the first {@code count} instances, or all if there are fewer. */
  public Evidence campaign(long count) {
    long total = Math.min(positive("count", count), population.size().orElse(Long.MAX_VALUE));
    return kept(
        "campaign",
        total,
        store -> {
          ProgressMeter meter = newMeter();
          Tally tally =
              new Campaign(this, meter)
                  .run(total, store.flatMap(CampaignFolder::progress).orElseGet(Tally::new), store);
          return new Conclusion(this, "campaign", tally, index -> population.get(seed, index))
              .draw(meter);
        });
  }

  /** Samples the population, and then minimises the ratio from the worst that it found. */
  public Evidence search(long evaluations) {
    return kept(
        "search",
        positive("number of evaluations", evaluations),
        store -> new Search(this).run(evaluations));
  }

  private static long positive(String what, long value) {
    if (value < 1) {
      throw new InvalidInputException("the " + what + " must be at least 1, not " + value);
    }
    return value;
  }

  private Evidence kept(
      String method, long size, Function<Optional<CampaignFolder>, Evidence> run) {
    if (folder == null) {
      return run.apply(Optional.empty());
    }
    try (CampaignFolder store =
        CampaignFolder.open(folder, CampaignSettings.of(this, method, size, label))) {
      Evidence evidence = run.apply(Optional.of(store));
      store.finish(evidence);
      return evidence;
    }
  }

  Claim claim() {
    return claim;
  }

  Population population() {
    return population;
  }

  Examiner examiner() {
    return Examiner.of(claim, problems);
  }

  long seed() {
    return seed;
  }

  /**
   * The seed of an instance's extra points. It is a function of the instance, so that a shrunk one
   * has it too.
   */
  long seedOf(Instance instance) {
    return seed
        + 31
            * Double.doubleToLongBits(
                instance.doubles().mean(0) + instance.doubles().cost(instance.channelCount() - 1));
  }

  int threads() {
    return threads;
  }

  Duration timeLimit() {
    return timeLimit;
  }

  ProgressMeter newMeter() {
    return listener == null ? ProgressMeter.displayed() : new ProgressMeter(listener);
  }
}
