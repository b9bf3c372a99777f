package dev.probewise.benchmarks;

import dev.probewise.modeling.family.Families;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.modeling.table.Table;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The table at 22 channels with 4 states. */
@Fork(value = 2, jvmArgs = "-Xmx4g")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@State(Scope.Benchmark)
public class TableBenchmark {
  private final Problem problem = Problem.saturated(Families.scarce().generate(22, 4, 1));

  @Benchmark
  public Real oneThread() {
    return Table.solve(problem, 1).value();
  }

  @Benchmark
  public Real twoThreads() {
    return Table.solve(problem, 2).value();
  }
}
