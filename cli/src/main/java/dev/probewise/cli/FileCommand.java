package dev.probewise.cli;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.file.OutputFile;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that answers for each instance file in turn, and stops at the first error. */
abstract class FileCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Instance files, as JSON or tables; - for standard input.")
  private List<Path> files = List.of();

  @Option(names = "--json", description = "Print one JSON object for each file, one to a line.")
  private boolean json;

  @Option(names = "--exact", description = "Compute in fractions, and print them.")
  private boolean exact;

  @Mixin private final InstanceOptions reading = new InstanceOptions();

  /** Checks the options before any file is read, and returns the work to do on each. */
  abstract Function<Instance, Report> prepare();

  Arithmetic arithmetic() {
    return exact ? Arithmetic.EXACT : Arithmetic.DOUBLE;
  }

  final DialectOptions dialectOptions() {
    return reading.text;
  }

  final String number(Real value) {
    return TextTable.number(value, arithmetic());
  }

  boolean wantsJson() {
    return json;
  }

  /** Refuses, before any work, an output that can't be written or that would lose something. */
  final void requireOutput(String option, @Nullable Path output) {
    if (output == null) {
      return;
    }
    if (files.size() > 1) {
      throw new InvalidInputException(option + " writes one file, so it takes one instance");
    }
    OutputFile.requireWritable(output);
    if (isSameFile(output, files.get(0))) {
      throw new InvalidInputException(option + " would overwrite the instance " + files.get(0));
    }
  }

  private static boolean isSameFile(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException oneIsMissing) {
      return false;
    }
  }

  @Override
  public final Integer call() {
    Function<Instance, Report> work = prepare();
    int status = ExitStatus.DONE;
    for (int number = 0; number < files.size(); number++) {
      Path file = files.get(number);
      Instance instance = withProgress("reading " + file, () -> reading.read(file, this::note));
      try {
        Report report = withProgress("working on " + file, () -> work.apply(instance));
        if (number > 0 && !wantsJson()) {
          out().println();
        }
        show(file, report);
        status = ExitStatus.combine(status, report.status());
      } catch (InvalidInputException e) {
        throw e.at(file.toString());
      } catch (LimitException e) {
        throw e.at(file.toString());
      }
    }
    return status;
  }

  private void show(Path file, Report report) {
    if (wantsJson()) {
      out()
          .println(
              JsonLine.of(
                  arithmetic(),
                  line -> {
                    line.text("file", file);
                    report.write(line);
                  }));
    } else {
      report.print(out());
    }
    out().flush();
  }
}
