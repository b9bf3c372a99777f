package dev.probewise.verification.campaign;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.probewise.modeling.file.JsonValue;
import dev.probewise.modeling.number.Rational;
import dev.probewise.verification.Finding;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Stores a tally, so that a campaign can resume. */
final class TallyJson {
  private static final String FORMAT = "probewise-campaign-progress";

  private TallyJson() {}

  static String write(Tally tally) {
    ObjectNode root =
        new ObjectMapper()
            .createObjectNode()
            .put("format", FORMAT)
            .put("version", CampaignFolder.VERSION);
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
    return root + "\n";
  }

  static Tally read(JsonValue root) {
    root.requireFormat(FORMAT, CampaignFolder.VERSION)
        .withKeys("format", "version", "kinds", "histogram", "sizes", "worst");
    Tally tally = new Tally();
    for (JsonValue node : root.get("kinds").items()) {
      tally.counts.put(kind(node), whole(node.get("count")));
      if (!kind(node).isChecked()) {
        tally.firstUnchecked.put(
            kind(node), Map.entry(whole(node.get("first")), node.get("reason").text()));
      }
    }
    List<JsonValue> bins = root.get("histogram").items();
    if (bins.size() != tally.histogram.length) {
      throw root.get("histogram").error("must have " + tally.histogram.length + " counts");
    }
    Arrays.setAll(tally.histogram, bin -> whole(bins.get(bin)));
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
                        whole(node.get("count")),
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
                        whole(node.get("index")))));
    return tally;
  }

  private static Finding.Kind kind(JsonValue node) {
    String name = node.get("kind").text();
    return Arrays.stream(Finding.Kind.values())
        .filter(kind -> kind.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> node.get("kind").error("is unknown"));
  }

  private static long whole(JsonValue value) {
    Rational number = value.number();
    if (number.signum() < 0
        || !number.denominator().equals(BigInteger.ONE)
        || number.numerator().bitLength() >= Long.SIZE) {
      throw value.error("must be a count");
    }
    return number.numerator().longValue();
  }
}
