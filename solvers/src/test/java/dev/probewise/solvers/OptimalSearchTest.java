package dev.probewise.solvers;

import static dev.probewise.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.probewise.modeling.family.Families;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.instance.InstanceBuilder;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.number.RealArray;
import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.modeling.table.Moves;
import dev.probewise.modeling.table.Payoffs;
import dev.probewise.modeling.table.Table;
import dev.probewise.testing.Sample;
import dev.probewise.testing.Seeded;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search, its bound and each of its pruning rules, against the table. */
class OptimalSearchTest {
  /** Seeded problems on which no committed policy is optimal, found by the table alone. */
  static final List<Problem> ADAPTIVE =
      IntStream.iterate(0, seed -> seed + 1)
          .mapToObj(OptimalSearchTest::candidate)
          .filter(
              problem ->
                  Table.solve(problem)
                          .value()
                          .minus(value(problem, Algorithms.bestReserveBackup().solve(problem)))
                          .doubleValue()
                      > 1e-9)
          .limit(1500)
          .toList();

  /** Rewards crowd the low end, so that cut-offs differ along the path; some channels are twins. */
  private static Problem candidate(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int channels = 2 + random.nextInt(7);
    int states = 3 + random.nextInt(4);
    Instance laws =
        (random.nextBoolean() ? Families.scarce() : Families.random())
            .generate(channels, states, seed);
    int power = 1 + random.nextInt(3);
    Rational lowest = Rational.of(random.nextInt(2), 10);
    InstanceBuilder builder =
        Instance.withRewards(
                IntStream.range(0, states)
                    .mapToObj(
                        state ->
                            Rational.of(
                                    (long) Math.pow(state, power),
                                    (long) Math.pow(states - 1, power))
                                .plus(lowest))
                    .toList())
            .name("candidate " + seed);
    for (int channel = 0; channel < channels; channel++) {
      int original = random.nextInt(5) == 0 ? random.nextInt(channels) : channel;
      builder.channel(
          laws.cost(original).dividedBy(Rational.of(power)), laws.probabilities(original));
    }
    return seed % 2 == 0
        ? Problem.saturated(builder.build())
        : Problem.altered(builder.build(), Rational.of(random.nextInt(20), 100));
  }

  private static Real value(Problem problem, Policy policy) {
    return Evaluation.of(problem, policy).objective();
  }

  private static void assertOptimal(Problem rounded) {
    Real optimum = Table.solve(rounded.in(Arithmetic.EXACT)).value();
    for (Problem problem : List.of(rounded.in(Arithmetic.DOUBLE), rounded.in(Arithmetic.EXACT))) {
      SearchResult result = OptimalSearch.run(problem, SearchMonitor.untilDone());
      assertThat(result.complete()).isTrue();
      assertClose(result.lower(), optimum, 1e-12, problem);
      assertClose(value(problem, result.policy()), optimum, 1e-12, problem);
    }
  }

  @Test
  void findsTheOptimumWhereNoCommittedPolicyIsOptimal() {
    ADAPTIVE.forEach(OptimalSearchTest::assertOptimal);
  }

  @Test
  void findsTheOptimumOfOrdinaryAndDegenerateProblems() {
    Seeded.instances(375, 7, 5)
        .forEach(
            instance ->
                Seeded.problems(instance, Arithmetic.DOUBLE)
                    .forEach(OptimalSearchTest::assertOptimal));
  }

  @Test
  void findsTheOptimumWhereTheSearchBranchesEvenWithAMemoOfFourEntries() {
    long roomy = 0;
    long cramped = 0;
    for (int seed = 0; seed < 150; seed++) {
      Problem problem = Problem.saturated(Families.scarce().generate(13, 3 + seed % 6, seed));
      Real optimum = Table.solve(problem).value();
      SearchResult first = OptimalSearch.run(problem, SearchMonitor.untilDone());
      SearchResult second =
          new TwoPhaseSearch(
                  problem, SearchMonitor.untilDone(), Integer.MAX_VALUE, new BoundMemo(4))
              .run();
      List.of(first, second)
          .forEach(result -> assertClose(value(problem, result.policy()), optimum, 1e-12, problem));
      roomy += first.nodes();
      cramped += second.nodes();
    }
    assertThat(cramped).isGreaterThan(roomy);
  }

  /**
   * The level of the best policy on a set that may use only the set's first channel as a backup.
   */
  private static Real trueLevel(Problem problem, Ranking ranking, BitSet set) {
    int members = set.stream().map(position -> 1 << ranking.channelAt(position)).sum();
    Function<Integer, Real> best =
        backups ->
            Table.solve(
                    problem.instance(),
                    Arithmetic.EXACT,
                    Payoffs.of(problem),
                    new Moves(false, unprobed -> members, backups))
                .value();
    Real advantage = best.apply(1 << ranking.channelAt(set.nextSetBit(0))).minus(best.apply(0));
    return advantage.signum() > 0
        ? new Remainder(problem, ranking, set).levelOf(advantage)
        : Rational.of(-9);
  }

