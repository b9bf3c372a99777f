package dev.probewise.modeling.policy;

import dev.probewise.modeling.instance.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Writes a policy out as forks and leaves. It goes level by level, so depth needs no stack. */
final class Expansion {
  private Expansion() {}

  /** A node whose branches are numbers in the list of all drafts; -1 for an impossible state. */
  private static final class Draft {
    final Cursor cursor;
    int[] branches = {};

    Draft(Cursor cursor) {
      this.cursor = cursor;
    }
  }

  static DecisionTree of(Instance instance, Policy policy) {
    List<Draft> drafts =
        new ArrayList<>(List.of(new Draft(Cursor.at(policy, Observations.none(instance)))));
    Map<Object, Integer> nextLevel = new HashMap<>();
    PathBudget budget = new PathBudget();
    int depth = 0;
    for (int number = 0; number < drafts.size(); number++) {
      Draft draft = drafts.get(number);
      if (draft.cursor.seen().probeCount() > depth) {
        depth++;
        nextLevel.clear();
      }
      if (draft.cursor.action() instanceof Action.Probe probe) {
        draft.branches = new int[instance.stateCount()];
        for (int state = 0; state < draft.branches.length; state++) {
          draft.branches[state] = -1;
          if (instance.isPossible(probe.channel(), state)) {
            Cursor next = draft.cursor.after(state);
            budget.spend(next.seen());
            draft.branches[state] = nextLevel.computeIfAbsent(next.future(), key -> drafts.size());
            if (draft.branches[state] == drafts.size()) {
              drafts.add(new Draft(next));
            }
          }
        }
      }
    }
    return build(drafts);
  }

  private static DecisionTree build(List<Draft> drafts) {
    DecisionTree[] built = new DecisionTree[drafts.size()];
    Map<List<?>, DecisionTree> shared = new HashMap<>();
    for (int number = drafts.size() - 1; number >= 0; number--) {
      Draft draft = drafts.get(number);
      if (draft.cursor.action() instanceof Action.Probe probe) {
        @Nullable DecisionTree[] branches = new DecisionTree[draft.branches.length];
        for (int state = 0; state < branches.length; state++) {
          branches[state] = draft.branches[state] < 0 ? null : built[draft.branches[state]];
        }
        built[number] =
            shared.computeIfAbsent(
                List.of(probe, Arrays.asList(branches)),
                key -> new Fork(probe.channel(), branches));
      } else {
        built[number] = leaf(draft.cursor);
      }
    }
    return built[0];
  }

  private static DecisionTree leaf(Cursor cursor) {
    boolean takesBest =
        cursor.action() instanceof Action.Transmit transmit
            && cursor
                .seen()
                .stateOf(transmit.channel())
                .equals(OptionalInt.of(cursor.seen().bestState()));
    return takesBest ? DecisionTree.transmitBest() : new Leaf(cursor.action());
  }
}
