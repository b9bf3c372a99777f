package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.Instances;
import dev.probewise.modeling.policy.PolicyText;
import dev.probewise.verification.Finding;
import dev.probewise.verification.Outcome;
import dev.probewise.verification.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says the result of a campaign or a search in words. */
final class EvidenceText {
  private EvidenceText() {}

  static List<String> summary(Evidence evidence) {
    List<String> lines = new ArrayList<>();
    String others =
        Stream.of(
                Finding.Kind.REFUTED,
                Finding.Kind.UNDECIDED,
                Finding.Kind.SKIPPED,
                Finding.Kind.FAILED)
            .filter(kind -> evidence.result().count(kind) > 0)
            .map(kind -> "; " + evidence.result().count(kind) + " " + kind)
            .collect(Collectors.joining());
    lines.add(
        run(evidence)
            + " checked "
            + evidence.checked()
            + (evidence.checked() == 1 ? " instance" : " instances")
            + " with seed "
            + evidence.seed()
            + others
            + "."
            + (evidence.outcome() == Outcome.HOLDS ? " That is evidence, not proof." : ""));
    evidence
        .worst()
        .ifPresent(
            worst ->
                lines.add(
                    "The worst ratio is "
                        + worst
                            .ratio()
                            .map(ratio -> ratio.toDecimal(9))
                            .orElse("undefined (the reference is not positive)")
                        + ", on "
                        + worst.instance()
                        + ", "
                        + worst.setting()
                        + "."));
    if (evidence.result().tally().total() == 0 && evidence.failure().isEmpty()) {
      lines.add(
          "There are more shards than instances, and this one has none; merge takes it all the"
              + " same.");
    }
    SortedSet<String> releases = evidence.result().tally().releases;
    if (releases.size() > 1) {
      lines.add(
          "Parts of it were computed by the releases " + String.join(" and ", releases) + ".");
    }
    return lines;
  }

  static String of(Evidence evidence) {
    List<String> lines =
        new ArrayList<>(
            List.of(evidence.claim() + " (" + evidence.problems() + "): " + evidence.outcome()));
    lines.addAll(summary(evidence));
    evidence.counterexample().ifPresent(verdict -> counterexample(verdict, lines));

    evidence
        .failure()
        .ifPresent(
            failure -> {
              lines.add("This instance was not judged, because " + failure.reason() + ":");
              lines.add(
                  (failure.instance().channelCount() <= 20
                          ? Instances.toJson(failure.instance())
                          : failure.instance().toString())
                      .indent(2)
                      .stripTrailing());
            });
    return String.join("\n", lines);
  }

  private static void counterexample(Verdict verdict, List<String> lines) {
    lines.add("A counterexample, for the " + verdict.setting().toExactString() + ":");
    lines.add(Instances.toJson(verdict.instance()).indent(2).stripTrailing());
    lines.add("The algorithm earns " + verdict.value() + ":");
    lines.add(PolicyText.describe(verdict.instance(), verdict.policy()).indent(2).stripTrailing());
    lines.add(
        "This policy earns "
            + verdict.reference().lower()
            + verdict.ratio().map(ratio -> ", so the ratio is " + ratio).orElse("")
            + ":");
    lines.add(
        PolicyText.describe(verdict.instance(), verdict.reference().witness())
            .indent(2)
            .stripTrailing());
  }

  private static String run(Evidence evidence) {
    if (evidence.result().isSearch()) {
      return "The search made up to "
          + evidence.result().setting(CampaignSettings.SIZE)
          + " evaluations, and";
    }
    return evidence.shard().count() > 1
        ? "Shard " + evidence.shard() + " of the campaign"
        : "The campaign";
  }
}
