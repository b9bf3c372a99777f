package dev.probewise.verification;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.instance.Instances;
import dev.probewise.modeling.lp.Model;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.IllegalPolicyException;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.modeling.table.Table;
import dev.probewise.solvers.Curve;
import dev.probewise.solvers.SearchMonitor;
import dev.probewise.solvers.Solution;
import dev.probewise.solvers.parametric.Frontier;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Tests a claim on one instance after another, at the points where it can be worst, with the table
 * as the judge. This is the inner step of campaigns and searches. Doubles confirm what has room to
 * spare; any other instance is examined again in fractions.
 *
 * @hidden
 */
@Internal
public final class Examiner {
  private static final Rational QUEUE_EPSILON = Rational.of(1, 100);

  /** Below this share of the top reward, a ratio in doubles may be mostly rounding. */
  private static final double FAINT = 1e-6;

  private final Claim claim;
  private final Problems problems;
  private final Consumer<Optional<Instance>> inUserCode;
  private final List<Setting> furtherPoints;

  /** A user's code threw, or returned an illegal policy. */
  private static final class UserFailure extends RuntimeException {
    UserFailure(Throwable cause) {
      super(
          cause instanceof IllegalPolicyException
                  || cause instanceof InvalidInputException
                  || cause instanceof LimitException
              ? cause.getMessage()
              : "it threw " + cause,
          cause);
    }
  }

  private Examiner(
      Claim claim,
      Problems problems,
      Consumer<Optional<Instance>> inUserCode,
      List<Setting> furtherPoints) {
    this.furtherPoints = furtherPoints;
    this.claim = claim;
    this.problems = problems;
    this.inUserCode = inUserCode;
  }

  /** An examiner. A guarantee about one of the three problems is always tried on that one. */
  public static Examiner of(Claim claim, Problems problems) {
    Problems own =
        switch (claim.scope()) {
          case GIVEN -> problems;
          case SATURATED -> Problems.saturated();
          case THRESHOLD ->
              problems instanceof Problems.One one && claim.scope().covers(one.setting())
                  ? one
                  : Problems.everyThreshold();
          case RATE, QUEUE ->
              problems instanceof Problems.One one && one.setting() instanceof Rate
                  ? one
                  : Problems.everyRate();
        };
    return new Examiner(claim, own, instance -> {}, List.of());
  }

  /**
   * An examiner that tells a watchdog the instance whenever a user's code starts, and empty when it
   * ends.
   */
  public Examiner reportingTo(Consumer<Optional<Instance>> watchdog) {
    return new Examiner(claim, problems, watchdog, furtherPoints);
  }

  /**
   * Where the threshold or the rate is free, an examiner that also tries this one, at which a
   * search saw something.
   */
  public Examiner alsoAt(Setting point) {
    return new Examiner(claim, problems, inUserCode, List.of(point));
  }

  /** The problems that are tried. */
  public Problems problems() {
    return problems;
  }

  /** Tests the claim at every point. The seed picks the extra points. */
  public Finding examine(Instance instance, long seed) {
    return guarded(
        instance,
        () -> {
          Finding rounded = worst(instance, seed, Arithmetic.DOUBLE);
          return rounded.kind() == Finding.Kind.HELD
              ? rounded
              : worst(instance, seed, Arithmetic.EXACT);
        });
  }

  /**
   * The ratio in doubles at one point, as a guide for a search; it decides nothing, and its kind is
   * undecided unless the instance is skipped or the algorithm fails.
   *
   * @param share from 0 to 1: the rate, or the threshold over the top reward, where those are free
   */
  public Finding estimate(Instance instance, Rational share) {
    return guarded(
        instance,
        () -> {
          Trial trial = trial(instance, settingAt(instance, share), Arithmetic.DOUBLE);
          Real reference = referenceValue(trial, Optional.empty());
          double faint = FAINT * instance.topReward().doubleValue();
          double credit = trial.credit().doubleValue();
          double ratio =
              reference.doubleValue() > faint
                  ? credit / reference.doubleValue()
                  : credit < reference.doubleValue() * trial.constant().doubleValue() - 2 * faint
                      ? -1 / FAINT
                      : 1;
          return new Finding(Finding.Kind.UNDECIDED, ratio, trial.setting(), "");
        });
  }

