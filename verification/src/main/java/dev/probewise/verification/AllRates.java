package dev.probewise.verification;

import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.solvers.Curve;
import dev.probewise.solvers.Ranking;
import dev.probewise.solvers.UpperBound;
import dev.probewise.solvers.parametric.Frontier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Settles a claim for every arrival rate. Both of its sides are piecewise linear in the rate, so
 * the claim holds everywhere if it holds at the corners of both, and the worst ratio is at one.
 */
final class AllRates {
  /** A frontier in fractions takes n runs on numbers of length n. */
  private static final int MAX_EXACT_CHANNELS = 200;

  private static final int MAX_NEAR_MISSES_WHEN_LARGE = 3;

  private final Verifier verifier;
  private final Instance instance;
  private final Claim claim;
  private final Rational epsilon;

  /** An arrival rate with the two sides of the claim there. */
  private record Corner(Rate rate, Real value, Real reference) {
    Real ratio() {
      return reference.signum() > 0
          ? value.dividedBy(reference)
          : value.signum() < 0 ? Real.of(Double.NEGATIVE_INFINITY) : Rational.ONE;
    }
  }

  AllRates(Verifier verifier, Instance instance, Claim claim, Rational epsilon) {
    this.verifier = verifier;
    this.instance = instance;
    this.claim = claim;
    this.epsilon = claim.scope() == Scope.QUEUE ? epsilon : Rational.ZERO;
  }

  RateVerdict verify(Arithmetic start) {
    if (claim.scope() == Scope.SATURATED) {
      Verdict verdict = verifier.verify(claim, Setting.saturated());
      return new RateVerdict(verdict.outcome(), Rational.ONE, verdict, verdict.arithmetic());
    }
    if (start == Arithmetic.EXACT && instance.channelCount() > MAX_EXACT_CHANNELS) {
      throw new LimitException(
          "every rate at once is settled in fractions up to "
              + MAX_EXACT_CHANNELS
              + " channels, not "
              + instance.channelCount()
              + "; use doubles, or single rates");
    }
    if (claim.scope() == Scope.THRESHOLD) {
      return atEachMultiplier(start);
    }
    RateVerdict verdict = atEachCorner(start);
    boolean retry =
        verdict.outcome() == Outcome.UNDECIDED
            && start == Arithmetic.DOUBLE
            && instance.channelCount() <= MAX_EXACT_CHANNELS;
    return retry ? atEachCorner(Arithmetic.EXACT) : verdict;
  }

  /** At a rate, x is the slope of the algorithm's frontier there, so each edge is one question. */
  private RateVerdict atEachMultiplier(Arithmetic arithmetic) {
    Curve own = verifier.frontier(claim.algorithm(), arithmetic).curve();
    List<RateVerdict> edges = new ArrayList<>();
    int nearMisses = 0;
    for (int edge = own.transmitProbabilities().size() - 2; edge >= 0; edge--) {
      Verdict verdict = verifier.verify(claim, new Setting.Altered(own.slope(edge).toRational()));
      Rational middle =
          own.transmitProbabilities()
              .get(edge)
              .plus(own.transmitProbabilities().get(edge + 1))
              .times(Rational.of(1, 2))
              .toRational();
      edges.add(new RateVerdict(verdict.outcome(), middle, verdict, verdict.arithmetic()));
      nearMisses +=
          verdict.arithmetic() == Arithmetic.EXACT || verdict.outcome() == Outcome.UNDECIDED
              ? 1
              : 0;
      if (nearMisses > MAX_NEAR_MISSES_WHEN_LARGE && instance.channelCount() > MAX_EXACT_CHANNELS) {
        edges.add(new RateVerdict(Outcome.UNDECIDED, middle, verdict, arithmetic));
        break;
      }
    }
    List<Outcome> gravity = List.of(Outcome.REFUTED, Outcome.UNDECIDED, Outcome.HOLDS);
    RateVerdict worst =
        Collections.min(
            edges,
            Comparator.comparing((RateVerdict edge) -> gravity.indexOf(edge.outcome()))
                .thenComparing(
                    edge ->
                        edge.atWorstRate()
                            .ratio()
                            .map(AllRates::withoutNoise)
                            .orElse(Real.of(Double.NEGATIVE_INFINITY))));
    return new RateVerdict(
        worst.outcome(),
        worst.worstRate(),
        worst.atWorstRate(),
        worst.outcome() == Outcome.REFUTED ? Arithmetic.EXACT : arithmetic);
  }

