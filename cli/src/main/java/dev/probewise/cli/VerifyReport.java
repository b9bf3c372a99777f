package dev.probewise.cli;

import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.PolicyText;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.verification.Outcome;
import dev.probewise.verification.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;

/** The answer of {@code verify}. */
record VerifyReport(String title, List<Verdict> verdicts, Arithmetic arithmetic) implements Report {
  @Override
  public void print(PrintWriter out) {
    out.println(TextTable.printable(title));
    TextTable table =
        new TextTable()
            .row(
                "guarantee",
                "problem",
                "policy",
                "optimum",
                "ratio",
                "claimed",
                "verdict",
                "judge");
    for (Verdict verdict : verdicts) {
      boolean tight = verdict.reference().isTight();
      String claimed = verdict.claimed().toString();
      table.row(
          verdict.claim().name(),
          problem(verdict),
          number(verdict.value()),
          (tight ? "" : "<= ") + number(verdict.reference().upper()),
          verdict.ratio().map(ratio -> (tight ? "" : ">= ") + number(ratio)).orElse("none"),
          claimed,
          verdict.outcome(),
          verdict.reference().judge() + ", " + verdict.arithmetic());
    }
    table.print(out);
    if (verdicts.stream().anyMatch(verdict -> verdict.claim().name().startsWith("ours-"))) {
      out.println("The guarantees named ours-... are our derivation, not published results.");
    }
    for (Verdict verdict : verdicts) {
      if (verdict.outcome() == Outcome.REFUTED) {
        out.println(
            TextTable.printable(verdict.claim().name())
                + " is refuted by this policy, which earns "
                + number(verdict.reference().lower())
                + ":");
        TextTable.printLines(
            PolicyText.describe(verdict.instance(), verdict.reference().witness()), out);
      } else if (verdict.outcome() == Outcome.UNDECIDED) {
        out.println(
            TextTable.printable(verdict.claim().name())
                + " is undecided: the optimum is between "
                + number(verdict.reference().lower())
                + " and "
                + number(verdict.reference().upper())
                + ", and nothing within reach settles the claim.");
      }
    }
  }

  private String number(Real value) {
    if (arithmetic == Arithmetic.DOUBLE) {
      return value.toDecimal(7);
    }
    // A long fraction would wreck the table; --json has it whole.
    String fraction = value.toString();
    return fraction.length() <= 24 ? fraction : "~" + value.toDecimal(12);
  }

  private static String problem(Verdict verdict) {
    if (verdict.setting() instanceof Rate rate) {
      return rate.equals(verdict.referenceSetting())
          ? "LPUNSAT(" + rate.transmitProbability().toDecimal(5) + ")"
          : "queue(" + rate.arrivalRate().toDecimal(5) + ")";
    }
    return verdict.setting() instanceof Setting.Altered altered
        ? "T(" + altered.threshold().toDecimal(5) + ")"
        : "saturated";
  }

  @Override
  public void write(JsonLine json) throws IOException {
    json.list(
        "claims",
        verdicts,
        verdict -> {
          json.text("name", verdict.claim().name());
          json.text("description", verdict.claim().description());
          json.text("verdict", verdict.outcome());
          json.number("claimed", verdict.claimed());
          json.number("ratio", verdict.ratio().orElse(null));
          json.text("judge", verdict.reference().judge());
          json.text("arithmetic", verdict.arithmetic());
          json.setting(verdict.setting());
          json.number("value", verdict.value());
          json.number("lowerBound", verdict.reference().lower());
          json.number("upperBound", verdict.reference().upper());
        });
  }

  @Override
  public int status() {
    return verdicts.stream()
        .map(
            verdict ->
                switch (verdict.outcome()) {
                  case HOLDS -> ExitStatus.DONE;
                  case REFUTED -> ExitStatus.REFUTED;
                  case UNDECIDED -> ExitStatus.LIMIT;
                })
        .reduce(ExitStatus.DONE, ExitStatus::combine);
  }
}
