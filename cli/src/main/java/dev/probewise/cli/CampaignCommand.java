package dev.probewise.cli;

import dev.probewise.modeling.family.Population;
import dev.probewise.verification.campaign.Evidence;
import dev.probewise.verification.campaign.Experiment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Tests a claim on many instances. */
@Command(
    description = "Test a claim on many seeded instances, and shrink a counterexample.",
    footer =
        "  probewise campaign --ratio 4/5 --problem unsaturated --channels 2..5 --count 20000"
            + " --output results")
final class CampaignCommand extends ExperimentCommand {
  private static final long DEFAULT_COUNT = 10_000;

  @Option(
      names = "--count",
      paramLabel = "N",
      description =
          "The number of instances. Default: all of a grid or a folder, and otherwise 10000.")
  private @Nullable Long count;

  @Override
  Evidence run(Experiment experiment, Population population) {
    return experiment.campaign(count != null ? count : population.size().orElse(DEFAULT_COUNT));
  }
}
