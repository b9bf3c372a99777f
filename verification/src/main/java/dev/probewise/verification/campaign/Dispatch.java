package dev.probewise.verification.campaign;

import dev.probewise.modeling.LimitException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Hands ranges of work to a cluster, and waits for their tallies. */
record Dispatch(Cluster cluster, Cluster.Recipe recipe) {
  private static final int MIN_TASKS_A_SLOT = 4;
  private static final int MAX_TASKS_A_SLOT = 16;

  /**
   * Slots may join later, and small tasks lose little when one dies, so a long run gets this many
   * in any case.
   */
  private static final int ENOUGH_TASKS = 512;

  /**
   * Returns when all the work is done, or a task has overrun.
   *
   * @param fold takes each tally with its first unit, on this thread
   * @param tick called a few times a second on this thread
   * @return the failure, if one overran
   */
  Optional<Evidence.Failure> run(
      Experiment experiment, Work work, Range range, BiConsumer<Long, Tally> fold, Runnable tick) {
    List<Cluster.Task> tasks = tasks(experiment, work, range);
    if (tasks.isEmpty()) {
      return Optional.empty();
    }
    BlockingQueue<String> arrived = new LinkedBlockingQueue<>();
    Set<Long> seen = new HashSet<>();
    Future<?> job = cluster.submit(tasks, arrived::add);
    try {
      while (seen.size() < tasks.size()) {
        boolean over = job.isDone();
        String summary = arrived.poll(Watchdog.TICK_MILLIS, TimeUnit.MILLISECONDS);
        if (summary != null) {
          Map.Entry<Long, Tally> part = RemoteTask.read(summary);
          if (seen.add(part.getKey())) {
            fold.accept(part.getKey(), part.getValue());
          }
          if (part.getValue().overrun.isPresent()) {
            return part.getValue().overrun;
          }
        } else if (over) {
          job.get();
          throw new IllegalStateException(
              "the cluster ended with " + seen.size() + " of " + tasks.size() + " summaries");
        }
        tick.run();
      }
      return Optional.empty();
    } catch (ExecutionException e) {
      throw new LimitException(
          "the cluster gave up: " + String.valueOf(e.getCause()).lines().findFirst().orElse(""));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was interrupted");
    } finally {
      if (seen.size() < tasks.size()) {
        job.cancel(true);
      }
    }
  }

  private List<Cluster.Task> tasks(Experiment experiment, Work work, Range range) {
    long slots = Math.max(cluster.slots(), 1);
    long wanted =
        Math.max(
            MIN_TASKS_A_SLOT * slots,
            Math.min(
                range.size() / work.batch(), Math.max(ENOUGH_TASKS, MAX_TASKS_A_SLOT * slots)));
    int count = (int) Math.min(wanted, range.size());
    UUID runId = UUID.randomUUID();
    Map<String, String> settings = CampaignSettings.ofWorker(experiment);
    return IntStream.range(0, count)
        .<Cluster.Task>mapToObj(
            part ->
                new RemoteTask(
                    runId, recipe, settings, experiment.timeLimit(), work, range.part(part, count)))
        .toList();
  }
}
