package dev.probewise.benchmarks;

import dev.probewise.modeling.family.Families;
import dev.probewise.modeling.family.Population;
import dev.probewise.modeling.lp.Formulation;
import dev.probewise.modeling.lp.LpSolution;
import dev.probewise.modeling.lp.Model;
import dev.probewise.modeling.program.Backend;
import dev.probewise.modeling.program.LinearProgram;
import dev.probewise.verification.Guarantees;
import dev.probewise.verification.campaign.Evidence;
import dev.probewise.verification.campaign.Experiment;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time for one saturated instance with 4 channels and 3 states: in a campaign, and as a flow
 * LP.
 */
@Fork(value = 1, jvmArgs = "-Xmx2g")
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 4, time = 1)
@State(Scope.Benchmark)
public class CampaignBenchmark {
  private static final int COUNT = 400_000;
  private static final Population INSTANCES = Population.of(Families.random(), 4, 3);

  private long index;

  /** The number of threads. */
  @State(Scope.Benchmark)
  public static class Workers {
    @Param({"1", "2"})
    public int threads;
  }

  /** Programs that are already built, so that only GLOP is timed. */
  @State(Scope.Benchmark)
  public static class Built {
    final List<LinearProgram> programs =
        LongStream.range(0, 256).mapToObj(number -> flow(number).program()).toList();
  }

  private static LpSolution flow(long number) {
    return Model.of(INSTANCES.get(1, number))
        .saturated()
        .solve(Formulation.FLOW, Backend.glop())
        .optimum();
  }

  @Benchmark
  @OperationsPerInvocation(COUNT)
  public Evidence campaign(Workers workers) {
    return Experiment.of(Guarantees.saturatedFourFifths(), INSTANCES)
        .withThreads(workers.threads)
        .campaign(COUNT);
  }

  @Benchmark
  public LpSolution flowModel() {
    return flow(index++);
  }

  @Benchmark
  public Optional<Backend.Answer> glopAlone(Built built) {
    return Backend.glop().propose(built.programs.get((int) (index++ % built.programs.size())));
  }
}
