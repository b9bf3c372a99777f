package dev.probewise.modeling.file.internal;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Counts of a file's bytes after unpacking, taken in one quick pass with no memory. A file past a
 * limit can then be refused before it fills the heap.
 */
public record Census(long objects, long lines, long commas) {
  /** A smaller plain file can't pass any limit that these counts show. */
  private static final long SMALL = 4 << 20;

  /** The counts, or zeros for a file that is small or can be read only once. */
  public static Census of(Path file) {
    if (!Files.isRegularFile(file)) {
      return new Census(0, 0, 0);
    }
    long size = file.toFile().length();
    if (size > InputFile.MAX_BYTES) {
      throw InputFile.tooLarge().at(file.toString());
    }
    return InputFile.read(
        file,
        in -> {
          long[] counts = new long[256];
          byte[] buffer = new byte[1 << 16];
          for (int count = in.read(buffer);
              count >= 0 && (size >= SMALL || InputFile.isUnpacking(in));
              count = in.read(buffer)) {
            for (int position = 0; position < count; position++) {
              counts[buffer[position] & 0xff]++;
            }
          }
          return new Census(counts['{'], Math.max(counts['\n'], counts['\r']), counts[',']);
        });
  }
}
