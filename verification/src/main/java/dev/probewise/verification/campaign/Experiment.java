package dev.probewise.verification.campaign;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.family.Population;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.verification.Claim;
import dev.probewise.verification.Examiner;
import dev.probewise.verification.Problems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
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
  private @Nullable Dispatch dispatch;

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

  /**
   * The recipe's experiment, to be run on a cluster with the same result as on one machine. Each
   * worker builds its own from the recipe, so the problems and the seed must be chosen in there.
   * The worst instances are confirmed and shrunk in this JVM.
   */
  public static Experiment onCluster(Cluster cluster, Cluster.Recipe recipe) {
    return recipe.build().changed(copy -> copy.dispatch = new Dispatch(cluster, recipe));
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
    copy.dispatch = dispatch;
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
   * Gives the algorithm this long for one problem, or for one whole frontier, in place of 10
   * seconds. Java can't stop a runaway thread, so the first overrun ends the whole run, which is
   * then not {@code holds}.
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
   * @param identity names what Probewise can't see for itself: the version of the algorithm, of any
   *     rival, and of any condition; a folder made with another identity, or any other settings, is
   *     refused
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
    return campaign(count, Shard.WHOLE);
  }

  /**
   * Tries one shard's part of those instances. If each shard is {@link #keptIn kept}, {@link
   * CampaignFolders#merge} gives the whole.
   */
  public Evidence campaign(long count, Shard shard) {
    long total = available(positive("count", count));
    return run(
        CampaignSettings.ofRun(this, "campaign", total, shard),
        (meter, store) ->
            new Runner(this, meter)
                .run(
                    new Work.Sampling(),
                    shard.within(total),
                    store.map(RunStore::progress).orElseGet(Tally::new),
                    tally -> store.ifPresent(kept -> kept.save(tally))));
  }

  /** Samples the population, and then minimises the ratio from the worst that it found. */
  public Evidence search(long evaluations) {
    return run(
        CampaignSettings.ofRun(
            this, "search", positive("number of evaluations", evaluations), Shard.WHOLE),
        (meter, store) -> Search.run(this, evaluations, meter));
  }

  private static long positive(String what, long value) {
    if (value < 1) {
      throw new InvalidInputException("the " + what + " must be at least 1, not " + value);
    }
    return value;
  }

  private Evidence run(
      Map<String, String> settings, BiFunction<ProgressMeter, Optional<RunStore>, Tally> work) {
    ProgressMeter meter =
        listener == null ? ProgressMeter.displayed() : new ProgressMeter(listener);
    if (folder == null) {
      return new Evidence(
          new Conclusion(this, work.apply(meter, Optional.empty())).draw(settings, meter));
    }
    settings.put(CampaignSettings.IDENTITY, label);
    settings.putAll(CampaignSettings.of(this));
    return new Evidence(
        RunStore.keep(
            folder,
            settings,
            store ->
                new Conclusion(this, work.apply(meter, Optional.of(store))).draw(settings, meter)));
  }

  /** As many instances as wanted, or all if there are fewer. */
  long available(long wanted) {
    return Math.min(wanted, population.size().orElse(Long.MAX_VALUE));
  }

  Instance instance(long index) {
    return population.get(seed, index);
  }

  Optional<Dispatch> dispatch() {
    return Optional.ofNullable(dispatch);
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
}
