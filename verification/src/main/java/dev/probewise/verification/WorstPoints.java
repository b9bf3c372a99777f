package dev.probewise.verification;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.solvers.Curve;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The thresholds and rates at which a ratio can be worst. For an algorithm that is optimal over a
 * class, both sides are piecewise linear, so these are the corners of the two frontiers. Seeded
 * points are added for the algorithms that are not.
 */
final class WorstPoints {
  private static final int SEEDED = 3;
  private static final int SEED_GRID = 1000;
  private static final Rational LOWEST_RATE = Rational.of("1e-99");

  private WorstPoints() {}

  /** The reference's first slope, where it reaches 0, is replaced by a point well past it. */
  static List<Setting> thresholds(Instance instance, Curve own, Curve reference, long seed) {
    Real top = reference.slope(0);
    Real nearTop = top.minus(top.abs().times(top.arithmetic().tolerance(1e-9)));
    Stream<Real> slopes =
        Stream.of(own, reference)
            .flatMap(
                curve ->
                    IntStream.range(0, curve.transmitProbabilities().size() - 1)
                        .mapToObj(curve::slope));
    Stream<Real> inside =
        Stream.concat(slopes, shares(seed).map(top::times))
            .filter(
                x ->
                    x.signum() > 0
                        && (nearTop.exceeds(x) || x.minus(top).exceeds(top.minus(nearTop))));
    return Stream.concat(
            Stream.of(Rational.ZERO, pastAllRewards(instance)), inside.map(Real::toRational))
        .distinct()
        .<Setting>map(Setting.Altered::new)
        .toList();
  }

  private static Rational pastAllRewards(Instance instance) {
    return instance.topReward().signum() == 0
        ? Rational.ONE
        : instance.topReward().plus(instance.topReward());
  }

  /**
   * By falling rate. The algorithm runs at rho = lambda (1 + epsilon), and the reference at lambda.
   */
  static Stream<Rate> rates(Curve own, Curve reference, Rational epsilon, Stream<Rational> more) {
    Rational stretch = Rational.ONE.plus(epsilon);
    return Stream.concat(
            Stream.concat(own.transmitProbabilities().stream().map(Real::toRational), more)
                .map(rho -> rho.dividedBy(stretch)),
            reference.transmitProbabilities().stream().map(Real::toRational))
        .filter(lambda -> lambda.signum() > 0 && !lambda.times(stretch).exceeds(Rational.ONE))
        .map(lambda -> lambda.max(LOWEST_RATE).toRational())
        .distinct()
        .sorted(Comparator.reverseOrder())
        .map(lambda -> new Rate(lambda, epsilon));
  }

  /** Whether every corner of both curves is high enough to be asked about as a {@link Rate}. */
  static boolean areAllRates(Curve own, Curve reference) {
    return own.transmitProbabilities()
        .get(1)
        .min(reference.transmitProbabilities().get(1))
        .exceeds(LOWEST_RATE);
  }

  /** A few seeded fractions between 0 and 1. */
  static Stream<Rational> shares(long seed) {
    return new SplittableRandom(seed)
        .ints(SEEDED, 1, SEED_GRID)
        .mapToObj(step -> Rational.of(step, SEED_GRID));
  }
}
