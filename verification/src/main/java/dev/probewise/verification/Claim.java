package dev.probewise.verification;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.lp.PolicyClass;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.problem.Rate;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.solvers.Algorithm;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The statement {@code value + allowance >= constant x reference} about an algorithm, where the
 * value is the algorithm's objective and the reference is, unless {@code against} says otherwise,
 * the optimum of the same problem.
 */
public final class Claim {
  private final String name;
  private final String description;
  private final Algorithm algorithm;
  private final Scope scope;
  private final Function<Instance, Rational> constant;
  private final Function<Instance, Rational> allowance;
  private final Predicate<Instance> precondition;
  private Reference reference = new Reference.TheOptimum();
  private String conditions = "";

  Claim(
      String name,
      String description,
      Algorithm algorithm,
      Scope scope,
      Function<Instance, Rational> constant,
      Function<Instance, Rational> allowance,
      Predicate<Instance> precondition) {
    this.allowance = allowance;
    this.name = name;
    this.description = description;
    this.algorithm = algorithm;
    this.scope = scope;
    this.constant = constant;
    this.precondition = precondition;
  }

  /** Starts a claim about an algorithm. */
  public static Subject that(Algorithm algorithm) {
    return new Subject(algorithm);
  }

  /**
   * Refuses a number that can't be claimed as a ratio.
   *
   * @hidden
   */
  @Internal
  public static void requireRatio(Rational ratio) {
    if (ratio.signum() < 0 || ratio.doubleValue() > 1e100) {
      throw new InvalidInputException(
          "the ratio must be between 0 and 1e100, not " + ratio.toDecimal(12));
    }
  }

  /** An algorithm that waits for its claim. */
  public static final class Subject {
    private final Algorithm algorithm;

    private Subject(Algorithm algorithm) {
      this.algorithm = algorithm;
    }

    /** The algorithm earns at least this share of the optimum. */
    public Claim achieves(Rational ratio) {
      requireRatio(ratio);
      return new Claim(
          "algorithm",
          "earns at least " + ratio + " of the optimum",
          algorithm,
          Scope.GIVEN,
          instance -> ratio,
          instance -> Rational.ZERO,
          instance -> true);
    }

    /** The algorithm earns at most this much less than the optimum. */
    public Claim losesAtMost(Rational gap) {
      if (gap.signum() < 0 || gap.doubleValue() > 1e100) {
        throw new InvalidInputException(
            "the gap must be between 0 and 1e100, not " + gap.toDecimal(12));
      }
      return new Claim(
          "algorithm",
          "is within " + gap + " of the optimum",
          algorithm,
          Scope.GIVEN,
          instance -> Rational.ONE,
          instance -> gap,
          instance -> true);
    }

    /** A gap as a decimal or a fraction. */
    public Claim losesAtMost(String gap) {
      return losesAtMost(Rational.of(gap));
    }

    /** A share as a decimal or a fraction. */
    public Claim achieves(String ratio) {
      return achieves(Rational.of(ratio));
    }
  }

  /** This claim under another name, which verdicts and certificates carry. */
  public Claim named(String newName) {
    return copy(newName, precondition, reference);
  }

  /** This claim, made only of the instances that meet a condition. */
  public Claim provided(Predicate<Instance> condition) {
    return provided("its condition is met", condition);
  }

  /**
   * The same, with the condition in words, such as {@code the costs are equal}, for verdicts to
   * carry.
   */
  public Claim provided(String words, Predicate<Instance> condition) {
    Claim copy = copy(name, precondition.and(condition), reference);
    copy.conditions += (conditions.isEmpty() ? ", provided " : " and ") + words;
    return copy;
  }

  /** This claim with the best of a policy class as its reference. */
  public Claim against(PolicyClass trees) {
    return copy(name, precondition, new Reference.BestOfClass(trees));
  }

  /** This claim with another algorithm's objective as its reference. */
  public Claim against(Algorithm rival) {
    return copy(name, precondition, new Reference.Rival(rival));
  }

  Claim against(Reference other) {
    return copy(name, precondition, other);
  }

  private Claim copy(String newName, Predicate<Instance> newPrecondition, Reference newReference) {
    Claim copy =
        new Claim(newName, description, algorithm, scope, constant, allowance, newPrecondition);
    copy.reference = newReference;
    copy.conditions = conditions;
    return copy;
  }

  /** False if the reference is a policy class or another algorithm. */
  public boolean isAgainstTheOptimum() {
    return reference instanceof Reference.TheOptimum;
  }

  Reference reference() {
    return reference;
  }

  public String name() {
    return name;
  }

  /** The claim in a few words, with whose it is. */
  public String description() {
    if (isAgainstTheOptimum() || reference instanceof Reference.Stored) {
      return description + conditions;
    }
    return (description.contains("the optimum")
            ? description.replace("the optimum", reference.toString())
            : description + ", measured against " + reference)
        + conditions;
  }

  /** Whether the claim says anything about this instance in this setting. */
  public boolean appliesTo(Instance instance, Setting setting) {
    return scope.covers(setting) && precondition.test(instance);
  }

  /** Tests the claim on one instance; see {@link Verifier}. */
  public Verdict verify(Instance instance, Setting setting) {
    return Verifier.of(instance).verify(this, setting);
  }

  /** The algorithm that the claim is about. */
  public Algorithm algorithm() {
    return algorithm;
  }

  Rational allowance(Instance instance) {
    return allowance.apply(instance);
  }

  Scope scope() {
    return scope;
  }

  /**
   * The constant; for the queue it has the factor (1 - epsilon) / (1 + epsilon), or 0 if that is
   * less.
   */
  Rational constant(Instance instance, Setting setting) {
    if (scope == Scope.QUEUE && setting instanceof Rate rate) {
      return constant
          .apply(instance)
          .times(rate.gainPerSlot(Rational.ONE.minus(rate.epsilon())))
          .max(Rational.ZERO)
          .toRational();
    }
    return constant.apply(instance);
  }

  @Override
  public String toString() {
    return name + ": " + description();
  }
}
