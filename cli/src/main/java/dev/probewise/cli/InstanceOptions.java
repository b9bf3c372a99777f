package dev.probewise.cli;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.instance.Instances;
import dev.probewise.modeling.number.Rational;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How an instance file is read. */
final class InstanceOptions {
  @Option(names = "--normalize", description = "Divide each channel's probabilities by their sum.")
  private boolean normalize;

  @Option(
      names = "--kappa",
      paramLabel = "FACTOR",
      description = "Multiply every cost by this factor.")
  private @Nullable Rational kappa;

  Instance read(Path file) {
    Instance instance = normalize ? Instances.readNormalizing(file) : Instances.read(file);
    return kappa == null ? instance : instance.withCostsScaledBy(kappa);
  }
}
