package dev.probewise.verification.campaign;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Machines that can run a campaign's tasks; see {@link Experiment#onCluster}. A cluster only
 * carries tasks out and summaries back, and knows nothing of what they say.
 */
public interface Cluster {
  /** About how many tasks can run at once. */
  int slots();

  /**
   * Starts the tasks, and returns at once. Each summary goes to the consumer, from any thread and
   * in any order, before the future is done. A task may be run again, and its summary may come
   * twice.
   *
   * @return done when every task is; cancelled by the caller if the run ends early
   */
  Future<?> submit(List<Task> tasks, Consumer<String> summaries);

  /** A range of a run, which can be sent to another JVM. */
  interface Task extends Serializable {
    /** Does the work on one thread, and returns its summary. */
    String run();
  }

  /**
   * Builds the same experiment in any JVM. A lambda is one, if what it captures is serializable.
   */
  @FunctionalInterface
  interface Recipe extends Serializable {
    Experiment build();
  }
}
