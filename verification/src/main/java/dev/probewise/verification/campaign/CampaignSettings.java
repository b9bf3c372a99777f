package dev.probewise.verification.campaign;

import dev.probewise.modeling.Release;
import dev.probewise.modeling.family.Population;
import dev.probewise.modeling.file.internal.Digest;
import dev.probewise.modeling.file.internal.JsonValue;
import dev.probewise.modeling.instance.Instances;
import dev.probewise.verification.Problems;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Everything that a run's result depends on, as text. */
final class CampaignSettings {
  static final String METHOD = "method";
  static final String SEED = "seed";
  static final String SIZE = "size";
  static final String SHARD = "shard";
  static final String IDENTITY = "identity";

  private static final List<String> KEYS =
      List.of(METHOD, SEED, SIZE, SHARD, IDENTITY, "claim", "problems", "fingerprint");
  private static final int FINGERPRINTED_OF_A_RULE = 64;

  private static final Map<String, String> WORDS =
      Map.of(
          SIZE,
          "count",
          IDENTITY,
          "algorithm or population",
          "fingerprint",
          "digest of the instances");

  private CampaignSettings() {}

  /** What the experiment itself decides, which is the same on every machine. */
  static Map<String, String> of(Experiment experiment) {
    Map<String, String> settings = new LinkedHashMap<>();

    settings.put("claim", experiment.claim().toString());
    Problems problems = experiment.examiner().problems();
    settings.put(
        "problems",
        problems instanceof Problems.One one ? one.setting().toExactString() : problems.toString());
    settings.put(SEED, Long.toString(experiment.seed()));
    settings.put("fingerprint", fingerprint(experiment));
    return settings;
  }

  /** What a cluster's worker must share with its driver. */
  static Map<String, String> ofWorker(Experiment experiment) {
    Map<String, String> settings = new LinkedHashMap<>(Map.of("release", Release.version()));
    settings.putAll(of(experiment));
    return settings;
  }

  /** What one run adds to the experiment's own. */
  static Map<String, String> ofRun(Experiment experiment, String method, long size, Shard shard) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put(METHOD, method);
    settings.put(SEED, Long.toString(experiment.seed()));
    settings.put(SIZE, Long.toString(size));
    settings.put(SHARD, shard.toString());
    return settings;
  }

  static Map<String, String> read(JsonValue stored) {
    Map<String, String> settings = new LinkedHashMap<>();
    KEYS.forEach(key -> settings.put(key, stored.get(key).text()));
    if (!stored.get(SEED).text().matches("-?\\d{1,19}")
        || !stored.get(SIZE).text().matches("\\d{1,19}")) {
      throw stored.error("has a seed or a size that is not a whole number");
    }
    return settings;
  }

  /** The first of the wanted settings that the others lack, in words. */
  static Optional<String> difference(Map<String, String> found, Map<String, String> wanted) {
    return wanted.entrySet().stream()
        .filter(entry -> !entry.getValue().equals(found.get(entry.getKey())))
        .findFirst()
        .map(
            entry ->
                "its "
                    + WORDS.getOrDefault(entry.getKey(), entry.getKey())
                    + " is '"
                    + found.get(entry.getKey())
                    + "', not '"
                    + entry.getValue()
                    + "'")
        .map(words -> words.replaceAll("([0-9a-f]{8})[0-9a-f]{56}", "$1"));
  }

  /**
   * A digest of all listed instances, or of the number and the first ones of a rule, so that a
   * changed family or file is noticed.
   */
  private static String fingerprint(Experiment experiment) {
    Population population = experiment.population();
    long count =
        experiment.available(population.isListed() ? Long.MAX_VALUE : FINGERPRINTED_OF_A_RULE);
    return Digest.of(
        Stream.concat(
                Stream.of(String.valueOf(population.size().orElse(-1))),
                LongStream.range(0, count)
                    .mapToObj(index -> Instances.toJson(experiment.instance(index))))
            .map(text -> text.getBytes(StandardCharsets.UTF_8)));
  }
}
