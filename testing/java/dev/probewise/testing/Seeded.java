package dev.probewise.testing;

import dev.probewise.modeling.family.Families;
import dev.probewise.modeling.family.Family;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.instance.InstanceBuilder;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.modeling.problem.Rate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded instances for property tests, with the degenerate kinds that break careless code. */
public final class Seeded {
  private Seeded() {}

  /** Instances of the four families, from 1 channel and 1 state up. Every third is degenerate. */
  public static List<Instance> instances(int count, int maxChannels, int maxStates) {
    List<Family> families =
        List.of(
            Families.random(),
            Families.random(),
            Families.scarce(),
            Families.uniform(),
            Families.rare());
    Random random = new Random(count);
    List<Instance> instances = new ArrayList<>();
    for (int seed = 0; seed < count; seed++) {
      Instance drawn =
          families
              .get(seed % families.size())
              .generate(size(maxChannels, random), size(maxStates, random), seed);
      instances.add(seed % 3 == 0 ? degenerate(drawn, random) : drawn);
    }
    return instances;
  }

  /** Larger sizes are likelier. */
  private static int size(int most, Random random) {
    return 1 + Math.max(random.nextInt(most), random.nextInt(most));
  }

  private static Instance degenerate(Instance instance, Random random) {
    InstanceBuilder builder =
        Instance.withRewards(instance.rewards())
            .name("degenerate " + instance.name().orElseThrow());
    int states = instance.stateCount();
    for (int channel = 0; channel < instance.channelCount(); channel++) {
      switch (random.nextInt(7)) {
        case 0 -> builder.channel(Rational.ZERO, instance.probabilities(channel));
        case 1 -> builder.channel(instance.cost(0), instance.probabilities(0));
        case 2 -> builder.channel(instance.cost(channel), certain(random.nextInt(states), states));
        case 3 -> builder.channel(Rational.of(random.nextInt(2), 20), certain(0, states));
        case 4 -> builder.channel(Rational.of(2), instance.probabilities(channel));
        default -> builder.channel(instance.cost(channel), instance.probabilities(channel));
      }
    }
    return builder.build();
  }

  private static List<Rational> certain(int state, int states) {
    return IntStream.range(0, states)
        .mapToObj(other -> Rational.of(other == state ? 1 : 0))
        .toList();
  }

  /**
   * The saturated problem, and T(x) at a reward, at a mean, and at a point from below 0 to past 1.
   */
  public static List<Problem> problems(Instance instance, Arithmetic arithmetic) {
    Random random = new Random(instance.hashCode());
    return Stream.of(
            Problem.saturated(instance),
            Problem.altered(instance, instance.reward(random.nextInt(instance.stateCount()))),
            Problem.altered(instance, instance.mean(random.nextInt(instance.channelCount()))),
            Problem.altered(instance, Rational.of(random.nextInt(48) - 4, 40)))
        .map(problem -> problem.in(arithmetic))
        .toList();
  }

  /** A rate from 1/20 to 1, with epsilon 0. */
  public static Rate rate(Instance instance) {
    return Rate.exactly(Rational.of(1 + new Random(instance.hashCode()).nextInt(20), 20));
  }

  /** The instance with its rewards and costs multiplied by a factor. */
  public static Instance scaled(Instance instance, Rational factor) {
    InstanceBuilder builder =
        Instance.withRewards(instance.rewards().stream().map(factor::times).toList());
    for (int channel = 0; channel < instance.channelCount(); channel++) {
      builder.channel(instance.cost(channel).times(factor), instance.probabilities(channel));
    }
    return builder.build();
  }
}