  /** The inverse of {@link #settingAt}, up to rounding; 1 for the saturated sender. */
  public static double shareOf(Instance instance, Setting setting) {
    if (setting instanceof Setting.Altered altered) {
      return altered.threshold().doubleValue()
          / Math.max(instance.topReward().doubleValue(), 1e-100);
    }
    return setting instanceof Rate rate ? rate.transmitProbability().doubleValue() : 1;
  }

  /** The problem that a share from 0 to 1 stands for; see {@link #estimate}. */
  public Setting settingAt(Instance instance, Rational share) {
    if (problems instanceof Problems.One one) {
      return one.setting();
    }
    return problems == Problems.Every.THRESHOLD
        ? new Setting.Altered(share.times(instance.topReward()))
        : new Rate(share.dividedBy(Rational.ONE.plus(epsilon())), epsilon());
  }

  private Rational epsilon() {
    return claim.scope() == Scope.QUEUE ? QUEUE_EPSILON : Rational.ZERO;
  }

  /**
   * The verdict in fractions at the instance's worst point, with its optimum confirmed by an LP.
   * Empty if the instance can't be judged; if that is the algorithm's fault, {@code onFailure} gets
   * the reason.
   */
  public Optional<Verdict> verdict(Instance instance, long seed, Consumer<String> onFailure) {
    Finding finding = guarded(instance, () -> worst(instance, seed, Arithmetic.EXACT));
    if (finding.kind() == Finding.Kind.FAILED) {
      onFailure.accept(finding.reason());
    }
    return finding.kind().isChecked()
        ? verdictAt(instance, problems instanceof Problems.One one ? one.setting() : finding.at())
        : Optional.empty();
  }

  /** The verdict in fractions at one point, with its optimum confirmed by an LP. */
  public Optional<Verdict> verdictAt(Instance instance, Setting setting) {
    try {
      Trial trial = trial(instance, setting, Arithmetic.EXACT);
      confirmByLp(instance, trial.referenceSetting(), Arithmetic.EXACT);
      Supplier<Bounds> bounds =
          () ->
              claim
                  .reference()
                  .bounds(
                      instance,
                      trial.referenceSetting(),
                      Arithmetic.EXACT,
                      SearchMonitor.untilDone());
      return Optional.of(
          new Verdict(
              trial, claim.isAgainstTheOptimum() ? bounds.get() : asUser(instance, bounds)));
    } catch (UserFailure failure) {
      return Optional.empty();
    }
  }

  /**
   * Solves the setting both by the table and as an LP.
   *
   * @throws IllegalStateException if they disagree, which is a fault in Probewise
   */
  public static void confirmByLp(Instance instance, Setting setting, Arithmetic arithmetic) {
    Real byTable = Optimum.byTable(instance, setting, arithmetic);
    Real byLp =
        Model.of(instance, setting).solve(Optimum.backend(arithmetic)).optimum().objective();
    double scale =
        instance.topReward().doubleValue()
            + Math.abs(setting.problemOn(instance).charge().doubleValue());
    if (byTable.minus(byLp).abs().exceeds(arithmetic.tolerance(1e-8 * scale))) {
      throw new IllegalStateException(
          "the table gives "
              + byTable
              + " and the LP "
              + byLp
              + " for "
              + setting
              + " on "
              + Instances.toJson(instance));
    }
  }

  private Finding guarded(Instance instance, Supplier<Finding> test) {
    try {
      Setting any = settingAt(instance, Rational.ONE);
      if (!asUser(instance, () -> claim.appliesTo(instance, any))) {
        return Finding.unjudged(Finding.Kind.SKIPPED, "it does not meet the precondition");
      }
      if (!Table.isQuick(instance, Arithmetic.DOUBLE)) {
        return Finding.unjudged(
            Finding.Kind.UNDECIDED, "it is too large for the table; verify can judge it alone");
      }
      return test.get();
    } catch (UserFailure failure) {
      return Finding.unjudged(Finding.Kind.FAILED, String.valueOf(failure.getMessage()));
    }
  }

