package dev.probewise.verification;

import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.lp.LpSolution;
import dev.probewise.modeling.lp.Model;
import dev.probewise.modeling.lp.PolicyClass;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.solvers.Algorithm;
import dev.probewise.solvers.Algorithms;
import dev.probewise.solvers.SearchMonitor;
import dev.probewise.solvers.Solution;
import java.util.Optional;

/** What a claim measures an algorithm against. */
sealed interface Reference {
  /** A solver of T(x) whose frontier has the reference's corners. */
  Algorithm solver();

  /** The monitor decides how long a search for the optimum goes on. */
  Bounds bounds(Instance instance, Setting setting, Arithmetic arithmetic, SearchMonitor monitor);

  /** The best of all policies. */
  record TheOptimum() implements Reference {
    @Override
    public Algorithm solver() {
      return Algorithms.table();
    }

    @Override
    public Bounds bounds(
        Instance instance, Setting setting, Arithmetic arithmetic, SearchMonitor monitor) {
      return Optimum.of(instance, setting, arithmetic, monitor);
    }

    @Override
    public String toString() {
      return "the optimum";
    }
  }

  /** The best mixture of a class's trees. */
  record BestOfClass(PolicyClass trees) implements Reference {
    @Override
    public Algorithm solver() {
      return problem ->
          bounds(
                  problem.instance(),
                  problem
                      .threshold()
                      .<Setting>map(x -> new Setting.Altered(x.toRational()))
                      .orElse(Setting.saturated()),
                  problem.arithmetic(),
                  SearchMonitor.untilDone())
              .witness();
    }

    @Override
    public Bounds bounds(
        Instance instance, Setting setting, Arithmetic arithmetic, SearchMonitor monitor) {
      LpSolution best =
          Model.of(instance, setting).over(trees).solve(Optimum.backend(arithmetic)).optimum();
      return new Bounds(
          best.objective(), best.objective(), best.policy(), Judge.LP, Optional.empty());
    }

    @Override
    public String toString() {
      return "the best of the class " + trees;
    }
  }

  /** What another algorithm earns. */
  record Rival(Algorithm solver) implements Reference {
    @Override
    public Bounds bounds(
        Instance instance, Setting setting, Arithmetic arithmetic, SearchMonitor monitor) {
      Solution solution = Solution.of(solver, instance, setting, arithmetic);
      if (!solution.converged()) {
        throw new LimitException("the parametric search over the other algorithm does not end");
      }
      return new Bounds(
          solution.objective(),
          solution.objective(),
          solution.policy(),
          Judge.ALGORITHM,
          Optional.empty());
    }

    @Override
    public String toString() {
      return "the other algorithm";
    }
  }

  /** A reference other than the optimum, of which a stored result has only the words. */
  record Stored(Algorithm solver) implements Reference {
    @Override
    public Bounds bounds(
        Instance instance, Setting setting, Arithmetic arithmetic, SearchMonitor monitor) {
      return new Rival(solver).bounds(instance, setting, arithmetic, monitor);
    }
  }
}
