package dev.probewise.modeling.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.testing.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rounding must not make an evaluation that no real policy has. */
class RoundedEvaluationTest {
  @Test
  void roundedWeightsAreScaledToSumToOne() {
    DecisionTree blind = DecisionTree.transmit(2);
    Mixture mixture =
        Mixture.of(
            List.of(
                new Mixture.Part(Real.of(0.5), blind),
                new Mixture.Part(Real.of(0.5 + 1e-10), blind)));
    Problem problem = Problem.saturated(Sample.small("figure-1")).in(Arithmetic.EXACT);
    // Channel k's mean is 0.4 * 0.1 + 0.5.
    assertThat(Evaluation.of(problem, mixture).gain()).isEqualTo(Rational.of("0.54"));
  }

  @Test
  void aSenderThatAlmostNeverIdlesTransmitsWithProbabilityAtMostOne() {
    // In doubles, nine ninths add up to more than 1.
    long[] counts = new long[10];
    Arrays.fill(counts, 100_000_000_000_000_000L);
    counts[0] = 1;
    Instance instance =
        Instance.withRewards(IntStream.range(0, 10).mapToObj(Rational::of).toList())
            .channelFromCounts(Rational.ZERO, counts)
            .build();
    Policy policy =
        seen ->
            seen.probeCount() == 0
                ? Action.probe(0)
                : seen.bestState() == 0 ? Action.idle() : Action.transmitBest();
    assertThat(
            Evaluation.of(Problem.altered(instance, Rational.ZERO), policy)
                .transmitProbability()
                .doubleValue())
        .isBetween(1 - 1e-15, 1.0);
  }
}
