package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.Instances;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.verification.Problems;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/** Everything that a run's result depends on, as text. */
final class CampaignSettings {
  private static final int FINGERPRINTED_IF_FINITE = 10_000;
  private static final int FINGERPRINTED_OTHERWISE = 64;

  private CampaignSettings() {}

  static Map<String, String> of(Experiment experiment, String method, long size, String identity) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("method", method);
    settings.put("claim", experiment.claim().toString());
    Problems problems = experiment.examiner().problems();
    settings.put(
        "problems",
        problems + (problems instanceof Problems.One one ? exactly(one.setting()) : ""));
    settings.put("identity", identity);
    settings.put("seed", Long.toString(experiment.seed()));
    settings.put("size", Long.toString(size));
    settings.put("instances", fingerprint(experiment));
    return settings;
  }

  private static String exactly(Setting setting) {
    return EvidenceJson.point(setting)
        .map(
            point ->
                " (" + point + (setting instanceof Rate rate ? ", " + rate.epsilon() : "") + ")")
        .orElse("");
  }

  /** A digest of the first instances, so that a changed family or file is noticed. */
  private static String fingerprint(Experiment experiment) {
    OptionalLong size = experiment.population().size();
    long count =
        size.isPresent()
            ? Math.min(size.getAsLong(), FINGERPRINTED_IF_FINITE)
            : FINGERPRINTED_OTHERWISE;
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      LongStream.range(0, count)
          .forEach(
              index ->
                  digest.update(
                      Instances.toJson(experiment.population().get(experiment.seed(), index))
                          .getBytes(StandardCharsets.UTF_8)));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
