package dev.probewise.verification.campaign;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.probewise.modeling.file.internal.JsonValue;
import dev.probewise.verification.Outcome;
import dev.probewise.verification.Problems;
import dev.probewise.verification.Verdict;
import dev.probewise.verification.VerdictJson;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Stores a {@link Result}; see {@code docs/formats.md}. */
final class ResultJson {
  private static final String FORMAT = "probewise-campaign-result";

  private ResultJson() {}

  static String write(Result result) {
    ObjectNode root = RunStore.document(FORMAT);
    result.settings().forEach(root.putObject("settings")::put);
    root.set("claim", VerdictJson.write(result.claim()));
    if (result.problems() instanceof Problems.One one) {
      root.set("problems", VerdictJson.write(one.setting()));
    } else {
      root.put("problems", result.problems().toString());
    }
    root.set("tally", TallyJson.write(result.tally()));
    ArrayNode verdicts = root.putArray("verdicts");
    result
        .tally()
        .worstIndices()
        .forEach(
            index ->
                Optional.ofNullable(result.verdicts().get(index))
                    .ifPresent(
                        verdict -> verdicts.add(VerdictJson.write(verdict).put("index", index))));
    ArrayNode unconfirmed = root.putArray("unconfirmed");
    result
        .tally()
        .worstIndices()
        .filter(result.unconfirmed()::containsKey)
        .forEach(
            index ->
                unconfirmed
                    .addObject()
                    .put("index", index)
                    .put("reason", result.unconfirmed().get(index)));
    result
        .counterexample()
        .ifPresent(verdict -> root.set("counterexample", VerdictJson.write(verdict)));
    result.lateOverrun().ifPresent(failure -> root.set("lateOverrun", TallyJson.write(failure)));
    return root + "\n";
  }

  static Result read(JsonValue root) {
    root.requireFormat(FORMAT, RunStore.VERSION);
    JsonValue claim = root.get("claim");
    JsonValue problems = root.get("problems");
    Tally tally = TallyJson.read(root.get("tally"));
    Map<Long, Verdict> verdicts = new HashMap<>();
    root.get("verdicts")
        .items()
        .forEach(
            node -> verdicts.put(node.get("index").count(), VerdictJson.readVerdict(claim, node)));
    Map<Long, String> unconfirmed = new HashMap<>();
    root.get("unconfirmed")
        .items()
        .forEach(node -> unconfirmed.put(node.get("index").count(), node.get("reason").text()));
    Optional<Verdict> counterexample =
        root.find("counterexample").map(node -> VerdictJson.readVerdict(claim, node));
    if (!tally.instances.keySet().containsAll(tally.named())
        || (counterexample.isPresent()
            && (counterexample.get().outcome() != Outcome.REFUTED
                || Result.firstRefuted(tally, verdicts).isEmpty()))) {
      throw root.error("has parts that don't fit together");
    }
    return new Result(
        CampaignSettings.read(root.get("settings")),
        VerdictJson.readClaim(claim),
        problems.isText()
            ? problems.choice(Problems.Every.values())
            : Problems.at(VerdictJson.readSetting(problems)),
        tally,
        verdicts,
        unconfirmed,
        counterexample,
        root.find("lateOverrun").map(TallyJson::readFailure));
  }
}