  @Test
  void noSetExceedsItsSchedulingBoundOrTheLevelOfASubset() {
    int tested = 0;
    for (Problem any : ADAPTIVE.subList(0, 150)) {
      Problem problem = Problem.saturated(any.instance()).in(Arithmetic.EXACT);
      Ranking ranking = Ranking.of(problem.instance(), Arithmetic.EXACT);
      for (int backup = 0; backup < ranking.size() - 1; backup++) {
        BitSet set = new BitSet();
        set.set(backup, ranking.size());
        Real level = trueLevel(problem, ranking, set);
        if (level.signum() < 0
            || !ranking
                .indexAt(backup)
                .exceeds(problem.instance().mean(ranking.channelAt(backup)))) {
          continue;
        }
        SchedulingBound bound = new SchedulingBound(problem, ranking, backup, ranking.size());
        RealArray without = new RealArray(ranking.size(), Arithmetic.EXACT);
        assertThat(bound.of(set, without)).as("%s", problem).isGreaterThanOrEqualTo(level);
        for (int position = backup + 1; position < ranking.size(); position++, tested++) {
          BitSet smaller = (BitSet) set.clone();
          smaller.clear(position);
          assertThat(without.get(position))
              .isEqualTo(bound.of(smaller, new RealArray(ranking.size(), Arithmetic.EXACT)));
          assertThat(trueLevel(problem, ranking, smaller)).isBetween(level, without.get(position));
        }
      }
    }
    assertThat(tested).isGreaterThan(300);
  }

  @Test
  void wheneverItIsStoppedItsBoundsAreTrue() {
    int stoppedEarly = 0;
    for (Problem problem : ADAPTIVE.subList(0, 200)) {
      Problem exact = problem.in(Arithmetic.EXACT);
      Real optimum = Table.solve(exact).value();
      AtomicInteger calls = new AtomicInteger(Math.floorMod(problem.instance().hashCode(), 12));
      SearchResult result =
          OptimalSearch.run(
              exact,
              (lower, upper) -> {
                assertThat(optimum).isBetween(lower, upper);
                return calls.decrementAndGet() > 0;
              });
      assertThat(value(exact, result.policy())).isEqualTo(result.lower());
      assertThat(optimum).isBetween(result.lower(), result.upper());
      stoppedEarly += result.complete() ? 0 : 1;
    }
    assertThat(stoppedEarly).isGreaterThan(50);
  }

  @Test
  void solvesLpUnsatAndBoundsItWhenStopped() {
    for (Problem problem : ADAPTIVE.subList(0, 150)) {
      for (Rate rate :
          List.of(Rate.of("0.98", "0"), Rate.of("1"), Seeded.rate(problem.instance()))) {
        Real optimum =
            Solution.of(Algorithms.table(), problem.instance(), rate, Arithmetic.EXACT).objective();
        for (Arithmetic arithmetic : Arithmetic.values()) {
          assertClose(
              OptimalSearch.run(problem.instance(), rate, arithmetic, SearchMonitor.untilDone())
                  .upper(),
              optimum,
              1e-12,
              problem);
        }
        AtomicInteger calls = new AtomicInteger(4);
        SearchResult stopped =
            OptimalSearch.run(
                problem.instance(),
                rate,
                Arithmetic.EXACT,
                (lower, upper) -> calls.decrementAndGet() > 0);
        assertThat(optimum).isBetween(stopped.lower(), stopped.upper());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "scarce-30-1,0.432856930197,0.439178904942",
    "scarce-60-2,0.459947328317,0.461003084238",
    "scarce-100-3,0.468507722643,0.46949398789"
  })
  void closesWhatTheHedgedBoundAloneLeavesOpen(String name, double knownLower, double knownUpper) {
    SearchResult result =
        OptimalSearch.run(Problem.saturated(Sample.large(name)), SearchMonitor.untilDone());
    assertThat(result.upper().doubleValue())
        .isEqualTo(result.lower().doubleValue())
        .isBetween(knownLower, knownUpper);
  }

  @ParameterizedTest
  @CsvSource({
    "scarce-20-4,0.513315107672",
    "scarce-24-20,0.48682883374",
    "scarce-24-22,0.491763312796",
    "rare-30-1,0.499454476595",
    "rare-1000-1,0.854231074113",
    "uniform-100-1,0.981965108091"
  })
  void meetsTheReferenceOptima(String name, double optimum) {
    assertThat(
            Solution.of(
                    Algorithms.optimal(),
                    Sample.large(name),
                    Setting.saturated(),
                    Arithmetic.DOUBLE)
                .objective()
                .doubleValue())
        .isCloseTo(optimum, within(1e-12));
  }
}