  private RateVerdict atEachCorner(Arithmetic arithmetic) {
    Frontier frontier = verifier.frontier(claim.algorithm(), arithmetic);
    if (!Optimum.tableIsQuick(instance, arithmetic)) {
      RateVerdict byBound = against(frontier, UpperBound.curve(instance, arithmetic), arithmetic);
      if (byBound.outcome() != Outcome.UNDECIDED) {
        return byBound;
      }
    }
    return against(
        frontier,
        verifier.optimalCurve(arithmetic).orElseGet(() -> UpperBound.curve(instance, arithmetic)),
        arithmetic);
  }

  private RateVerdict against(Frontier frontier, Curve optimal, Arithmetic arithmetic) {
    List<Corner> corners = corners(frontier.curve(), optimal);
    Corner worst =
        Collections.min(corners, Comparator.comparing(corner -> withoutNoise(corner.ratio())));
    Verdict verdict = verifier.verify(claim, worst.rate);
    if (verdict.outcome() == Outcome.REFUTED) {
      return new RateVerdict(Outcome.REFUTED, worst.rate.arrivalRate(), verdict, Arithmetic.EXACT);
    }
    Rational constant = verdict.claimed();
    Real margin =
        arithmetic.tolerance(
            Trial.MARGIN
                * instance.topReward().doubleValue()
                * Math.max(1, constant.doubleValue()));
    boolean holds =
        frontier.isRegular()
            && WorstPoints.areAllRates(frontier.curve(), optimal)
            && verdict.outcome() == Outcome.HOLDS
            && corners.stream()
                .allMatch(
                    corner -> !corner.reference.times(constant).plus(margin).exceeds(corner.value))
            && (arithmetic == Arithmetic.EXACT
                || holdsNearZero(frontier.curve(), constant, margin));
    return new RateVerdict(
        holds ? Outcome.HOLDS : Outcome.UNDECIDED, worst.rate.arrivalRate(), verdict, arithmetic);
  }

  /** So that rounding does not pick the worst among rates that are equally bad. */
  private static Real withoutNoise(Real ratio) {
    return ratio.arithmetic() == Arithmetic.EXACT
        ? ratio
        : Real.of(Math.rint(ratio.doubleValue() * 1e11) / 1e11);
  }

  /**
   * Doubles can miss a corner of the optimum at a tiny rate, but no policy earns more per packet
   * than this.
   */
  private boolean holdsNearZero(Curve own, Rational constant, Real margin) {
    Real steepest =
        IntStream.range(0, instance.channelCount())
            .mapToObj(
                channel ->
                    Ranking.index(instance, channel, Arithmetic.DOUBLE)
                        .max(instance.mean(channel, Arithmetic.DOUBLE)))
            .reduce(Real::max)
            .orElseThrow();
    return own.slope(0).exceeds(steepest.times(constant).plus(margin));
  }

  private List<Corner> corners(Curve own, Curve optimal) {
    return WorstPoints.rates(own, optimal, epsilon, Stream.empty())
        .map(
            rate ->
                new Corner(
                    rate,
                    rate.gainPerSlot(own.gainAt(rate.transmitProbability()))
                        .plus(claim.allowance(instance)),
                    optimal.gainAt(rate.arrivalRate())))
        .toList();
  }
}
