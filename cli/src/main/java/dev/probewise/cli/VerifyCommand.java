package dev.probewise.cli;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.solvers.Algorithm;
import dev.probewise.verification.Claim;
import dev.probewise.verification.Guarantees;
import dev.probewise.verification.Verifier;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Tests guarantees, or a user's ratio. */
@Command(
    description = "Test the guarantees that apply, or a ratio of your own, against the optimum.",
    footer = {
      "  probewise verify examples/tutornet.json --arrival-rate 0.6",
      "  probewise verify examples/tight-10.json --algorithm best-reserve-backup --ratio 0.9"
    })
final class VerifyCommand extends FileCommand {
  @Mixin private final ProblemOptions problem = new ProblemOptions();
  @Mixin private final AlgorithmOptions algorithm = new AlgorithmOptions();

  @Option(
      names = "--ratio",
      paramLabel = "R",
      description =
          "Claim that the algorithm earns R of the optimum. Default: every guarantee that applies.")
  private @Nullable Rational ratio;

  @Override
  Function<Instance, Report> prepare() {
    Setting setting = problem.setting();
    List<Claim> claims = claims();
    return instance -> {
      Verifier verifier = Verifier.of(instance).in(arithmetic());

      List<Claim> applicable =
          claims.stream().filter(claim -> claim.appliesTo(instance, setting)).toList();
      if (applicable.isEmpty()) {
        throw new InvalidInputException(
            "no guarantee of " + algorithm.name() + " applies here; give --ratio");
      }
      return new VerifyReport(
          instance + ", " + setting,
          applicable.stream().map(claim -> verifier.verify(claim, setting)).toList(),
          arithmetic());
    };
  }

  private List<Claim> claims() {
    Algorithm chosen = algorithm.algorithm();
    if (ratio != null) {
      return List.of(Claim.that(chosen).achieves(ratio).named(algorithm.name()));
    }
    return Guarantees.all().stream()
        .filter(claim -> !algorithm.isGiven() || claim.algorithm().equals(chosen))
        .toList();
  }
}
