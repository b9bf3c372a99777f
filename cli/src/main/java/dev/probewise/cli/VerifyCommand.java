package dev.probewise.cli;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.solvers.Algorithm;
import dev.probewise.verification.Claim;
import dev.probewise.verification.Guarantees;
import dev.probewise.verification.Verdict;
import dev.probewise.verification.Verifier;
import dev.probewise.verification.certificate.Certificates;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Tests guarantees, or a user's ratio. */
@Command(
    description = "Test the guarantees that apply, or a ratio of your own, against the optimum.",
    footer = {
      "  probewise verify examples/tutornet.json --arrival-rate 0.6",
      "  probewise verify examples/tight-10.json --ratio 0.9 --certificate proof.json",
      "  probewise verify examples/figure-1.json --algorithm greedy-mean --ratio 0.99 --all-rates"
    })
final class VerifyCommand extends FileCommand {
  @Mixin private final ProblemOptions problem = new ProblemOptions();
  @Mixin private final AlgorithmOptions algorithm = new AlgorithmOptions();

  @Mixin private final TimeLimitOption timeLimit = new TimeLimitOption();

  @Mixin private final ClaimOptions own = new ClaimOptions();

  @Option(
      names = "--all-rates",
      description =
          "Settle the claims for every arrival rate, and name the worst. --epsilon defaults to"
              + " 0.01.")
  private boolean allRates;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Write the proofs, compressed if the name ends in .gz.")
  private @Nullable Path certificate;

  @Override
  Function<Instance, Report> prepare() {
    List<Claim> claims = claims();
    if (allRates) {
      if (certificate != null) {
        throw new InvalidInputException(
            "a certificate is about one rate; --all-rates alone prints the options that reach the"
                + " worst");
      }
      Rate highest = problem.highestRate();
      return instance -> {
        Verifier verifier = verifier(instance).in(arithmetic());
        return new VerifyReport(
            instance + ", every arrival rate",
            applicable(claims, instance, highest)
                .map(
                    claim ->
                        VerifyReport.Line.of(verifier.verifyAtAllRates(claim, highest.epsilon())))
                .toList(),
            arithmetic());
      };
    }
    Setting setting = problem.setting();
    requireOutput("--certificate", certificate);
    return instance -> {
      boolean certifying = certificate != null && Certificates.reaches(instance);
      Verifier verifier = verifier(instance).in(certifying ? Arithmetic.EXACT : arithmetic());
      List<Verdict> verdicts =
          applicable(claims, instance, setting)
              .map(claim -> verifier.verify(claim, setting))
              .toList();
      if (certificate != null) {
        Certificates.write(verdicts, certificate);
      }
      return new VerifyReport(
          instance + ", " + setting,
          verdicts.stream().map(VerifyReport.Line::of).toList(),
          arithmetic());
    };
  }

  private Verifier verifier(Instance instance) {
    Verifier verifier = Verifier.of(instance).watchedBy(progress().monitor());
    return timeLimit.duration().map(verifier::within).orElse(verifier);
  }

  private List<Claim> claims() {
    return own.claim(
            algorithm, (name, bare) -> AlgorithmOptions.guarded(name, bare, timeLimit.duration()))
        .map(List::of)
        .orElseGet(this::guarantees);
  }

  private List<Claim> guarantees() {
    List<Claim> all = Guarantees.all(algorithm.tolerance());
    if (!algorithm.isGiven()) {
      return all;
    }
    Algorithm chosen = algorithm.bare();
    return all.stream().filter(claim -> claim.algorithm().equals(chosen)).toList();
  }

  private Stream<Claim> applicable(List<Claim> claims, Instance instance, Setting setting) {
    List<Claim> applicable =
        claims.stream().filter(claim -> claim.appliesTo(instance, setting)).toList();
    if (applicable.isEmpty()) {
      throw new InvalidInputException(
          claims.isEmpty()
              ? algorithm.name() + " has no guarantee; give --ratio or --gap"
              : "the claim does not apply: "
                  + claims.get(0)
                  + " has a precondition that this instance does not meet");
    }
    return applicable.stream();
  }
}
