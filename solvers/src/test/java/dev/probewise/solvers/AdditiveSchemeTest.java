package dev.probewise.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.instance.InstanceBuilder;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.modeling.table.Table;
import dev.probewise.testing.Sample;
import dev.probewise.testing.Seeded;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdditiveSchemeTest {
  private static Instance withEqualCosts(Instance instance) {
    InstanceBuilder builder = Instance.withRewards(instance.rewards());
    IntStream.range(0, instance.channelCount())
        .forEach(channel -> builder.channel(instance.cost(0), instance.probabilities(channel)));
    return builder.build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.0005", "0.03", "0.1", "0.6"})
  void staysWithinItsTolerance(String text) {
    Rational tolerance = Rational.of(text);
    Stream.concat(
            Seeded.instances(200, 5, 9).stream(),
            OptimalSearchTest.ADAPTIVE.stream().limit(200).map(Problem::instance))
        .map(AdditiveSchemeTest::withEqualCosts)
        .forEach(
            instance -> {
              for (Problem problem : Seeded.problems(instance, Arithmetic.EXACT).subList(0, 2)) {
                Real loss =
                    Table.solve(problem)
                        .value()
                        .minus(
                            Evaluation.of(problem, Algorithms.additive(tolerance).solve(problem))
                                .objective());
                assertThat(loss)
                    .as("%s", problem)
                    .isBetween(Rational.ZERO, tolerance.times(instance.topReward()));
              }
            });
  }

  @Test
  void beatsWhatOneCutOffCanReach() {
    assertThat(
            Solution.of(
                    Algorithms.additive(Rational.of("0.0005")),
                    Sample.small("rising-thresholds"),
                    Setting.saturated(),
                    Arithmetic.EXACT)
                .objective())
        .isEqualTo(Rational.of("0.5601"));
  }

  @Test
  void theDepthIsThePapersAndItCutsTheSearch() {
    assertThat(Stream.of("0.5", "0.1").map(Rational::of).map(AdditiveScheme::depth))
        .containsExactly(2, 23);
    Problem problem = Problem.saturated(Sample.large("scarce-24-22"));
    Function<Integer, Real> cutAt =
        depth ->
            new TwoPhaseSearch(problem, SearchMonitor.untilDone(), depth, new BoundMemo(10_000))
                .run()
                .lower();
    assertThat(Stream.of(0, 2, 24).map(cutAt)).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void roundingMergesStatesAndThePolicyCarriesBack() {
    Instance instance =
        Instance.withRewards("0", "0.04", "0.52", "0.54", "1")
            .channel("a", "0.11", "0.3", "0.2", "0.1", "0.1", "0.3")
            .channel("b", "0.11", "0.1", "0.3", "0.3", "0.1", "0.2")
            .build();
    Instance coarse =
        Coarsening.ifFewerStates(instance, Rational.of("0.05")).orElseThrow().instance();
    assertThat(coarse.rewards()).hasToString("[0, 1/2, 1]");
    assertThat(coarse.probabilities(0)).hasToString("[1/2, 1/5, 3/10]");
    // Probe a; keep it from 0.52 up, and otherwise use b's mean of 0.422.
    assertThat(
            Solution.of(
                    Algorithms.additive(Rational.of("0.1")),
                    instance,
                    Setting.saturated(),
                    Arithmetic.EXACT)
                .objective())
        .isEqualTo(Rational.of("0.507"));
  }

  @Test
  void unequalCostsAreRefusedWithTheReason() {
    assertThatThrownBy(
            () ->
                Algorithms.additive(Rational.of("0.1"))
                    .solve(Problem.saturated(Sample.small("figure-1"))))
        .hasMessageContainingAll("equal costs", "'j' costs 0.006");
  }
}
