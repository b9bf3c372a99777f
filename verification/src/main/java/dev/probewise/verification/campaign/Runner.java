package dev.probewise.verification.campaign;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.Release;
import dev.probewise.verification.Examiner;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Does a range of work, on this machine's threads or on a cluster. Only an unbroken run from its
 * start is ever counted.
 */
final class Runner {
  private static final int MAX_CHUNK = 512;
  private static final long SAVE_NANOS = 1_000_000_000;
  private static final long CHUNK_NANOS = 20_000_000;

  private final Experiment experiment;
  private final ProgressMeter meter;
  private final Tally done = new Tally();

  /** Chunks that finished before an earlier one, by their distance from the start. */
  private final Map<Long, Tally> early = new HashMap<>();

  private long lastSave = System.nanoTime();

  Runner(Experiment experiment, ProgressMeter meter) {
    this.experiment = experiment;
    this.meter = meter;
  }

  /**
   * Goes on from the units that {@code resumed} holds, and gives the tally to {@code save} every
   * second and at the end.
   */
  Tally run(Work work, Range range, Tally resumed, Consumer<Tally> save) {
    if (resumed.total() > range.size()) {
      throw new InvalidInputException("the saved progress has more instances than the campaign");
    }
    done.merge(resumed);
    done.releases.add(Release.version());
    Range left = new Range(range.from() + resumed.total(), range.to());
    BiConsumer<Long, Tally> fold = (first, chunk) -> fold(first - range.from(), chunk);
    Runnable tick = () -> tick(work, range, save);
    Optional<Dispatch> dispatch = experiment.dispatch();
    Optional<Evidence.Failure> overrun =
        dispatch.isPresent()
            ? dispatch.get().run(experiment, work, left, fold, tick)
            : onThreads(work, left, fold, tick);
    Tally tally = snapshot();
    save.accept(tally);
    tally.overrun = overrun;
    return tally;
  }

  /** Does the whole range, and saves nothing. */
  Tally run(Work work, Range range) {
    return run(work, range, new Tally(), any -> {});
  }

  private Optional<Evidence.Failure> onThreads(
      Work work, Range range, BiConsumer<Long, Tally> fold, Runnable tick) {
    AtomicLong next = new AtomicLong(range.from());
    Consumer<Examiner> job =
        examiner -> {
          int size = 1;
          for (long from = next.getAndAdd(size); from < range.to(); from = next.getAndAdd(size)) {
            long start = System.nanoTime();
            Tally chunk = new Tally();
            for (long unit = from; unit < Math.min(from + size, range.to()); unit++) {
              work.perform(experiment, examiner, unit, chunk);
            }
            fold.accept(from, chunk);
            // Small chunks lose little to an interruption, and large ones little to the lock.
            size =
                System.nanoTime() - start < CHUNK_NANOS
                    ? Math.min(2 * size, MAX_CHUNK)
                    : Math.max(size / 2, 1);
          }
        };
    return new Watchdog(experiment).run(experiment.threads(), job, tick);
  }

  private synchronized void fold(long distance, Tally chunk) {
    early.put(distance, chunk);
    for (Tally following = early.remove(done.total());
        following != null;
        following = early.remove(done.total())) {
      done.merge(following);
    }
  }

  private synchronized Tally snapshot() {
    Tally copy = new Tally();
    copy.merge(done);
    return copy;
  }

  private void tick(Work work, Range range, Consumer<Tally> save) {
    Tally tally = snapshot();
    if (System.nanoTime() - lastSave > SAVE_NANOS) {
      save.accept(tally);
      lastSave = System.nanoTime();
    }
    meter.report(work.stage(), tally.total(), range.size(), tally.worstRatio());
  }
}
