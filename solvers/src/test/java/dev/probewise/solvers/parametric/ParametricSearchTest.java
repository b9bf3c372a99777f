package dev.probewise.solvers.parametric;

import static dev.probewise.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.solvers.Algorithm;
import dev.probewise.solvers.Algorithms;
import dev.probewise.solvers.Solution;
import dev.probewise.testing.Sample;
import dev.probewise.testing.Seeded;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParametricSearchTest {
  @ParameterizedTest
  @MethodSource("dev.probewise.testing.Sample#all")
  void meetsTheReferenceFrontiers(Sample sample) {
    for (String rho : List.of("1/1000", "1/2", "3/4", "0.99", "1")) {
      Rate rate = Rate.of(rho, "0");
      for (Arithmetic arithmetic : Arithmetic.values()) {
        Map.of(
                "thresholdFrontier",
                Algorithms.bestReserveBackup(),
                "optimalFrontier",
                Algorithms.table())
            .forEach(
                (frontier, algorithm) -> {
                  Solution solution = Solution.of(algorithm, sample.instance(), rate, arithmetic);
                  assertClose(
                      solution.objective(),
                      sample.gainAt(frontier, rate.transmitProbability()),
                      1e-12,
                      frontier + rho);
                  assertClose(
                      solution.evaluation().transmitProbability(),
                      rate.transmitProbability(),
                      1e-14,
                      frontier + rho);
                  Real x = solution.multiplier().orElseThrow();
                  assertClose(
                      solution.objective(),
                      x.times(rate.transmitProbability())
                          .plus(sample.bestAt(frontier, x.toRational())),
                      1e-12,
                      "multiplier");
                });
      }
    }
  }

  @Test
  void itsStepsBracketTheRateUntilOneFindsNothingBetter() {
    List<ParametricSearch.Step> steps =
        ParametricSearch.run(
                Algorithms.bestReserveBackup(),
                Sample.small("threshold-gap"),
                Rate.of("1/2", "0"),
                Arithmetic.EXACT)
            .steps();
    // The slopes from (0, 0), and then from (0.19, 0.108), to (1, 0.18).
    assertThat(steps)
        .extracting(ParametricSearch.Step::threshold)
        .containsExactly(Rational.of("0.18"), Rational.of(4, 45));
    assertThat(steps).extracting(ParametricSearch.Step::improved).containsExactly(true, false);
  }

  @Test
  void endsWithAFeasibleMixtureWhateverTheSolverDoes() {
    Random random = new Random(1);
    List<Algorithm> all =
        List.of(
            Algorithms.probeAll(),
            Algorithms.probeNone(),
            Algorithms.noBackup(),
            Algorithms.greedyMean());
    Algorithm erratic =
        problem ->
            all.get(random.nextInt(all.size()))
                .solve(
                    problem.mayIdle()
                        ? Problem.altered(problem.instance(), Real.of(random.nextDouble()))
                        : problem);
    for (Instance instance : Seeded.instances(300, 4, 4)) {
      Rate rate = Seeded.rate(instance);
      assertThat(
              Solution.of(erratic, instance, rate, Arithmetic.EXACT)
                  .evaluation()
                  .transmitProbability())
          .isEqualTo(rate.transmitProbability());
    }
  }

  @Test
  void goesOnForAsLongAsATinyRateNeeds() {
    // A free channel with rewards k^2 at chances near 0.4^k: the rate is filled from the top state
    // alone.
    List<Rational> law =
        Stream.iterate(Rational.ONE, chance -> chance.times(Rational.of(2, 5))).limit(246).toList();
    Instance instance =
        Instance.withRewards(
                IntStream.range(0, 246)
                    .mapToObj(state -> Rational.of((long) state * state))
                    .toList())
            .normalizing()
            .channel(Rational.ZERO, law)
            .build();
    ParametricSearch search =
        ParametricSearch.run(
            Algorithms.noBackup(), instance, Rate.of("1e-99", "0"), Arithmetic.DOUBLE);
    assertThat(search.converged()).isTrue();
    assertThat(search.gain().doubleValue()).isCloseTo(245 * 245 * 1e-99, withinPercentage(1e-9));
  }
}
