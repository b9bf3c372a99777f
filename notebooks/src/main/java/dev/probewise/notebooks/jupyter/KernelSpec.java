package dev.probewise.notebooks.jupyter;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.probewise.modeling.InvalidInputException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The kernel that the notebooks will get under the name {@code java}, as Jupyter's {@code
 * kernel.json}.
 */
record KernelSpec(String origin, JsonNode json) {
  static final String NAME = "java";
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** The user's IJava or JJava, from the output of {@code jupyter kernelspec list --json}. */
  static Optional<KernelSpec> users(String listing) {
    try {
      return MAPPER.readTree(listing).path("kernelspecs").properties().stream()
          .filter(
              kernel -> kernel.getValue().at("/spec/argv").toString().matches("(?is).*[ij]java.*"))
          .filter(
              kernel -> kernel.getValue().at("/spec/language").asText().equalsIgnoreCase("java"))
          .min(Comparator.comparing(kernel -> !kernel.getKey().equals(NAME)))
          .map(kernel -> relocated(kernel.getKey(), kernel.getValue()));
    } catch (JsonProcessingException e) {
      throw new InvalidInputException(
          "'jupyter kernelspec list --json' printed no JSON; --own-kernel does without it", e);
    }
  }

  /** The copy lives in another folder, so it must name the original's. */
  private static KernelSpec relocated(String name, JsonNode kernel) {
    ObjectNode spec = kernel.path("spec").deepCopy();
    ArrayNode command = spec.putArray("argv");
    kernel
        .at("/spec/argv")
        .forEach(
            word ->
                command.add(
                    word.asText().replace("{resource_dir}", kernel.path("resource_dir").asText())));
    return new KernelSpec("your kernel '" + name + "'", spec);
  }

  static KernelSpec own(Path jar) {
    ObjectNode spec =
        MAPPER
            .createObjectNode()
            .put("display_name", "Java")
            .put("language", "java")
            .put("interrupt_mode", "message");
    Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--enable-native-access=ALL-UNNAMED",
            "-Dslf4j.internal.verbosity=ERROR",
            "-cp",
            jar.toString(),
            "dev.probewise.notebooks.kernel.Kernel",
            "{connection_file}")
        .forEach(spec.putArray("argv")::add);
    return new KernelSpec("Probewise's own kernel", spec);
  }
}
