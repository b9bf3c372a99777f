package dev.probewise.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.instance.Instances;
import dev.probewise.modeling.number.Rational;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A small instance with its exact reference values. They come from a rational-arithmetic recursion
 * written apart from this project; PRISM 4.10's exact mode gives the same optima.
 */
public record Sample(String name, Instance instance, JsonNode expected) {
  private static final Path FOLDER = Path.of("testing", "instances");

  public static List<Sample> all() {
    try {
      List<Sample> samples = new ArrayList<>();
      new ObjectMapper()
          .readTree(FOLDER.resolve("small/expected.json").toFile())
          .properties()
          .forEach(
              entry ->
                  samples.add(new Sample(entry.getKey(), small(entry.getKey()), entry.getValue())));
      return samples;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Instance small(String name) {
    return Instances.read(FOLDER.resolve("small/" + name + ".json"));
  }

  public static Instance large(String name) {
    return Instances.read(FOLDER.resolve("large/" + name + ".json"));
  }

  public static Instance tutornet() {
    return Instances.read(Path.of("examples", "tutornet.json"));
  }

  public Rational value(String pointer) {
    return Rational.of(expected.at("/" + pointer).asText());
  }

  /** A frontier's vertices, each as (transmit probability, gain). */
  public List<List<Rational>> vertices(String frontier) {
    List<List<Rational>> vertices = new ArrayList<>();
    expected
        .get(frontier)
        .forEach(
            vertex ->
                vertices.add(
                    List.of(
                        Rational.of(vertex.get(0).asText()), Rational.of(vertex.get(1).asText()))));
    return vertices;
  }

  /** The frontier's gain at a transmit probability. */
  public Rational gainAt(String frontier, Rational rate) {
    List<List<Rational>> vertices = vertices(frontier);
    int high = 1;
    while (rate.exceeds(vertices.get(high).get(0))) {
      high++;
    }
    List<Rational> from = vertices.get(high - 1);
    List<Rational> to = vertices.get(high);
    return from.get(1)
        .plus(
            to.get(1)
                .minus(from.get(1))
                .times(rate.minus(from.get(0)))
                .dividedBy(to.get(0).minus(from.get(0))));
  }

  /** The most of G - x S on the frontier. */
  public Rational bestAt(String frontier, Rational threshold) {
    return Collections.max(
        vertices(frontier).stream()
            .map(vertex -> vertex.get(1).minus(threshold.times(vertex.get(0))))
            .toList());
  }

  @Override
  public String toString() {
    return name;
  }
}
