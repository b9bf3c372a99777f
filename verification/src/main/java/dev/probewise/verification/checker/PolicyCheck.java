package dev.probewise.verification.checker;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.file.internal.JsonValue;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Values a stored mixture of trees by walking them, and rejects an illegal one. */
final class PolicyCheck {
  private static final int MAX_VISITS = 2_000_000;
  private static final int MAX_DEPTH = 3000;

  private final Instance instance;
  private final JsonValue policy;
  private final List<JsonValue> nodes;

  /** For each node, the channels that it or a node below it names. */
  private final List<BitSet> named = new ArrayList<>();

  private final Map<List<Object>, Worth> known = new HashMap<>();

  /** The gain G and the transmit probability S. */
  record Worth(Rational gain, Rational transmits) {
    Worth plus(Rational chance, Worth other) {
      return new Worth(
          gain.plus(chance.times(other.gain)), transmits.plus(chance.times(other.transmits)));
    }
  }

  PolicyCheck(Instance instance, JsonValue policy) {
    this.instance = instance;
    this.policy =
        policy
            .requireFormat("probewise-policy", 1)
            .withKeys("format", "version", "states", "nodes", "mixture");
    Flaw.unless(
        policy.get("states").integer() == instance.stateCount(),
        "a policy is for another number of states");
    nodes = policy.get("nodes").items();
    for (JsonValue node : nodes) {
      BitSet channels = new BitSet();
      if (node.has("probe")) {
        channels.set(channel(node.withKeys("probe", "then").get("probe")));
        Flaw.unless(
            node.get("then").items().size() == instance.stateCount(),
            "a probe does not have one entry for each state");
        node.get("then").items().stream()
            .filter(next -> !next.isNull())
            .forEach(next -> channels.or(named.get(earlier(next))));
      } else if (node.has("transmit")) {
        channels.set(channel(node.withKeys("transmit").get("transmit")));
      } else {
        node.requireFlag(node.has("idle") ? "idle" : "transmitBest");
      }
      named.add(channels);
    }
  }

  Worth worth() {
    Worth sum = new Worth(Rational.ZERO, Rational.ZERO);
    Rational total = Rational.ZERO;
    for (JsonValue part : policy.get("mixture").items()) {
      Rational weight = part.withKeys("weight", "root").get("weight").number();
      Flaw.unless(weight.signum() >= 0, "a weight is negative");
      total = total.plus(weight);
      sum = sum.plus(weight, walk(earlier(part.get("root")), -1, Map.of(), 0));
    }
    Flaw.unless(total.equals(Rational.ONE), "the weights do not sum to 1");
    return sum;
  }

  /** Of the states seen, only the best and those of channels named further down can matter. */
  private Worth walk(int number, int best, Map<Integer, Integer> earlierStates, int depth) {
    Map<Integer, Integer> seen = new HashMap<>(earlierStates);
    seen.keySet().removeIf(channel -> !named.get(number).get(channel));
    List<Object> key = List.of(number, best, seen);
    Worth worth = known.get(key);
    if (worth != null) {
      return worth;
    }
    if (known.size() > MAX_VISITS || depth > MAX_DEPTH) {
      throw new LimitException("a policy of the certificate is too large to check");
    }
    JsonValue node = nodes.get(number);
    if (node.has("probe")) {
      int channel = channel(node.get("probe"));
      Flaw.unless(!seen.containsKey(channel), "a policy probes a channel twice");
      worth = new Worth(instance.cost(channel).negate(), Rational.ZERO);
      for (int state = 0; state < instance.stateCount(); state++) {
        JsonValue next = node.get("then").items().get(state);
        Flaw.unless(
            next.isNull() != instance.isPossible(channel, state),
            "a probe's branches are not its possible states");
        if (!next.isNull()) {
          Map<Integer, Integer> more = new HashMap<>(seen);
          more.put(channel, state);
          worth =
              worth.plus(
                  instance.probability(channel, state),
                  walk(next.integer(), Math.max(best, state), more, depth + 1));
        }
      }
    } else {
      worth = leaf(node, best, seen);
    }
    known.put(key, worth);
    return worth;
  }

  private Worth leaf(JsonValue node, int best, Map<Integer, Integer> seen) {
    if (node.has("idle")) {
      return new Worth(Rational.ZERO, Rational.ZERO);
    }
    if (node.has("transmitBest")) {
      Flaw.unless(best >= 0, "a policy transmits on the best channel seen before any probe");
      return new Worth(instance.reward(best), Rational.ONE);
    }
    int channel = channel(node.get("transmit"));
    Integer state = seen.get(channel);
    return new Worth(state == null ? instance.mean(channel) : instance.reward(state), Rational.ONE);
  }

  private int earlier(JsonValue number) {
    Flaw.unless(
        number.integer() >= 0 && number.integer() < named.size(),
        "a policy points to a node that is not an earlier one");
    return number.integer();
  }

  private int channel(JsonValue name) {
    String text = name.text();
    try {
      return instance.channel(text);
    } catch (InvalidInputException e) {
      throw new Flaw("in a policy, " + e.getMessage());
    }
  }
}
