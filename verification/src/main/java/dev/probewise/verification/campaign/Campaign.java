package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.verification.Examiner;
import dev.probewise.verification.Finding;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Examines a population's instances in chunks. Only an unbroken run from the first is ever saved.
 */
final class Campaign {
  private static final int MAX_CHUNK = 512;

  /** The first instance, and a seeded one in this many, is also solved as an LP. */
  private static final int LP_SAMPLE = 8192;

  private static final long SAVE_NANOS = 1_000_000_000;
  private static final long CHUNK_NANOS = 20_000_000;

  private final Experiment experiment;
  private final ProgressMeter meter;

  /** Chunks that finished before an earlier one, by their first instance. */
  private final Map<Long, Tally> early = new HashMap<>();

  private long lastSave = System.nanoTime();

  Campaign(Experiment experiment, ProgressMeter meter) {
    this.experiment = experiment;
    this.meter = meter;
  }

  /** Goes on from what the tally already holds. */
  Tally run(long total, Tally resumed, Optional<CampaignFolder> store) {
    AtomicLong next = new AtomicLong(resumed.total());
    Optional<Evidence.Failure> overrun =
        new Watchdog(experiment)
            .run(
                experiment.threads(),
                examiner -> {
                  int chunk = 1;
                  for (long from = next.getAndAdd(chunk);
                      from < total;
                      from = next.getAndAdd(chunk)) {
                    long start = System.nanoTime();
                    fold(resumed, from, examine(examiner, from, Math.min(from + chunk, total)));
                    // Small chunks lose little to an interruption, and large ones little to the
                    // lock.
                    chunk =
                        System.nanoTime() - start < CHUNK_NANOS
                            ? Math.min(2 * chunk, MAX_CHUNK)
                            : Math.max(chunk / 2, 1);
                  }
                },
                () -> tick(copy(resumed), total, store));
    Tally tally = copy(resumed);
    store.ifPresent(folder -> folder.save(tally));
    tally.overrun = overrun;
    return tally;
  }

  private Tally examine(Examiner examiner, long from, long to) {
    Tally tally = new Tally();

    for (long index = from; index < to; index++) {
      Instance instance = experiment.population().get(experiment.seed(), index);
      Finding finding = examiner.examine(instance, experiment.seedOf(instance));
      if (finding.kind().isChecked()
          && (index == 0
              || new SplittableRandom(experiment.seed() + index).nextInt(LP_SAMPLE) == 0)) {
        Examiner.confirmByLp(instance, finding.at(), Arithmetic.DOUBLE);
      }
      tally.add(index, instance, finding);
    }
    return tally;
  }

  private synchronized void fold(Tally done, long from, Tally chunk) {
    early.put(from, chunk);
    for (Tally following = early.remove(done.total());
        following != null;
        following = early.remove(done.total())) {
      done.merge(following);
    }
  }

  private synchronized Tally copy(Tally done) {
    Tally copy = new Tally();
    copy.merge(done);
    return copy;
  }

  private void tick(Tally done, long total, Optional<CampaignFolder> store) {
    if (store.isPresent() && System.nanoTime() - lastSave > SAVE_NANOS) {
      store.get().save(done);
      lastSave = System.nanoTime();
    }
    meter.report("instances", done.total(), total, done.worstRatio());
  }
}
