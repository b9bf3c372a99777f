package dev.probewise.cli;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.number.Rational;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: picks a command, and turns errors into a sentence and an exit status. */
@Command(
    name = "probewise",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    versionProvider = Probewise.Version.class,
    usageHelpWidth = 100,
    footerHeading = "%nExample:%n",
    description =
        "Tests approximation bounds for channel probing (Pandora's box with nonobligatory"
            + " inspection).",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done, or the claim holds",
      "1:a claim is refuted, or a certificate rejected",
      "2:bad input or usage",
      "3:past a limit, or undecided",
      "4:a fault in Probewise"
    },
    footer = "  probewise verify examples/tutornet.json --arrival-rate 0.6")
public final class Probewise {
  private static final List<Map.Entry<String, Supplier<Object>>> COMMANDS =
      List.of(
          Map.entry("describe", DescribeCommand::new),
          Map.entry("generate", GenerateCommand::new),
          Map.entry("export", ExportCommand::new),
          Map.entry("solve", SolveCommand::new),
          Map.entry("lp", LpCommand::new),
          Map.entry("frontier", FrontierCommand::new),
          Map.entry("verify", VerifyCommand::new),
          Map.entry("check", CheckCommand::new));

  private Probewise() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] arguments) {
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(
                    new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8),
                1 << 16));
    System.exit(
        run(
            out,
            new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
            arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line = new CommandLine(new Probewise());
    // Reflection on a command costs start-up time, so a known one is set up alone.
    boolean known =
        arguments.length > 0
            && COMMANDS.stream().anyMatch(command -> command.getKey().equals(arguments[0]));
    COMMANDS.stream()
        .filter(command -> !known || command.getKey().equals(arguments[0]))
        .forEach(command -> line.addSubcommand(command.getKey(), command.getValue().get()));
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .registerConverter(Rational.class, Probewise::number)
        .setParameterExceptionHandler((error, words) -> usageError(error, err))
        .setExecutionExceptionHandler((error, command, parsed) -> report(error, err));
    int status;
    try {
      status = line.execute(arguments);
    } catch (VirtualMachineError | LinkageError | AssertionError error) {
      status = report(error, err);
    }
    if (out.checkError() && status == ExitStatus.DONE) {
      err.println("probewise: standard output could not be written in full");
      return ExitStatus.BAD_INPUT;
    }
    return status;
  }

  private static Rational number(String text) {
    try {
      return Rational.of(text);
    } catch (InvalidInputException e) {
      throw new TypeConversionException(String.valueOf(e.getMessage()));
    }
  }

  private static int usageError(ParameterException error, PrintWriter err) {
    err.println("probewise: " + error.getMessage());
    UnmatchedArgumentException.printSuggestions(error, err);
    err.println("See '" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private static int report(Throwable error, PrintWriter err) {
    if (error instanceof InvalidInputException || error instanceof LimitException) {
      err.println("probewise: " + TextTable.printable(String.valueOf(error.getMessage())));
      return error instanceof LimitException ? ExitStatus.LIMIT : ExitStatus.BAD_INPUT;
    }
    if (error instanceof OutOfMemoryError) {
      err.println("probewise: out of memory; give Java more, as in JAVA_OPTS=-Xmx8g");
      return ExitStatus.LIMIT;
    }
    err.println("probewise: this is a fault in Probewise; please report it");
    error.printStackTrace(err);
    return ExitStatus.FAULT;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "probewise "
            + Objects.requireNonNullElse(
                Probewise.class.getPackage().getImplementationVersion(), "(not built as a jar)")
      };
    }
  }
}
