package dev.probewise.cli;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.policy.PolicyFiles;
import dev.probewise.modeling.policy.PolicyText;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.solvers.Algorithm;
import dev.probewise.solvers.Solution;
import dev.probewise.solvers.UpperBound;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs an algorithm, and reports what the evaluator says of its policy. */
@Command(
    description = "Find a policy, and say what it earns.",
    footer = "  probewise solve examples/tutornet.json --arrival-rate 0.6")
final class SolveCommand extends FileCommand {
  @Mixin private final ProblemOptions problem = new ProblemOptions();
  @Mixin private final AlgorithmOptions algorithm = new AlgorithmOptions();

  @Option(
      names = "--trees",
      description = "Add the policy's trees, with every path spelt out. Implies --json.")
  private boolean trees;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Save the policy, at any number of channels.")
  private @Nullable Path output;

  @Override
  boolean wantsJson() {
    return trees || super.wantsJson();
  }

  @Override
  Function<Instance, Report> prepare() {
    Setting setting = problem.setting();
    Algorithm chosen = algorithm.algorithm();
    requireOutput("--output", output);
    return instance -> {
      Solution solution = Solution.of(chosen, instance, setting, arithmetic());
      Real upperBound =
          algorithm.name().equals("table")
              ? solution.objective()
              : UpperBound.of(instance, setting, arithmetic()).max(solution.objective());
      if (output != null) {
        PolicyFiles.write(instance, solution.policy(), output);
      }
      return new Solved(instance, setting, solution, upperBound);
    };
  }

  private final class Solved implements Report {
    private final Instance instance;
    private final Setting setting;
    private final Solution solution;
    private final Evaluation evaluation;
    private final Real upperBound;

    Solved(Instance instance, Setting setting, Solution solution, Real upperBound) {
      this.instance = instance;
      this.setting = setting;
      this.solution = solution;
      this.evaluation = solution.evaluation();
      this.upperBound = upperBound;
    }

    private Real gainPerSlot() {
      return setting instanceof Rate rate ? rate.gainPerSlot(evaluation.gain()) : evaluation.gain();
    }

    @Override
    public void print(PrintWriter out) {
      out.println(TextTable.printable(instance + ", " + setting + ", by " + algorithm.name()));
      TextTable table = new TextTable().row("gain", number(evaluation.gain()));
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
          .row("transmit probability", number(evaluation.transmitProbability()))
          .row("expected probes", number(evaluation.expectedProbes()))
          .row("expected cost", number(evaluation.expectedCost()))
          .print(out);
      out.println("Policy:");
      TextTable.printLines(PolicyText.describe(instance, solution.policy()), out);
    }

    @Override
    public void write(JsonLine json) throws IOException {
      json.text("algorithm", algorithm.name());
      json.setting(setting);
      json.number("gain", evaluation.gain());
      json.number("transmitProbability", evaluation.transmitProbability());
      json.number("objective", solution.objective());
      json.number("upperBound", upperBound);
      json.number("gainPerSlot", gainPerSlot());
      json.number("expectedCost", evaluation.expectedCost());
      json.number("expectedProbes", evaluation.expectedProbes());
      json.number("multiplier", solution.multiplier().orElse(null));
      json.text("status", "complete");
      json.text("arithmetic", arithmetic());
      if (trees) {
        json.trees(instance, solution.policy());
      }
    }
  }
}
