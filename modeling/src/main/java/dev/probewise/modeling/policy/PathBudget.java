package dev.probewise.modeling.policy;

import dev.probewise.modeling.LimitException;

/** Bounds the work of following a policy's paths, which for a rule may be exponential in n. */
final class PathBudget {
  private static final int MAX_NODES = 1_000_000;

  /** A node costs time in proportion to its depth. */
  private static final long MAX_TOTAL_DEPTH = 200_000_000;

  private int nodes;
  private long totalDepth;

  void spend(Observations seen) {
    totalDepth += seen.probeCount();
    if (++nodes > MAX_NODES || totalDepth > MAX_TOTAL_DEPTH) {
      throw new LimitException(
          "the policy is too large to follow path by path (more than "
              + (nodes - 1)
              + " nodes); a Sweep, or a tree with shared subtrees, is valued without that");
    }
  }
}
