package dev.probewise.verification;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.policy.IllegalPolicyException;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.solvers.Algorithm;
import dev.probewise.solvers.Curve;
import dev.probewise.solvers.SearchMonitor;
import dev.probewise.solvers.Solution;
import dev.probewise.solvers.parametric.Frontier;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Tests claims on one instance, and shares policies and optima between them. It is not thread-safe.
 *
 * <p>Doubles may confirm a claim that holds with room to spare. Anything nearer, and every
 * refutation, is done again in fractions, the algorithm included. Past the table, the search for
 * the optimum runs until its bounds settle the claim. What they can't settle in time is undecided.
 */
public final class Verifier {
  private static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(30);

  private final Instance instance;
  private final Arithmetic start;
  private final Duration timeLimit;
  private final SearchMonitor watcher;
  private final Map<Run, Solution> solutions = new HashMap<>();
  private final Map<Map.Entry<Reference, Question>, Bounds> references = new HashMap<>();

  private final Map<Run, Frontier> frontiers = new HashMap<>();
  private final Map<Arithmetic, Optional<Curve>> optimalCurves = new EnumMap<>(Arithmetic.class);

  private record Question(Setting setting, Arithmetic arithmetic) {}

  private record Run(Algorithm algorithm, Question question) {}

  private Verifier(Instance instance, Arithmetic start, Duration timeLimit, SearchMonitor watcher) {
    this.timeLimit = timeLimit;
    this.watcher = watcher;
    this.instance = instance;
    this.start = start;
  }

  /** A verifier that tries doubles first. */
  public static Verifier of(Instance instance) {
    return new Verifier(instance, Arithmetic.DOUBLE, DEFAULT_TIME_LIMIT, SearchMonitor.untilDone());
  }

  /**
   * A verifier that starts in this arithmetic: with {@code EXACT}, every verdict is in fractions.
   */
  public Verifier in(Arithmetic arithmetic) {
    return new Verifier(instance, arithmetic, timeLimit, watcher);
  }

  /**
   * A verifier whose searches for the optimum each stop after this long, in place of 30 seconds.
   */
  public Verifier withTimeLimit(Duration limit) {
    return new Verifier(instance, start, limit, watcher);
  }

  /** A verifier whose searches for the optimum also report to this monitor. */
  public Verifier watchedBy(SearchMonitor monitor) {
    return new Verifier(instance, start, timeLimit, monitor);
  }

  /** Tests every guarantee that applies. */
  public List<Verdict> verifyGuarantees(Setting setting) {
    return Guarantees.applicableTo(instance, setting).stream()
        .map(claim -> verify(claim, setting))
        .toList();
  }

  /**
   * Tests one claim.
   *
   * @throws InvalidInputException if the claim does not apply
   * @throws IllegalPolicyException if the algorithm returns an illegal policy
   */
  public Verdict verify(Claim claim, Setting setting) {
    if (!claim.appliesTo(instance, setting)) {
      throw new InvalidInputException(
          "the claim " + claim.name() + " does not apply to " + instance + ", " + setting);
    }
    Trial trial = trial(claim, setting, start);
    Verdict verdict = judge(trial);
    if (verdict.outcome() != Outcome.UNDECIDED
        || start == Arithmetic.EXACT
        || trial.isPlainlyOpen(verdict.reference())) {
      return verdict;
    }
    try {
      Verdict exact = judge(trial(claim, setting, Arithmetic.EXACT));
      // Where fractions reach only a looser bound, the figures in doubles say more.
      return exact.outcome() == Outcome.UNDECIDED ? verdict : exact;
    } catch (LimitException tooLargeForFractions) {
      return verdict;
    }
  }

  /**
   * Tests a claim at every arrival rate at once, from two frontiers.
   *
   * @param epsilon the queue's margin; only Theorem 7.6 depends on it
   */
  public RateVerdict verifyAtAllRates(Claim claim, Rational epsilon) {
    if (!claim.isAgainstTheOptimum()) {
      throw new InvalidInputException(
          "every rate at once is settled only against the optimum; a campaign on this one instance"
              + " tries the rates that can be worst");
    }
    return new AllRates(this, instance, claim, epsilon).verify(start);
  }

  Frontier frontier(Algorithm algorithm, Arithmetic arithmetic) {
    return frontiers.computeIfAbsent(
        new Run(algorithm, new Question(Setting.saturated(), arithmetic)),
        run -> Frontier.of(algorithm, instance, arithmetic));
  }

  /**
   * The optimum of LPUNSAT at every transmit probability. Empty if the instance is past the table
   * and the search can't trace it within the time limit.
   *
   * @hidden
   */
  @Internal
  public Optional<Curve> optimalCurve() {
    return optimalCurve(start);
  }

  Optional<Curve> optimalCurve(Arithmetic arithmetic) {
    return optimalCurves.computeIfAbsent(
        arithmetic, key -> Optimum.curve(instance, arithmetic, monitor()));
  }

  private Trial trial(Claim claim, Setting asked, Arithmetic arithmetic) {
    return Trial.of(claim, asked, setting -> solution(claim.algorithm(), setting, arithmetic));
  }

  private Solution solution(Algorithm algorithm, Setting setting, Arithmetic arithmetic) {
    return solutions.computeIfAbsent(
        new Run(algorithm, new Question(setting, arithmetic)),
        run -> Solution.of(algorithm, instance, setting, arithmetic));
  }

  private Verdict judge(Trial trial) {
    Question question = new Question(trial.referenceSetting(), trial.arithmetic());
    Reference reference = trial.claim().reference();
    Bounds bounds = references.get(Map.entry(reference, question));
    if (bounds == null || !trial.isSettledBy(bounds.lower(), bounds.upper())) {
      bounds =
          reference.bounds(
              instance,
              question.setting,
              question.arithmetic,
              monitor().and((lower, upper) -> !trial.isSettledBy(lower, upper)));
      references.put(Map.entry(reference, question), bounds);
    }
    return new Verdict(trial, bounds);
  }

  private SearchMonitor monitor() {
    return watcher.and(SearchMonitor.within(timeLimit));
  }
}
