package dev.probewise.benchmarks;

import dev.probewise.modeling.family.Families;
import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.solvers.Algorithms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The polynomial algorithms, the paper's method, and a sort. */
@Fork(value = 2, jvmArgs = "-Xmx2g")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@State(Scope.Benchmark)
public class CommittedBenchmark {
  private static final int MILLION = 1_000_000;

  /** Ten thousand channels, on which both methods must agree. */
  @State(Scope.Benchmark)
  public static class TenThousand {
    final Problem problem = Problem.saturated(Families.scarce().generate(10_000, 5, 1));
    final PaperMethod paper = new PaperMethod(problem.instance());

    /** Refuses to time a baseline that computes something else. */
    @Setup
    public void requireAgreement() {
      double ours =
          Evaluation.of(problem, Algorithms.bestReserveBackup().solve(problem))
              .gain()
              .doubleValue();
      if (Math.abs(ours - paper.bestGain()) > 1e-11) {
        throw new IllegalStateException(
            "the two methods disagree: " + ours + " and " + paper.bestGain());
      }
    }
  }

  /** A million channels of one family. */
  @State(Scope.Benchmark)
  public static class Million {
    @Param({"scarce", "uniform"})
    public String family = "scarce";

    private final Map<Integer, Problem> problems = new HashMap<>();

    /** Made in the first warm-up call. */
    Problem withStates(int states) {
      return problems.computeIfAbsent(
          states, key -> Problem.saturated(Families.named(family).generate(MILLION, states, 1)));
    }
  }

  private final double[] unsorted = new SplittableRandom(1).doubles(MILLION).toArray();

  @Benchmark
  public double paperMethod(TenThousand input) {
    return input.paper.bestGain();
  }

  @Benchmark
  public Policy tenThousand(TenThousand input) {
    return Algorithms.bestReserveBackup().solve(input.problem);
  }

  @Benchmark
  public double[] sort() {
    double[] copy = unsorted.clone();
    Arrays.sort(copy);
    return copy;
  }

  @Benchmark
  public Policy million(Million input) {
    return Algorithms.bestReserveBackup().solve(input.withStates(5));
  }

  @Benchmark
  public Policy twoState(Million input) {
    return Algorithms.twoState().solve(input.withStates(2));
  }
}
