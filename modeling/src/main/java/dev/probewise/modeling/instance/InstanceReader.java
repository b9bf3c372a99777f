package dev.probewise.modeling.instance;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.file.Dialect;
import dev.probewise.modeling.file.internal.Census;
import dev.probewise.modeling.file.internal.InputFile;
import dev.probewise.modeling.file.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads an instance in any of its three forms; see {@code docs/formats.md}. It is immutable. */
public final class InstanceReader {
  private static final Pattern JSON_START =
      Pattern.compile("\\s*+(\\{|\\[\\s*+[\\[\\]{\\d\"]|//|/\\*)");

  private final Dialect dialect;
  private final boolean normalizing;

  private InstanceReader(Dialect dialect, boolean normalizing) {
    this.dialect = dialect;
    this.normalizing = normalizing;
  }

  /** A reader that takes the files to be in this dialect. */
  public static InstanceReader of(Dialect dialect) {
    return new InstanceReader(dialect, false);
  }

  /** A reader that divides each channel's probabilities by their sum. */
  public InstanceReader normalizing() {
    return new InstanceReader(dialect, true);
  }

  /**
   * Reads a file.
   *
   * @throws InvalidInputException naming the file, the line or channel, and the cause
   * @throws LimitException if the file is past a limit on its size, channels or states
   */
  public Instance read(Path file) {
    Census census = Census.of(file);
    // Each channel is one object in JSON, and one line in a table.
    if ((census.objects() > 1 ? census.objects() - 1 : census.lines() / 2)
        > InstanceBuilder.MAX_CHANNELS) {
      throw InstanceBuilder.tooManyChannels().at(file.toString());
    }
    return InputFile.read(file, this::decode);
  }

  /** Reads a stream, such as standard input. Errors call it by the given name. */
  public Instance read(String name, InputStream in) {
    return InputFile.read(name, in, this::decode);
  }

  private Instance decode(InputStream in) throws IOException {
    Text text = Text.of(in, dialect);
    InstanceBuilder builder =
        normalizing ? new InstanceBuilder().normalizing() : new InstanceBuilder();
    return text.sample().isBlank() || JSON_START.matcher(text.sample()).lookingAt()
        ? InstanceJsonReader.read(text.reader(), builder)
        : InstanceTable.read(text, builder);
  }
}
