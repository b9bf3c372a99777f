package dev.probewise.verification.campaign;

import dev.probewise.modeling.InvalidInputException;
import java.nio.file.Path;
import java.util.List;

/**
 * Opens what {@link Experiment#keptIn} has stored. That needs none of the algorithm's code, and
 * runs none.
 */
public final class CampaignFolders {
  private CampaignFolders() {}

  /**
   * The result of a finished campaign, search or single shard.
   *
   * @throws InvalidInputException if the folder has none, or it is damaged
   */
  public static Evidence read(Path folder) {
    return new Evidence(CampaignFolder.resultOf(folder));
  }

  /**
   * The result that one run over all these shards would have had.
   *
   * @throws InvalidInputException naming each shard that is missing, repeated, unfinished, or from
   *     other settings
   */
  public static Evidence merge(List<Path> shards) {
    return new Evidence(Shards.merge(shards));
  }

  /** As {@link #merge(List)}, and also writes the folder that such a run would have written. */
  public static Evidence merge(List<Path> shards, Path folder) {
    Result result = Shards.merge(shards);
    try (CampaignFolder store = CampaignFolder.open(folder, result.settings())) {
      store.finish(result);
    }
    return new Evidence(result);
  }
}
