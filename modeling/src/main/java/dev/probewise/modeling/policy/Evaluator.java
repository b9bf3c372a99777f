package dev.probewise.modeling.policy;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.problem.Problem;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Pushes probability down a policy, one probe at a time, merging the paths that have the same
 * future. It knows no index and no theorem, so it can judge the algorithms that do.
 */
final class Evaluator {
  private final Instance instance;
  private final Arithmetic arithmetic;
  private final Ledger ledger;
  private final PathBudget budget = new PathBudget();

  /** The paths that reach a node: one of them as a witness, and the probability of all. */
  private record Arrival(Policy node, Observations seen, Real mass) {
    Arrival merge(Arrival other) {
      return new Arrival(node, seen, mass.plus(other.mass));
    }
  }

  Evaluator(Problem problem) {
    instance = problem.instance();
    arithmetic = problem.arithmetic();
    ledger = new Ledger(problem);
  }

  Evaluation evaluate(Policy policy) {
    List<Mixture.Part> parts = Mixture.of(policy).parts();
    // Rounded weights miss 1 slightly, and an exact evaluation must be of a real policy.
    Real total = arithmetic.zero();
    for (Mixture.Part part : parts) {
      total = total.plus(arithmetic.of(part.weight()));
    }
    for (Mixture.Part part : parts) {
      follow(
          new Arrival(
              part.policy(),
              Observations.none(instance),
              arithmetic.of(part.weight()).dividedBy(total)));
    }
    return ledger.close();
  }

  private void follow(Arrival start) {
    Collection<Arrival> level = List.of(start);
    while (!level.isEmpty()) {
      Map<Object, Arrival> merged = new LinkedHashMap<>();
      for (Arrival arrival : level) {
        step(arrival, merged);
      }
      level = merged.values();
    }
  }

  private void step(Arrival arrival, Map<Object, Arrival> nextLevel) {
    Observations seen = arrival.seen;
    if (arrival.node instanceof Sweep sweep) {
      new SweepEvaluator(sweep, seen, arithmetic, ledger).run(arrival.mass);
      return;
    }
    Action action = Cursor.at(arrival.node, seen).action();
    if (!(action instanceof Action.Probe probe)) {
      ledger.stop(action, seen, seen.bestState(), arrival.mass, seen::toString);
      return;
    }
    ledger.probe(probe.channel(), arrival.mass);
    for (int state = 0; state < instance.stateCount(); state++) {
      if (instance.isPossible(probe.channel(), state)) {
        Observations more = seen.after(probe.channel(), state);
        Policy next =
            arrival.node instanceof Fork fork ? fork.requiredBranch(state, more) : arrival.node;
        Real mass = arrival.mass.times(instance.probability(probe.channel(), state, arithmetic));
        Object future =
            next instanceof DecisionTree tree ? Footprint.situation(tree, 0, more) : more;
        budget.spend(more);
        nextLevel.merge(future, new Arrival(next, more, mass), Arrival::merge);
      }
    }
  }
}
