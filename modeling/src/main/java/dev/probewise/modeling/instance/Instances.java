package dev.probewise.modeling.instance;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.file.Dialect;
import dev.probewise.modeling.file.internal.OutputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Reads and writes instances. The format is described in {@code docs/formats.md}. */
public final class Instances {
  private Instances() {}

  /**
   * Reads an instance file in any form. An {@link InstanceReader} takes options.
   *
   * @throws InvalidInputException naming the file, the line or channel, and the cause
   */
  public static Instance read(Path file) {
    return InstanceReader.of(Dialect.detected()).read(file);
  }

  /** Reads an instance from the text of a file. */
  public static Instance parse(String text) {
    return InstanceReader.of(Dialect.detected())
        .read("the text", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes an instance in the table form, which has no place for its name and source. */
  public static void writeCsv(Instance instance, Writer out) throws IOException {
    InstanceTable.write(instance, out);
  }

  /** Writes an instance as JSON, whole or not at all. */
  public static void write(Instance instance, Path file) {
    OutputFile.write(file, out -> write(instance, out));
  }

  /** Writes an instance as JSON, one channel to a line. */
  public static void write(Instance instance, Writer out) throws IOException {
    InstanceJsonWriter.write(instance, out);
  }

  /**
   * An instance as one line of JSON.
   *
   * @hidden
   */
  @Internal
  public static String toJsonLine(Instance instance) {
    return toJson(instance).lines().map(String::strip).collect(Collectors.joining());
  }

  /** An instance as JSON text. */
  public static String toJson(Instance instance) {
    return OutputFile.asText(out -> write(instance, out));
  }
}
