package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.verification.Examiner;
import dev.probewise.verification.Finding;
import dev.probewise.verification.Problems;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.random.RandomGeneratorFactory;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the ratio from one instance, by Nelder-Mead and CMA-ES in turn, each from the best so far.
 */
final class Descent {
  private static final long FINE_GRID = 1_000_000_000;
  private static final int EVALUATIONS_FOR_EACH_COORDINATE = 100;

  private final Examiner examiner;
  private final Sketch shape;
  private final Random random;
  private final double goal;
  private double[] best;
  private double bestRatio = Double.POSITIVE_INFINITY;
  private End bestEnd;
  private @Nullable End failing;
  private long evaluations;

  /** An instance, and the point at which it was seen to be bad. */
  record End(Instance instance, Setting at) {}

  /** The descent ends early once the ratio is below the goal. */
  Descent(Examiner examiner, Instance start, Setting at, Ties ties, long seed, double goal) {
    this.examiner = examiner;
    this.goal = goal;
    shape = Sketch.of(start, ties);
    random = new Random(new SplittableRandom(seed).nextLong());
    bestEnd = new End(start, at);
    best = shape.coordinates();
    if (examiner.problems() instanceof Problems.Every) {
      double share =
          at instanceof Setting.Saturated
              ? 0.5
              : Math.max(0.001, Math.min(Examiner.shareOf(start, at), 0.999));
      best =
          DoubleStream.concat(
                  Arrays.stream(best), DoubleStream.of(StrictMath.log(share / (1 - share))))
              .toArray();
    }
  }

  /**
   * The worst instance found within this many evaluations, or one on which the algorithm failed.
   */
  End run(long budget) {
    for (int round = 0; evaluations < budget && bestRatio >= goal && failing == null; round++) {
      int allowed =
          (int)
              Math.min(budget - evaluations, (long) EVALUATIONS_FOR_EACH_COORDINATE * best.length);
      // Between rounds, coordinates that ran off to where they no longer matter are called back.
      double reach = 6 + 3.0 * round;
      double[] start =
          Arrays.stream(best).map(value -> Math.max(-reach, Math.min(value, reach))).toArray();
      try {
        if (round % 2 == 0) {
          nelderMead(start, allowed);
        } else {
          evolve(start, allowed);
        }
      } catch (TooManyEvaluationsException expected) {
        // That is how these optimisers end a round; the best point was kept on the way.
      }
    }
    return failing != null ? failing : bestEnd;
  }

  private void nelderMead(double[] start, int allowed) {
    double[] steps =
        random
            .doubles(start.length, 0.2, 1)
            .map(size -> random.nextBoolean() ? size : -size)
            .toArray();
    new SimplexOptimizer(1e-10, 1e-12)
        .optimize(
            new MaxEval(allowed),
            new ObjectiveFunction(this::ratio),
            GoalType.MINIMIZE,
            new InitialGuess(start),
            new NelderMeadSimplex(steps));
  }

  private void evolve(double[] start, int allowed) {
    double[] spread = new double[start.length];
    Arrays.fill(spread, 0.3);
    new CMAESOptimizer(
            Integer.MAX_VALUE,
            0,
            true,
            0,
            0,
            RandomGeneratorFactory.createRandomGenerator(random),
            false,
            (iteration, previous, current) -> false)
        .optimize(
            new MaxEval(allowed),
            new ObjectiveFunction(this::ratio),
            GoalType.MINIMIZE,
            new InitialGuess(start),
            SimpleBounds.unbounded(start.length),
            new CMAESOptimizer.Sigma(spread),
            new CMAESOptimizer.PopulationSize(4 + (int) (3 * StrictMath.log(start.length))));
  }

  private double ratio(double[] coordinates) {
    evaluations++;
    if (Arrays.stream(coordinates).anyMatch(Double::isNaN)) {
      return 2;
    }
    Instance instance = shape.at(coordinates).round(FINE_GRID);
    double share = 1 / (1 + StrictMath.exp(-coordinates[coordinates.length - 1]));
    Rational point = Rational.of(Math.max(1, Math.round(share * FINE_GRID)), FINE_GRID);
    Finding finding = examiner.estimate(instance, point);
    if (finding.kind() == Finding.Kind.FAILED && failing == null) {
      failing = new End(instance, examiner.settingAt(instance, point));
    }
    if (finding.kind() != Finding.Kind.UNDECIDED) {
      return 2;
    }
    if (finding.ratio() < bestRatio) {
      bestRatio = finding.ratio();
      best = coordinates.clone();
      bestEnd = new End(instance, examiner.settingAt(instance, point));
    }
    return finding.ratio();
  }
}
