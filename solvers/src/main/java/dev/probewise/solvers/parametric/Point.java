package dev.probewise.solvers.parametric;

import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.DecisionTree;
import dev.probewise.modeling.policy.Evaluation;
import dev.probewise.modeling.policy.Mixture;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.solvers.Algorithm;
import java.util.List;

/** A policy as a point: its transmit probability S and its gain G. */
public record Point(Real transmitProbability, Real gain, Policy policy) {
  /** In doubles, a point must clear a line by this share of the terms to count as above it. */
  private static final double ROUNDING = 1e-14;

  static Point idle(Arithmetic arithmetic) {
    return new Point(arithmetic.zero(), arithmetic.zero(), DecisionTree.idle());
  }

  static Point of(Algorithm algorithm, Problem problem) {
    Policy policy = algorithm.solve(problem);
    Evaluation evaluation = Evaluation.of(problem, policy);
    return new Point(evaluation.transmitProbability(), evaluation.gain(), policy);
  }

  /** G - x S. */
  public Real objective(Real threshold) {
    return gain.minus(threshold.times(transmitProbability));
  }

  Real slopeTo(Point other) {
    return other.gain.minus(gain).dividedBy(other.transmitProbability.minus(transmitProbability));
  }

  /** Whether the other point lies so close in S that a slope between them would be noise. */
  boolean isAdjacent(Point higher) {
    return !higher
        .transmitProbability
        .minus(transmitProbability)
        .exceeds(higher.transmitProbability.times(gain.arithmetic().tolerance(100 * ROUNDING)));
  }

  /** Whether this point lies above the line through the other point with this slope. */
  boolean isAbove(Point onLine, Real slope) {
    Real size =
        gain.abs()
            .plus(onLine.gain.abs())
            .plus(slope.abs().times(transmitProbability.plus(onLine.transmitProbability)));
    return objective(slope)
        .minus(onLine.objective(slope))
        .exceeds(size.times(gain.arithmetic().tolerance(ROUNDING)));
  }

  /** The mixture of this point and a higher one that has this transmit probability. */
  Point towards(Point higher, Real wanted) {
    Real weight =
        higher
            .transmitProbability
            .minus(wanted)
            .dividedBy(higher.transmitProbability.minus(transmitProbability));
    Real rest =
        wanted
            .minus(transmitProbability)
            .dividedBy(higher.transmitProbability.minus(transmitProbability));
    return new Point(
        wanted,
        weight.times(gain).plus(rest.times(higher.gain)),
        Mixture.of(
            List.of(new Mixture.Part(weight, policy), new Mixture.Part(rest, higher.policy))));
  }
}
