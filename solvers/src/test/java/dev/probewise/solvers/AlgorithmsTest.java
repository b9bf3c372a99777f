package dev.probewise.solvers;

import static dev.probewise.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.Action;
import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.policy.Observations;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.testing.BruteForce;
import dev.probewise.testing.Sample;
import dev.probewise.testing.Seeded;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each algorithm against the brute-force optimum of the class that it claims to be best in. */
class AlgorithmsTest {
  private static void assertEarns(
      Algorithm algorithm, List<Instance> instances, Function<Problem, Rational> reference) {
    assertThat(instances).hasSizeGreaterThan(100);
    for (Instance instance : instances) {
      for (Problem exact : Seeded.problems(instance, Arithmetic.EXACT)) {
        Rational expected = reference.apply(exact);
        for (Problem problem : List.of(exact, exact.in(Arithmetic.DOUBLE))) {
          assertClose(
              Evaluation.of(problem, algorithm.solve(problem)).objective(),
              expected,
              1e-12,
              problem);
        }
      }
    }
  }

  @Test
  void bestReserveBackupIsTheBestCommittedTree() {
    assertEarns(
        Algorithms.bestReserveBackup(), Seeded.instances(1200, 4, 5), BruteForce::committed);
  }

  @Test
  void reserveBackupIsTheBestWithItsBackup() {
    assertEarns(
        Algorithms.reserveBackup("c1"),
        Seeded.instances(400, 4, 4),
        problem -> BruteForce.reserving(problem, 0));
  }

  @Test
  void noBackupIsTheBestWithoutOne() {
    assertEarns(
        Algorithms.noBackup(),
        Seeded.instances(401, 4, 4),
        problem -> BruteForce.reserving(problem, -1));
  }

  @Test
  void twoStateIsOptimal() {
    assertEarns(
        Algorithms.twoState(),
        Seeded.instances(1000, 5, 2).stream()
            .filter(instance -> instance.stateCount() == 2)
            .toList(),
        BruteForce::optimum);
    assertThatThrownBy(
            () -> Algorithms.twoState().solve(Problem.saturated(Sample.small("figure-1"))))
        .hasMessageContaining("needs 2 states, not 3");
  }

  @Test
  void probeNoneIsTheBestWithoutAProbe() {
    assertEarns(
        Algorithms.probeNone(),
        Seeded.instances(200, 4, 4),
        problem -> BruteForce.optimum(problem, (probed, channel) -> false, channel -> true));
  }

  @Test
  void probeAllPaysForEverything() {
    assertEarns(
        Algorithms.probeAll(),
        Seeded.instances(200, 4, 3),
        problem -> {
          Instance instance = problem.instance();
          Rational charge = problem.charge().toRational();
          List<Rational> played =
              BruteForce.play(
                  instance,
                  seen ->
                      seen.probeCount() < instance.channelCount()
                          ? Action.probe(seen.probeCount())
                          : problem.mayIdle() && charge.exceeds(instance.reward(seen.bestState()))
                              ? Action.idle()
                              : Action.transmitBest());
          return played.get(0).minus(played.get(1)).minus(charge.times(played.get(3)));
        });
  }

  private static Rational bestInOrder(Problem problem, IntFunction<Rational> merit) {
    Instance instance = problem.instance();
    List<Integer> order =
        IntStream.range(0, instance.channelCount())
            .boxed()
            .sorted(
                Comparator.comparing(
                    channel ->
                        instance.cost(channel).signum() == 0
                            ? Rational.of("-1e50")
                            : merit.apply(channel).dividedBy(instance.cost(channel)).negate()))
            .toList();
    return BruteForce.optimum(
        problem, (probed, channel) -> order.get(probed.size()).equals(channel), channel -> true);
  }

  @Test
  void theGreedyBaselinesAreTheBestInTheirOrders() {
    List<Instance> instances = Seeded.instances(400, 6, 4);
    assertEarns(
        Algorithms.greedyMean(),
        instances,
        problem -> bestInOrder(problem, problem.instance()::mean));
    assertEarns(
        Algorithms.greedyTopState(),
        instances,
        problem ->
            bestInOrder(
                problem,
                channel ->
                    problem.instance().probability(channel, problem.instance().stateCount() - 1)));
  }

