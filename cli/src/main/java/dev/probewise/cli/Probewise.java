package dev.probewise.cli;

import dev.probewise.modeling.Internal;
import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.Release;
import dev.probewise.modeling.number.Rational;
import dev.probewise.verification.campaign.Cluster;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point: picks a command and runs it. */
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
          Map.entry("check", CheckCommand::new),
          Map.entry("campaign", CampaignCommand::new),
          Map.entry("search", SearchCommand::new),
          Map.entry("merge", MergeCommand::new),
          Map.entry("fit", FitCommand::new),
          Map.entry("simulate", SimulateCommand::new),
          Map.entry("draw", DrawCommand::new),
          Map.entry("notebook", NotebookCommand::new),
          Map.entry("completion", CompletionCommand::new));

  private final Optional<Cluster> cluster;

  private Probewise(Optional<Cluster> cluster) {
    this.cluster = cluster;
  }

  /** Runs a command, and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(run(Optional.empty(), arguments));
  }

  /**
   * Runs a command on the standard streams, with its campaign or search on a cluster if one is
   * given, and returns its status.
   *
   * @hidden
   */
  @Internal
  public static int run(Optional<Cluster> cluster, String[] arguments) {
    // No option has these types, and picocli would load them all.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(
                    new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8),
                1 << 16));
    return run(
        cluster,
        out,
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
        arguments);
  }

  Optional<Cluster> cluster() {
    return cluster;
  }

  /** A parser for these arguments; with none, for every command. */
  static CommandLine parser(Optional<Cluster> cluster, String... arguments) {
    CommandLine line = new CommandLine(new Probewise(cluster));
    // Reflection on a command costs start-up time, so a known one is set up alone.
    boolean known =
        arguments.length > 0
            && COMMANDS.stream().anyMatch(command -> command.getKey().equals(arguments[0]));
    COMMANDS.stream()
        .filter(command -> !known || command.getKey().equals(arguments[0]))
        .forEach(command -> line.addSubcommand(command.getKey(), command.getValue().get()));
    return line.setExpandAtFiles(false).registerConverter(Rational.class, new NumberConverter());
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return run(Optional.empty(), out, err, arguments);
  }

  static int run(Optional<Cluster> cluster, PrintWriter out, PrintWriter err, String... arguments) {
    ErrorHandler errors = new ErrorHandler(err);
    // Java has then lost the letters, and would read and write under other names.
    if ((System.getProperty("user.dir") + String.join("", arguments)).indexOf('\uFFFD') >= 0) {
      return errors.report(
          new InvalidInputException(
              "this locale can't spell the working folder or an argument; use a UTF-8 one, as with"
                  + " LC_ALL=C.UTF-8"));
    }
    CommandLine line =
        parser(cluster, arguments)
            .setOut(out)
            .setErr(err)
            .setParameterExceptionHandler(errors)
            .setExecutionExceptionHandler(errors);
    int status;
    try {
      status = line.execute(arguments);
    } catch (VirtualMachineError | LinkageError | AssertionError error) {
      status = errors.report(error);
    }
    if (out.checkError() && status == ExitStatus.DONE) {
      err.println("probewise: standard output could not be written in full");
      return ExitStatus.BAD_INPUT;
    }
    return status;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"probewise " + Release.version()};
    }
  }
}