  private <T> T asUser(Instance instance, Supplier<T> code) {
    inUserCode.accept(Optional.of(instance));
    try {
      return code.get();
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
      throw new UserFailure(e);
    } finally {
      inUserCode.accept(Optional.empty());
    }
  }

  private Finding worst(Instance instance, long seed, Arithmetic arithmetic) {
    if (arithmetic == Arithmetic.EXACT && !Table.isQuick(instance, arithmetic)) {
      return Finding.unjudged(
          Finding.Kind.UNDECIDED,
          "it needs fractions, and is too large for their table; verify can judge it alone");
    }
    // A finding must not depend on the heap, so too small a one ends the run.
    Table.requireFit(instance, arithmetic);
    if (problems instanceof Problems.One one) {
      return test(trial(instance, one.setting(), arithmetic), Optional.empty());
    }
    Curve own =
        asUser(instance, () -> Frontier.of(claim.algorithm(), instance, arithmetic).curve());
    Supplier<Curve> traced =
        () -> Frontier.of(claim.reference().solver(), instance, arithmetic).curve();
    boolean optimal = claim.isAgainstTheOptimum();
    Curve reference = optimal ? traced.get() : asUser(instance, traced);
    List<? extends Setting> points =
        problems == Problems.Every.THRESHOLD
            ? WorstPoints.thresholds(instance, own, reference, seed)
            : WorstPoints.rates(own, reference, epsilon(), WorstPoints.shares(seed)).toList();
    List<Finding.Kind> gravity =
        List.of(Finding.Kind.REFUTED, Finding.Kind.UNDECIDED, Finding.Kind.HELD);
    return Stream.concat(points.stream(), furtherPoints.stream())
        .map(
            point ->
                test(
                    trial(instance, point, arithmetic),
                    optimal ? Optional.of(reference) : Optional.empty()))
        .min(
            Comparator.comparing((Finding finding) -> gravity.indexOf(finding.kind()))
                .thenComparingDouble(Finding::ratio))
        .orElseThrow();
  }

  private Trial trial(Instance instance, Setting setting, Arithmetic arithmetic) {
    return asUser(
        instance,
        () ->
            Trial.of(
                claim,
                setting,
                asked -> Solution.of(claim.algorithm(), instance, asked, arithmetic)));
  }

  private Finding test(Trial trial, Optional<Curve> optimal) {
    Real reference = referenceValue(trial, optimal);
    Outcome outcome =
        trial.idlesPastAllRewards() && reference.signum() <= 0
            ? Outcome.HOLDS
            : trial.outcome(reference, reference);
    if (outcome == Outcome.UNDECIDED) {
      return Finding.unjudged(
          Finding.Kind.UNDECIDED, "the parametric search over the algorithm does not end");
    }
    double ratio =
        reference.signum() > 0
            ? trial.credit().dividedBy(reference).doubleValue()
            : outcome == Outcome.HOLDS ? 1 : Double.NEGATIVE_INFINITY;
    return new Finding(
        outcome == Outcome.HOLDS ? Finding.Kind.HELD : Finding.Kind.REFUTED,
        ratio,
        trial.setting(),
        "");
  }

  private Real referenceValue(Trial trial, Optional<Curve> optimal) {
    Instance instance = trial.instance();
    Setting setting = trial.referenceSetting();
    if (!claim.isAgainstTheOptimum()) {
      return asUser(
          instance,
          () ->
              claim
                  .reference()
                  .bounds(instance, setting, trial.arithmetic(), SearchMonitor.untilDone())
                  .upper());
    }
    if (optimal.isEmpty()) {
      return Optimum.byTable(instance, setting, trial.arithmetic());
    }
    return setting instanceof Rate rate
        ? optimal.get().gainAt(rate.transmitProbability())
        : optimal.get().bestAt(trial.solution().evaluation().problem().charge());
  }
}
