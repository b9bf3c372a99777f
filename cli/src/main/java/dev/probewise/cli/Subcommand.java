package dev.probewise.cli;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command's two streams. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  final PrintWriter out() {
    return Objects.requireNonNull(spec).commandLine().getOut();
  }

  /** Says something on standard error that is no error. */
  final void note(String text) {
    Objects.requireNonNull(spec)
        .commandLine()
        .getErr()
        .println("probewise: " + TextTable.printable(text));
  }
}
