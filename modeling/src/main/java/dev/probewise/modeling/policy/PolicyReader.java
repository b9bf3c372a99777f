package dev.probewise.modeling.policy;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.file.internal.JsonValue;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what {@link PolicyWriter} writes. */
final class PolicyReader {
  private final Instance instance;
  private final Map<String, Integer> channels = new HashMap<>();
  private final List<DecisionTree> nodes = new ArrayList<>();

  PolicyReader(Instance instance) {
    this.instance = instance;
    for (int channel = 0; channel < instance.channelCount(); channel++) {
      channels.put(instance.channelName(channel), channel);
    }
  }

  Mixture read(JsonValue document) {
    document
        .requireFormat(PolicyFiles.FORMAT, PolicyFiles.VERSION)
        .withKeys("format", "version", "states", "nodes", "mixture");
    if (document.get("states").integer() != instance.stateCount()) {
      throw new InvalidInputException(
          "the policy is for "
              + document.get("states")
              + " states, and the instance has "
              + instance.stateCount());
    }
    document.get("nodes").items().forEach(node -> nodes.add(node(node)));
    List<Mixture.Part> parts = new ArrayList<>();
    for (JsonValue part : document.get("mixture").items()) {
      JsonValue weight = part.withKeys("weight", "root").get("weight");
      parts.add(
          new Mixture.Part(
              weight.isText() ? weight.number() : Arithmetic.DOUBLE.of(weight.number()),
              earlier(part.get("root"))));
    }
    return Mixture.of(parts);
  }

  private DecisionTree node(JsonValue node) {
    if (node.has("sweep")) {
      return Sweep.of(
          node.withKeys("sweep", "stops").get("sweep").items().stream()
              .mapToInt(this::channel)
              .toArray(),
          node.get("stops").items().stream().map(this::stop).toList());
    }
    if (!node.has("probe")) {
      return new Leaf(ending(node));
    }
    List<JsonValue> then = node.withKeys("probe", "then").get("then").items();
    if (then.size() != instance.stateCount()) {
      throw node.get("then").error("must have one entry for each state");
    }
    @Nullable DecisionTree[] branches = new DecisionTree[then.size()];
    for (int state = 0; state < branches.length; state++) {
      branches[state] = then.get(state).isNull() ? null : earlier(then.get(state));
    }
    return DecisionTree.probe(channel(node.get("probe")), branches);
  }

  private Sweep.Stop stop(JsonValue stop) {
    JsonValue best = stop.withKeys("best", "from", "to", "then").get("best");
    if (!best.isNull() && (best.integer() < 0 || best.integer() >= instance.stateCount())) {
      throw best.error("is not a state");
    }
    return new Sweep.Stop(
        best.isNull() ? Observations.NOTHING : best.integer(),
        stop.get("from").integer(),
        stop.get("to").integer(),
        ending(stop.get("then")));
  }

  private Action ending(JsonValue node) {
    if (node.has("transmit")) {
      return Action.transmit(channel(node.withKeys("transmit").get("transmit")));
    }
    node.requireFlag(node.has("idle") ? "idle" : "transmitBest");
    return node.has("idle") ? Action.idle() : Action.transmitBest();
  }

  private DecisionTree earlier(JsonValue number) {
    if (number.integer() < 0 || number.integer() >= nodes.size()) {
      throw number.error("must be the number of an earlier node");
    }
    return nodes.get(number.integer());
  }

  private int channel(JsonValue name) {
    Integer channel = channels.get(name.text());
    if (channel == null) {
      throw name.error("names the channel '" + name.text() + "', which the instance lacks");
    }
    return channel;
  }
}
