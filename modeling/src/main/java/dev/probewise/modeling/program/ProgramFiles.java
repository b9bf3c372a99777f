package dev.probewise.modeling.program;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.file.internal.OutputFile;
import java.nio.file.Path;
import java.util.Locale;

/** Writes linear programs for other solvers. The files are described in {@code docs/exports.md}. */
public final class ProgramFiles {
  private ProgramFiles() {}

  /**
   * Writes a program, whole or not at all: in CPLEX LP format if the file's name ends in {@code
   * .lp}, and as free MPS if it ends in {@code .mps}.
   *
   * <p>The LP file has the program's optimum. MPS has no portable way to maximise, so that file
   * minimises the negated objective, and has minus the program's optimum.
   *
   * @throws InvalidInputException if the name has another ending, the file can't be written, or a
   *     number is too large for a double
   */
  public static void write(LinearProgram program, Path file) {
    requireWritable(file);
    PortableProgram portable = PortableProgram.of(program);
    OutputFile.write(
        file,
        endsIn(file, ".lp")
            ? out -> LpFormat.write(portable, out)
            : out -> MpsFormat.write(portable, out));
  }

  /**
   * Refuses a wrong ending or an unusable path, so that a long job can find out at its start.
   *
   * @hidden
   */
  @Internal
  public static void requireWritable(Path file) {
    if (!endsIn(file, ".lp") && !endsIn(file, ".mps")) {
      throw new InvalidInputException(
          "can't write a linear program to " + file + ": the name must end in .lp or .mps");
    }
    OutputFile.requireWritable(file);
  }

  private static boolean endsIn(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
