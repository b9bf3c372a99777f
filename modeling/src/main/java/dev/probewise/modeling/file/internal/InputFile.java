package dev.probewise.modeling.file.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/** Opens a file, and turns whatever goes wrong into one sentence that names it. */
public final class InputFile {
  static final long MAX_BYTES = 512L << 20;

  private InputFile() {}

  /** Makes a value from a file's bytes. */
  @FunctionalInterface
  public interface Decoder<T> {
    T decode(InputStream in) throws IOException;
  }

  /**
   * Decodes a file, unpacking it if it is gzipped.
   *
   * @throws InvalidInputException if the file can't be read or decoded
   * @throws LimitException past 512 MiB after unpacking
   */
  public static <T> T read(Path file, Decoder<T> decoder) {
    return stream(file, in -> decoder.decode(new Limited(in)));
  }

  /** The same for a stream, which errors call by the given name. */
  public static <T> T read(String name, InputStream in, Decoder<T> decoder) {
    return stream(name, in, unpacked -> decoder.decode(new Limited(unpacked)));
  }

  /** Decodes a file of any size, for a decoder that does not keep what it reads. */
  public static <T> T stream(Path file, Decoder<T> decoder) {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + ": this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return stream(file.toString(), in, decoder);
    } catch (IOException e) {
      throw new InvalidInputException(file + ": " + FileErrors.reason(e), e);
    }
  }

  /** The same for a stream, which errors call by the given name. */
  public static <T> T stream(String name, InputStream in, Decoder<T> decoder) {
    try {
      return decoder.decode(unpacked(in));
    } catch (InvalidInputException e) {
      throw e.at(name);
    } catch (LimitException e) {
      throw e.at(name);
    } catch (JsonProcessingException e) {
      throw new InvalidInputException(name + ": " + describe(e), e);
    } catch (IOException e) {
      throw new InvalidInputException(name + ": " + FileErrors.reason(e), e);
    } catch (UncheckedIOException e) {
      throw new InvalidInputException(
          name + ": " + FileErrors.reason(Objects.requireNonNull(e.getCause())), e);
    }
  }

  static LimitException tooLarge() {
    return new LimitException("the file is larger than 512 MiB once unpacked");
  }

  static boolean isUnpacking(InputStream in) {
    return in instanceof Limited limited && limited.source instanceof GZIPInputStream;
  }

  /** Stops at the limit on size. */
  private static final class Limited extends InputStream {
    private final InputStream source;
    private long total;

    Limited(InputStream source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = source.read(target, offset, length);
      total += Math.max(count, 0);
      if (total > MAX_BYTES) {
        throw tooLarge();
      }
      return count;
    }
  }

  private static InputStream unpacked(InputStream raw) throws IOException {
    // Unlike BufferedInputStream, this never asks a pipe how much is available.
    PushbackInputStream in = new PushbackInputStream(raw, 2);
    byte[] start = in.readNBytes(2);
    in.unread(start);
    boolean gzipped = start.length == 2 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    return gzipped ? new GZIPInputStream(in, 1 << 16) : in;
  }

  private static String describe(JsonProcessingException e) {
    String reason = String.valueOf(e.getOriginalMessage());
    if (e instanceof JsonEOFException || reason.startsWith("Unexpected end-of-input")) {
      return "the JSON ends too early; is the file cut short?";
    }
    if (e instanceof StreamConstraintsException) {
      return "the JSON is past a limit: " + reason.replaceAll(", from `[^`]*`", "");
    }
    JsonLocation place = e.getLocation();
    String where =
        place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr();
    // Jackson's advice on its own settings means nothing to the owner of the file.
    return "the JSON is malformed"
        + where
        + ": "
        + reason.replaceAll("(?s)(: enable `| \\(for | \\(bound as|\n).*", "");
  }
}
