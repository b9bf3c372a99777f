package dev.probewise.solvers;

import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.table.Table;
import java.util.OptionalInt;

/** The built-in algorithms. Each solves the saturated problem and T(x), in either arithmetic. */
public final class Algorithms {
  // Constants, so that a claim's algorithm can be recognised.
  private static final Algorithm BEST_RESERVE_BACKUP = BestBackup::solve;
  private static final Algorithm TWO_STATE = TwoState::solve;

  private Algorithms() {}

  /**
   * The best committed policy: it never probes the one channel that it may use as a backup.
   *
   * <p>Earns at least 4/5 of the optimum, and all of it for two states. Takes O(nK + n log n).
   * BESTRESERVEBKUP in Guha, Munagala and Sarkar, Theorem 5.3 and Lemma 7.4.
   */
  public static Algorithm bestReserveBackup() {
    return BEST_RESERVE_BACKUP;
  }

  /**
   * The best policy that never probes the named channel and uses no other backup.
   *
   * <p>Optimal in that class. Takes O(nK + n log n). RESERVEBKUP(l), Theorem 5.2.
   */
  public static Algorithm reserveBackup(String channel) {
    return problem ->
        IndexPolicy.of(
            problem,
            Ranking.of(problem.instance(), problem.arithmetic()),
            OptionalInt.of(problem.instance().channel(channel)));
  }

  /**
   * The best policy that transmits only on probed channels.
   *
   * <p>Optimal in that class. Takes O(nK + n log n). OPTNOBKUP, which is Weitzman's rule.
   */
  public static Algorithm noBackup() {
    return problem ->
        IndexPolicy.of(
            problem, Ranking.of(problem.instance(), problem.arithmetic()), OptionalInt.empty());
  }

  /**
   * The optimal policy for channels that are either good or bad.
   *
   * <p>Needs K = 2. Takes O(n log n). TWOSTATEOPT, Theorem 4.3.
   */
  public static Algorithm twoState() {
    return TWO_STATE;
  }

  /**
   * The optimal policy, from the {@link Table}.
   *
   * <p>Takes O(2^n n K) time and O(2^n K) space.
   */
  public static Algorithm table() {
    return problem -> Table.solve(problem).policy();
  }

  /**
   * The optimal policy, from the {@link OptimalSearch}, which also offers a time limit.
   *
   * <p>Takes exponential time at worst, and bounded memory. If more than 2,000 channels are worth a
   * probe and the bounds leave a gap, it throws a {@link LimitException}.
   */
  public static Algorithm optimal() {
    return problem ->
        OptimalSearch.run(problem, SearchMonitor.untilDone()).requireComplete().policy();
  }

  /**
   * A policy within {@code tolerance} times the top reward of the optimum.
   *
   * <p>Needs equal costs, and a tolerance between 0 and 1. Takes time polynomial in n for a fixed
   * tolerance. Theorem 6.2, with a cut-off for each step. It has the limit of {@link #optimal()}.
   */
  public static Algorithm additive(Rational tolerance) {
    return new AdditiveScheme(tolerance);
  }

  /** A baseline: takes the channel with the highest mean, without a probe. */
  public static Algorithm probeNone() {
    return Baselines::probeNone;
  }

  /** A baseline: probes every channel, whatever it has seen, and takes the best. */
  public static Algorithm probeAll() {
    return Baselines::probeAll;
  }

  /**
   * A baseline from Example 5.1: the best policy that probes by falling p[K-1] / c without
   * skipping. It may stop at any time, with any backup.
   */
  public static Algorithm greedyTopState() {
    return problem ->
        Greedy.solve(
            problem,
            (channel, arithmetic) ->
                problem
                    .instance()
                    .probability(channel, problem.instance().stateCount() - 1, arithmetic));
  }

  /** A baseline from Example 5.1: as {@link #greedyTopState()}, by falling mean / c. */
  public static Algorithm greedyMean() {
    return problem -> Greedy.solve(problem, problem.instance()::mean);
  }
}
