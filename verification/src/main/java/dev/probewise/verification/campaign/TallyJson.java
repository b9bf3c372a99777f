package dev.probewise.verification.campaign;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.probewise.modeling.file.internal.JsonValue;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.instance.Instances;
import dev.probewise.verification.Finding;
import dev.probewise.verification.VerdictJson;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Stores a tally, so that a campaign can resume, and a task can send its own home. */
final class TallyJson {
  private static final String FORMAT = "probewise-campaign-progress";

  private TallyJson() {}

  static ObjectNode write(Tally tally) {
    ObjectNode root = RunStore.document(FORMAT);
    ArrayNode kinds = root.putArray("kinds");
    tally.counts.forEach(
        (kind, count) -> {
          ObjectNode node = kinds.addObject().put("kind", kind.toString()).put("count", count);
          Optional.ofNullable(tally.firstUnchecked.get(kind))
              .ifPresent(
                  first -> node.put("first", first.getKey()).put("reason", first.getValue()));
        });
    Arrays.stream(tally.histogram).forEach(root.putArray("histogram")::add);
    ArrayNode sizes = root.putArray("sizes");
    tally.sizes.forEach(
        (key, size) ->
            sizes
                .addObject()
                .put("channels", key >> Integer.SIZE)
                .put("states", key.intValue())
                .put("count", size.count)
                .put("worstRatio", size.worstRatio)
                .put("units", size.units.toString()));
    ArrayNode worst = root.putArray("worst");
    tally.worst.forEach(
        mark ->
            worst
                .addObject()
                .put("kind", (mark.refuted() ? Finding.Kind.REFUTED : Finding.Kind.HELD).toString())
                .put("ratio", mark.ratio())
                .put("index", mark.index()));
    ArrayNode instances = root.putArray("instances");
    tally.instances.forEach(
        (index, instance) -> {
          ObjectNode node = withInstance(instances.addObject().put("index", index), instance);
          Optional.ofNullable(tally.points.get(index))
              .ifPresent(point -> node.set("at", VerdictJson.write(point)));
        });
    tally.releases.forEach(root.putArray("releases")::add);
    tally.overrun.ifPresent(failure -> root.set("overrun", write(failure)));
    return root;
  }

  static Tally read(JsonValue root) {
    root.requireFormat(FORMAT, RunStore.VERSION);
    Tally tally = new Tally();
    for (JsonValue node : root.get("kinds").items()) {
      tally.counts.put(kind(node), node.get("count").count());
      if (!kind(node).isChecked()) {
        tally.firstUnchecked.put(
            kind(node), Map.entry(node.get("first").count(), node.get("reason").text()));
      }
    }
    List<JsonValue> bins = root.get("histogram").items();
    if (bins.size() != tally.histogram.length) {
      throw root.get("histogram").error("must have " + tally.histogram.length + " counts");
    }
    Arrays.setAll(tally.histogram, bin -> bins.get(bin).count());
    if (Arrays.stream(tally.histogram).sum()
        != tally.count(Finding.Kind.HELD) + tally.count(Finding.Kind.REFUTED)) {
      throw root.get("histogram").error("does not add up to the instances checked");
    }
    root.get("sizes")
        .items()
        .forEach(
            node ->
                tally
                    .size(node.get("channels").integer(), node.get("states").integer())
                    .add(
                        node.get("count").count(),
                        node.get("worstRatio").number().doubleValue(),
                        node.get("units").number().numerator()));
    root.get("worst")
        .items()
        .forEach(
            node ->
                tally.worst.add(
                    new Tally.Mark(
                        kind(node) == Finding.Kind.REFUTED,
                        node.get("ratio").number().doubleValue(),
                        node.get("index").count())));
    for (JsonValue node : root.get("instances").items()) {
      long index = node.get("index").count();
      tally.instances.put(index, instance(node));
      node.find("at").ifPresent(point -> tally.points.put(index, VerdictJson.readSetting(point)));
    }
    root.get("releases").items().forEach(release -> tally.releases.add(release.text()));
    tally.overrun = root.find("overrun").map(TallyJson::readFailure);
    return tally;
  }

  static ObjectNode write(Evidence.Failure failure) {
    return withInstance(
        JsonNodeFactory.instance.objectNode().put("reason", failure.reason()), failure.instance());
  }

  static Evidence.Failure readFailure(JsonValue node) {
    return new Evidence.Failure(instance(node), node.get("reason").text());
  }

  private static ObjectNode withInstance(ObjectNode node, Instance instance) {
    return node.putRawValue("instance", new RawValue(Instances.toJsonLine(instance)));
  }

  private static Instance instance(JsonValue node) {
    return Instances.parse(node.get("instance").toString());
  }

  private static Finding.Kind kind(JsonValue node) {
    return node.get("kind").choice(Finding.Kind.values());
  }
}
