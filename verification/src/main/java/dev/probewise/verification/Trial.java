package dev.probewise.verification;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.solvers.Solution;
import java.util.function.Function;

/** The algorithm's side of a claim in one setting, and the rule that weighs it against bounds. */
record Trial(Claim claim, Setting setting, Solution solution) {
  /**
   * In doubles a claim must hold by this share of the problem's scale: 100 times an LP's tolerance.
   */
  static final double MARGIN = 1e-7;

  /** Finds the problem that the claim is about when it is asked in a setting, and solves it. */
  static Trial of(Claim claim, Setting asked, Function<Setting, Solution> solver) {
    Setting setting = asked;
    if (claim.scope() == Scope.SATURATED) {
      setting = Setting.saturated();
    } else if (claim.scope() == Scope.THRESHOLD && asked instanceof Rate) {
      setting = new Setting.Altered(solver.apply(asked).multiplier().orElseThrow().toRational());
    }
    return new Trial(claim, setting, solver.apply(setting));
  }

  Instance instance() {
    return solution.evaluation().problem().instance();
  }

  /** Doing nothing where nothing can be earned is right in any arithmetic. */
  boolean idlesPastAllRewards() {
    return setting instanceof Setting.Altered altered
        && altered.threshold().exceeds(instance().topReward())
        && solution.evaluation().transmitProbability().signum() == 0
        && solution.evaluation().expectedCost().signum() == 0;
  }

  Arithmetic arithmetic() {
    return solution.evaluation().problem().arithmetic();
  }

  Rational constant() {
    return claim.constant(instance(), setting);
  }

  Real value() {
    return claim.scope() == Scope.QUEUE
        ? ((Rate) setting).gainPerSlot(solution.objective())
        : solution.objective();
  }

  Rational allowance() {
    return claim.allowance(instance());
  }

  /** The left side of the claim. */
  Real credit() {
    return value().plus(allowance());
  }

  Setting referenceSetting() {
    return claim.scope() == Scope.QUEUE ? Rate.exactly(((Rate) setting).arrivalRate()) : setting;
  }

  /** Doubles can confirm a claim with room to spare, but never refute one. */
  Outcome outcome(Real lower, Real upper) {
    Real surplus = credit().minus(upper.times(constant()));
    if (arithmetic() == Arithmetic.DOUBLE) {
      return surplus.doubleValue() > margin() ? Outcome.HOLDS : Outcome.UNDECIDED;
    }
    if (surplus.signum() >= 0) {
      return Outcome.HOLDS;
    }
    return solution.converged() && lower.times(constant()).exceeds(credit())
        ? Outcome.REFUTED
        : Outcome.UNDECIDED;
  }

  /** Whether tighter bounds in this arithmetic could change nothing. */
  boolean isSettledBy(Real lower, Real upper) {
    return outcome(lower, upper) != Outcome.UNDECIDED
        || lower.compareTo(upper) == 0
        || lower.times(constant()).minus(credit()).doubleValue() > margin();
  }

  /** Whether the value lies so far between the bounds that fractions could not decide either. */
  boolean isPlainlyOpen(Bounds reference) {
    return credit().minus(reference.lower().times(constant())).doubleValue() > margin()
        && reference.upper().times(constant()).minus(credit()).doubleValue() > margin();
  }

  private double margin() {
    Problem problem = solution.evaluation().problem();
    double scale =
        instance().reward(instance().stateCount() - 1, Arithmetic.DOUBLE).doubleValue()
            + Math.abs(problem.charge().doubleValue())
            + solution.evaluation().expectedCost().doubleValue();
    return MARGIN * scale * Math.max(1, constant().doubleValue());
  }
}
