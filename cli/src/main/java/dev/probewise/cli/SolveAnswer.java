package dev.probewise.cli;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.policy.PolicyText;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.solvers.Solution;
import java.io.IOException;
import java.io.PrintWriter;

/** The answer of {@code solve}. */
record SolveReport(
    String algorithm,
    Setting setting,
    Solution solution,
    Real upperBound,
    boolean complete,
    boolean trees)
    implements Report {
  private Evaluation evaluation() {
    return solution.evaluation();
  }

  private Instance instance() {
    return evaluation().problem().instance();
  }

  private Real gainPerSlot() {
    return setting instanceof Rate rate
        ? rate.gainPerSlot(evaluation().gain())
        : evaluation().gain();
  }

  private String number(Real value) {
    return TextTable.number(value, evaluation().problem().arithmetic());
  }

  @Override
  public void print(PrintWriter out) {
    out.println(
        TextTable.printable(
            instance()
                + ", "
                + setting
                + ", by "
                + algorithm
                + (complete ? "" : ", stopped at a limit")));
    TextTable table = new TextTable().row("gain", number(evaluation().gain()));
    if (setting instanceof Setting.Altered) {
      table.row("objective G - x S", number(solution.objective()));
    }
    table.row("optimum at most", number(upperBound));
    if (setting instanceof Rate) {
      table
          .row("gain per slot", number(gainPerSlot()))
          .row("threshold", number(solution.multiplier().orElseThrow()));
    }
    table
        .row("transmit probability", number(evaluation().transmitProbability()))
        .row("expected probes", number(evaluation().expectedProbes()))
        .row("expected cost", number(evaluation().expectedCost()))
        .print(out);
    out.println("Policy:");
    TextTable.printLines(PolicyText.describe(instance(), solution.policy()), out);
  }

  @Override
  public void write(JsonLine json) throws IOException {
    json.text("algorithm", algorithm);
    json.setting(setting);
    json.number("gain", evaluation().gain());
    json.number("transmitProbability", evaluation().transmitProbability());
    json.number("objective", solution.objective());
    json.number("upperBound", upperBound);
    json.number("gainPerSlot", gainPerSlot());
    json.number("expectedCost", evaluation().expectedCost());
    json.number("expectedProbes", evaluation().expectedProbes());
    json.number("multiplier", solution.multiplier().orElse(null));
    json.text("status", complete ? "complete" : "time-limit");
    json.text("arithmetic", evaluation().problem().arithmetic());
    if (trees) {
      json.trees(instance(), solution.policy());
    }
  }
}
