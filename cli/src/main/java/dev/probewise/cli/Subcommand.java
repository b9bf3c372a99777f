package dev.probewise.cli;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command's two streams, and its progress line. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  private @Nullable Progress progress;

  final PrintWriter out() {
    return Objects.requireNonNull(spec).commandLine().getOut();
  }

  /** Does some work that prints nothing, with a progress line on a terminal. */
  final <T> T withProgress(String label, Supplier<T> work) {
    try (Progress line =
        new Progress(
            Objects.requireNonNull(spec).commandLine().getErr(), Progress.isOnTerminal())) {
      progress = line;
      line.show(() -> label);
      return work.get();
    }
  }

  /** The progress line of the work under way. */
  final Progress progress() {
    return Objects.requireNonNull(progress);
  }

  /** Says something on standard error that is no error, from within {@link #withProgress}. */
  final void note(String text) {
    progress().println("probewise: " + TextTable.printable(text));
  }
}
