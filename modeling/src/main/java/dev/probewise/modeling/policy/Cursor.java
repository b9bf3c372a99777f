package dev.probewise.modeling.policy;

/** A place in a deterministic policy: the action there, and the way on after each reading. */
record Cursor(Policy node, int position, Observations seen, Action action) {
  static Cursor at(Policy policy, Observations seen) {
    if (policy instanceof Sweep sweep) {
      return inSweep(sweep, 0, seen);
    }
    Action action =
        policy instanceof Leaf leaf
            ? leaf.action()
            : policy instanceof Fork fork ? Action.probe(fork.channel()) : policy.next(seen);
    // Users' rules are not checked for null.
    if (action == null) {
      throw new IllegalPolicyException(seen, "returns null in place of an action");
    }
    if (action instanceof Action.Probe probe) {
      seen.requireProbeable(probe.channel());
    } else if (action instanceof Action.Transmit transmit) {
      seen.requireChannel(transmit.channel());
    }
    return new Cursor(policy, 0, seen, action);
  }

  private static Cursor inSweep(Sweep sweep, int start, Observations seen) {
    Sweep.Stop stop = sweep.nextStop(seen.bestState(), start);
    for (int position = start; ; position++) {
      if (stop != null && stop.from() <= position) {
        return at(new Leaf(stop.action()), seen);
      }
      if (position == sweep.length()) {
        throw new IllegalPolicyException(seen, "runs out of channels without a stop");
      }
      int channel = sweep.channelAt(position);
      seen.requireChannel(channel);
      if (!seen.isProbed(channel)) {
        return new Cursor(sweep, position, seen, Action.probe(channel));
      }
    }
  }

  /** Where the policy is once this cursor's probe has shown the state. */
  Cursor after(int state) {
    Observations more = seen.after(((Action.Probe) action).channel(), state);
    if (node instanceof Sweep sweep) {
      return inSweep(sweep, position + 1, more);
    }
    return at(node instanceof Fork fork ? fork.requiredBranch(state, more) : node, more);
  }

  /**
   * Equal for cursors with the same future. A rule is opaque, so each of its paths stands alone.
   */
  Object future() {
    return node instanceof DecisionTree tree ? Footprint.situation(tree, position, seen) : seen;
  }
}
