package dev.probewise.solvers;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.policy.Leaf;
import dev.probewise.modeling.policy.Observations;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.policy.Sweep;
import dev.probewise.modeling.problem.Problem;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The two extremes: no information, and all of it. */
final class Baselines {
  private Baselines() {}

  static Policy probeNone(Problem problem) {
    Instance instance = problem.instance();
    int best =
        IntStream.range(0, instance.channelCount())
            .boxed()
            .max(Comparator.comparing(channel -> instance.mean(channel, problem.arithmetic())))
            .orElseThrow();
    return new Leaf(
        Ending.best(problem, Observations.NOTHING, OptionalInt.of(best)).orElseThrow().action());
  }

  static Policy probeAll(Problem problem) {
    int channels = problem.instance().channelCount();
    return Sweep.of(
        IntStream.range(0, channels).toArray(),
        IntStream.range(0, problem.instance().stateCount())
            .mapToObj(
                state ->
                    new Sweep.Stop(
                        state,
                        channels,
                        channels,
                        Ending.best(problem, state, OptionalInt.empty()).orElseThrow().action()))
            .toList());
  }
}
