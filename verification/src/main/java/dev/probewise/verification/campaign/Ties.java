package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Rational;
import dev.probewise.verification.Examiner;
import dev.probewise.verification.Finding;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What the channels of all good instances have in common, and a search must therefore keep. */
record Ties(boolean costs, boolean laws) implements Serializable {
  /** Looks at a sample of the instances that the claim applies to. */
  static Ties of(Experiment experiment, Examiner examiner) {
    List<Instance> sample =
        LongStream.range(0, experiment.available(20_000))
            .mapToObj(experiment::instance)
            .filter(instance -> instance.channelCount() > 1)
            .filter(
                instance ->
                    examiner.estimate(instance, Rational.ONE).kind() != Finding.Kind.SKIPPED)
            .limit(50)
            .toList();
    return new Ties(
        !sample.isEmpty() && sample.stream().allMatch(Instance::hasEqualCosts),
        !sample.isEmpty()
            && sample.stream()
                .allMatch(
                    instance ->
                        IntStream.range(1, instance.channelCount())
                            .allMatch(
                                channel ->
                                    instance
                                        .probabilities(channel)
                                        .equals(instance.probabilities(0)))));
  }
}
