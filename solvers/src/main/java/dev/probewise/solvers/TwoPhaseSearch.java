package dev.probewise.solvers;

import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.policy.Policy;
import dev.probewise.modeling.problem.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Closes the gap between the best committed policy and the upper bound, over all backups at once.
 *
 * <p>Some optimal policy has one backup, so each is searched apart; a backup whose hedge is no
 * higher than the best level so far is never looked at. Targets come down from the bound in steps:
 * each failure lowers the bound, and the first success is close to the optimum.
 */
final class TwoPhaseSearch {
  /** The longest first phase. Its policy takes time quadratic in this to evaluate. */
  static final int MAX_PATH = 2000;

  private static final double TOLERANCE = 1e-13;
  private static final Rational TARGET_STEP = Rational.of(1, 8);
  private static final int NODES_BETWEEN_REPORTS = 16;

  private final Problem problem;
  private final SearchMonitor monitor;
  private final int maxDepth;
  private final BoundMemo memo;
  private final Ranking ranking;
  private final CappedMaximum whole;
  private final Policy committed;

  /** Positions of the backups not looked at yet, with their hedges, the highest first. */
  private final Deque<Map.Entry<Integer, Real>> waiting = new ArrayDeque<>();

  private final List<PathSearch> open = new ArrayList<>();
  private TwoPhasePlan.@Nullable Valued best;

  /** The best policy's value above that of probing by index with nothing in hand. */
  private Real bestValue;

  /** The level that a policy must exceed to count as better. */
  private Real toBeat;

  private long nodes;
  private boolean stopped;

  TwoPhaseSearch(Problem problem, SearchMonitor monitor, int maxDepth, BoundMemo memo) {
    this.problem = problem;
    this.monitor = monitor;
    this.maxDepth = maxDepth;
    this.memo = memo;
    ranking = Ranking.of(problem.instance(), problem.arithmetic());
    whole = new CappedMaximum(problem.instance(), ranking, problem.arithmetic());
    BestBackup.Choice choice = BestBackup.choose(problem, ranking, whole);
    committed = IndexPolicy.of(problem, ranking, choice.backup());
    bestValue = choice.advantage();
    toBeat = levelToBeat(problem, whole, bestValue);
  }

  private static Real levelToBeat(Problem problem, CappedMaximum whole, Real value) {
    Real level =
        whole.levelOf(
            value.plus(
                problem
                    .arithmetic()
                    .tolerance(TOLERANCE * problem.instance().topReward().doubleValue())));
    return problem.threshold().map(level::max).orElse(level);
  }

  SearchResult run() {
    search();
    return SearchResult.of(
        Solution.of(best == null ? committed : best.policy(problem, ranking), problem),
        upper(),
        !upperLevel().exceeds(toBeat),
        nodes);
  }

  private void search() {
    listBackups();
    if (waiting.isEmpty() || !report() || ranking.countAbove(toBeat) > MAX_PATH) {
      return;
    }
    if (problem.arithmetic() == Arithmetic.EXACT) {
      borrowFromDoubles();
    }
    while (!waiting.isEmpty() && waiting.element().getValue().exceeds(toBeat) && report()) {
      PathSearch search =
          new PathSearch(
              problem, ranking, waiting.pop().getKey(), toBeat, maxDepth, memo, this::mayExpand);
      if (search.upper().exceeds(toBeat)) {
        open.add(search);
        search.dive().ifPresent(this::offer);
      }
    }
    Real step = Real.of(upperLevel().minus(toBeat).times(TARGET_STEP).doubleValue());
    while (upperLevel().exceeds(toBeat) && report()) {
      PathSearch search = Collections.max(open, Comparator.comparing(PathSearch::upper));
      Real lowered = problem.arithmetic().of(search.upper().minus(step));
      Real target = search.upper().exceeds(lowered) ? lowered.max(toBeat) : toBeat;
      Optional<TwoPhasePlan> plan = search.beat(target);
      if (plan.isPresent() && !offer(plan.get())) {
        // The plan beat the target by less than rounding. Move the mark, or it is found forever.
        toBeat = levelToBeat(problem, whole, whole.shortfall(toBeat));
      }
    }
  }

  /**
   * A channel whose hedge is its mean is never worth a probe, so the committed policy covers it.
   */
  private void listBackups() {
    IntStream.range(0, ranking.countAbove(toBeat))
        .mapToObj(
            position ->
                Map.entry(
                    position,
                    UpperBound.hedge(
                        problem.instance(), ranking.channelAt(position), problem.arithmetic())))
        .filter(
            backup ->
                backup.getValue().exceeds(toBeat)
                    && ranking.indexAt(backup.getKey()).exceeds(backup.getValue()))
        .sorted(Map.Entry.<Integer, Real>comparingByValue().reversed())
        .forEachOrdered(waiting::add);
  }

  /** Doubles find the best plan far sooner; fractions then only have to prove it. */
  private void borrowFromDoubles() {
    Problem rounded = problem.in(Arithmetic.DOUBLE);
    Real lower = objective(bestValue);
    Real upper = upper();
    TwoPhaseSearch scout =
        new TwoPhaseSearch(
            rounded,
            (low, high) -> monitor.proceed(lower, upper),
            maxDepth,
            BoundMemo.fittingTheHeap(rounded));
    scout.search();
    nodes += scout.nodes;
    if (scout.best != null) {
      offer(scout.best.plan());
    }
  }

  private boolean offer(TwoPhasePlan plan) {
    Optional<TwoPhasePlan.Valued> valued = plan.valuedAbove(toBeat, problem, ranking);
    if (valued.isPresent()) {
      best = valued.get();
      bestValue = whole.shortfall(best.level());
      toBeat = levelToBeat(problem, whole, bestValue);
    }
    return valued.isPresent();
  }

  private boolean mayExpand() {
    nodes++;
    boolean reportIsDue =
        nodes % NODES_BETWEEN_REPORTS == 0 || problem.arithmetic() == Arithmetic.EXACT;
    return reportIsDue ? report() : !stopped;
  }

  private boolean report() {
    stopped = stopped || !monitor.proceed(objective(bestValue), upper());
    return !stopped;
  }

  private Real upperLevel() {
    Real level = waiting.isEmpty() ? toBeat : toBeat.max(waiting.element().getValue());
    for (PathSearch search : open) {
      level = level.max(search.upper());
    }
    return level;
  }

  private Real upper() {
    return objective(whole.shortfall(upperLevel()));
  }

  private Real objective(Real value) {
    return whole.mean().plus(value).minus(problem.charge());
  }
}
