package dev.probewise.verification.campaign;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.file.internal.JsonValue;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/**
 * A range of work on its way to another JVM, which builds the experiment for itself.
 *
 * @param runId tells the tasks of one run from those of another, so that a JVM builds each
 *     experiment once
 * @param settings what the experiment must come out as
 */
record RemoteTask(
    UUID runId,
    Cluster.Recipe recipe,
    Map<String, String> settings,
    Duration timeLimit,
    Work work,
    Range range)
    implements Cluster.Task {
  private static final Map<UUID, Experiment> LATEST = new HashMap<>();

  @Override
  public String run() {
    ObjectNode summary = JsonNodeFactory.instance.objectNode().put("from", range.from());
    try {
      Tally tally = new Runner(experiment(), new ProgressMeter(progress -> {})).run(work, range);
      return summary.set("tally", TallyJson.write(tally)).toString();
    } catch (InvalidInputException | LimitException e) {
      // Trying again elsewhere would not help, and the user should get the sentence and not a
      // cluster's stack trace.
      return summary
          .put(e instanceof LimitException ? "limit" : "invalid", e.getMessage())
          .toString();
    }
  }

  private Experiment experiment() {
    synchronized (LATEST) {
      Experiment known = LATEST.get(runId);
      if (known != null) {
        return known;
      }
      Experiment built = recipe.build().withThreads(1).withTimeLimit(timeLimit);
      CampaignSettings.difference(CampaignSettings.ofWorker(built), settings)
          .ifPresent(
              difference -> {
                throw new InvalidInputException(
                    "a worker built another experiment than the driver has: " + difference);
              });
      LATEST.clear();
      LATEST.put(runId, built);
      return built;
    }
  }

  /** The first unit of the task that gave this summary, with its tally. */
  static Map.Entry<Long, Tally> read(String text) {
    JsonValue summary = JsonValue.parse(text);
    if (summary.has("limit")) {
      throw new LimitException(summary.get("limit").text());
    }
    if (summary.has("invalid")) {
      throw new InvalidInputException(summary.get("invalid").text());
    }
    return Map.entry(summary.get("from").count(), TallyJson.read(summary.get("tally")));
  }
}