  @ParameterizedTest
  @MethodSource("dev.probewise.testing.Sample#all")
  void meetsTheReferenceValues(Sample sample) {
    assertThat(
            Solution.of(
                    Algorithms.bestReserveBackup(),
                    sample.instance(),
                    Setting.saturated(),
                    Arithmetic.EXACT)
                .objective())
        .isEqualTo(sample.value("bestReserveBackup"));
    assertThat(
            Solution.of(
                    Algorithms.noBackup(), sample.instance(), Setting.saturated(), Arithmetic.EXACT)
                .objective())
        .isEqualTo(sample.value("noBackup"));
  }

  @ParameterizedTest
  @CsvSource({
    "rare-1000-1,0.854231074113",
    "uniform-100-1,0.981965108091",
    "scarce-24-22,0.488602791859"
  })
  void largePoliciesAreValuedAndUsedWithoutExpansion(String name, double gain) {
    Instance instance = Sample.large(name);
    Solution solution =
        Solution.of(
            Algorithms.bestReserveBackup(), instance, Setting.saturated(), Arithmetic.DOUBLE);
    assertThat(solution.objective().doubleValue()).isCloseTo(gain, within(1e-12));
    Observations seen = Observations.none(instance);
    while (solution.policy().next(seen) instanceof Action.Probe probe) {
      seen = seen.after(probe.channel(), 0);
    }
    assertThat(solution.policy().next(seen)).isInstanceOf(Action.Transmit.class);
  }

  @Test
  void theBestBackupIsTheBestOfAllBackupsOnLongerLists() {
    for (Instance instance : Seeded.instances(150, 40, 5)) {
      for (Problem problem : Seeded.problems(instance, Arithmetic.DOUBLE)) {
        double best =
            Stream.concat(
                    Stream.of(Algorithms.noBackup()),
                    IntStream.range(0, instance.channelCount())
                        .mapToObj(
                            channel -> Algorithms.reserveBackup(instance.channelName(channel))))
                .mapToDouble(
                    algorithm ->
                        Evaluation.of(problem, algorithm.solve(problem)).objective().doubleValue())
                .max()
                .orElseThrow();
        assertClose(
            Evaluation.of(problem, Algorithms.bestReserveBackup().solve(problem)).objective(),
            Real.of(best),
            1e-13,
            problem);
      }
    }
  }

  @Test
  void theIndexSolvesItsEquation() {
    for (Instance instance : Seeded.instances(300, 3, 5)) {
      Real index = Ranking.index(instance, 0, Arithmetic.EXACT);
      assertThat(
              IntStream.range(0, instance.stateCount())
                  .mapToObj(
                      state ->
                          instance
                              .reward(state)
                              .minus(index)
                              .max(Rational.ZERO)
                              .times(instance.probability(0, state)))
                  .reduce(Real::plus))
          .contains(instance.cost(0));
    }
  }

  @Test
  void thePrimitiveSortIsStableAndSeesTheLastBit() {
    Random random = new Random(1);
    double[] keys =
        random
            .ints(5000, -40, 40)
            .mapToDouble(step -> (random.nextInt(3) - 1) * (1 + step * Math.ulp(1.0)) + 0.0)
            .toArray();
    assertThat(FallingOrder.of(keys))
        .containsExactly(
            IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparing(i -> -keys[i]))
                .mapToInt(i -> i)
                .toArray());
  }

  @Test
  void prohibitiveCostsDoNotDrownTheRewards() {
    for (Instance seeded : Seeded.instances(100, 4, 4)) {
      for (Problem problem :
          Seeded.problems(seeded.withCostsScaledBy(Rational.of("1e19")), Arithmetic.DOUBLE)) {
        Rational optimum = BruteForce.optimum(problem);
        assertClose(
            Evaluation.of(problem, Algorithms.bestReserveBackup().solve(problem)).objective(),
            BruteForce.committed(problem),
            1e-12,
            problem);
        assertClose(
            Evaluation.of(problem, Algorithms.optimal().solve(problem)).objective(),
            optimum,
            1e-12,
            problem);
        assertThat(UpperBound.of(problem).doubleValue())
            .isBetween(optimum.doubleValue() - 1e-12, optimum.doubleValue() + 1e-12);
      }
    }
  }
}
