package dev.probewise.verification;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Setting;
import java.util.Optional;

/** A claim tested on one instance. */
public final class Verdict {
  private final Trial trial;
  private final Bounds reference;
  private final Outcome outcome;

  Verdict(Trial trial, Bounds reference) {
    this.trial = trial;
    this.reference = reference;
    this.outcome = trial.outcome(reference.lower(), reference.upper());
  }

  public Claim claim() {
    return trial.claim();
  }

  public Instance instance() {
    return trial.instance();
  }

  /** The problem that was tested. For a claim on T(x) at a rate, this holds the multiplier. */
  public Setting setting() {
    return trial.setting();
  }

  /**
   * The problem whose optimum is the reference. Only for the queue does it differ: there epsilon is
   * 0.
   */
  public Setting referenceSetting() {
    return trial.referenceSetting();
  }

  public Outcome outcome() {
    return outcome;
  }

  /** The claimed constant. */
  public Rational claimed() {
    return trial.constant();
  }

  /** What the claim adds to the value: its gap if it is additive, and otherwise 0. */
  public Rational allowance() {
    return trial.allowance();
  }

  /** What the algorithm's policy earns. */
  public Real value() {
    return trial.value();
  }

  /** The algorithm's policy. */
  public Policy policy() {
    return trial.solution().policy();
  }

  /** The optimum or bounds on it, with the judge and a policy that earns the lower one. */
  public Bounds reference() {
    return reference;
  }

  /**
   * Value plus allowance, over the reference; a lower bound on that if the reference is not tight.
   * It is 1 when both are 0, and there is none for any other value against 0.
   */
  public Optional<Real> ratio() {
    Real credit = trial.credit();
    Real divisor = credit.signum() < 0 ? reference.lower() : reference.upper();
    if (divisor.signum() > 0) {
      return Optional.of(credit.dividedBy(divisor));
    }
    return divisor.signum() == 0 && credit.signum() == 0
        ? Optional.of(arithmetic().one())
        : Optional.empty();
  }

  /** The arithmetic that the outcome rests on. */
  public Arithmetic arithmetic() {
    return trial.arithmetic();
  }

  @Override
  public String toString() {
    return claim().name()
        + " "
        + outcome
        + " on "
        + instance()
        + ", "
        + setting()
        + ": ratio "
        + ratio()
            .map(ratio -> (reference.isTight() ? "" : "at least ") + ratio.toDecimal(9))
            .orElse("none")
        + " against the claimed "
        + claimed()
        + " ("
        + reference.judge()
        + ", "
        + arithmetic()
        + ")";
  }
}
