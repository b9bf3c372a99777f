package dev.probewise.modeling.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.testing.BruteForce;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PopulationTest {
  @Test
  void theGridHasEveryInstanceOnceUpToTheOrderOfTheChannels() {
    Population grid = Population.grid(new Sizes(1, 3, 2, 3), 2);
    // Costs 0 and 1/4. Two states: 3 reward pairs and 6 channels. Three states: 1 and 12.
    long expected = 3 * (6 + 21 + 56) + (12 + 78 + 364);
    assertThat(grid.size()).hasValue(expected);
    assertThat(
            LongStream.range(0, expected)
                .mapToObj(index -> grid.get(0, index))
                .map(
                    instance ->
                        instance.rewards()
                            + IntStream.range(0, instance.channelCount())
                                .mapToObj(
                                    channel ->
                                        instance.cost(channel)
                                            + " "
                                            + instance.probabilities(channel))
                                .sorted()
                                .toList()
                                .toString())
                .distinct())
        .hasSize((int) expected)
        .allMatch(text -> text.replaceAll("1/2|1/4 ", "").matches("[\\[\\]01, ]*"));
    assertThatThrownBy(() -> Population.grid(Sizes.of(12, 5), 20))
        .isInstanceOf(LimitException.class);
  }

  @Test
  void drawsTakeEverySizeAndDependOnTheSeedAndIndexAlone() {
    Population drawn = Population.of(Families.random(), new Sizes(2, 4, 2, 3));
    assertThat(
            LongStream.range(0, 6)
                .mapToObj(index -> drawn.get(1, index))
                .map(instance -> 10 * instance.channelCount() + instance.stateCount()))
        .containsExactlyInAnyOrder(22, 32, 42, 23, 33, 43);
    assertThat(drawn.get(1, 1000)).isEqualTo(drawn.get(1, 1000)).isNotEqualTo(drawn.get(2, 1000));
  }

  @Test
  void theSpecialFamiliesHaveTheirProperty() {
    for (int seed = 0; seed < 20; seed++) {
      assertThat(Families.equalCosts().generate(4, 3, seed).hasEqualCosts()).isTrue();
      Instance identical = Families.identical().generate(4, 3, seed);
      assertThat(identical.probabilities(3)).isEqualTo(identical.probabilities(0));
      Problem tight =
          Problem.saturated(Families.tight().generate(2 + seed % 2, 3 + seed % 3, seed));
      assertThat(BruteForce.committed(tight).dividedBy(BruteForce.optimum(tight)))
          .isEqualTo(Rational.of(4).dividedBy(Rational.of(5).minus(tight.instance().reward(1))));
    }
  }
}
