package dev.probewise.cli;

import java.util.Optional;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the shell completion. */
@Command(
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = "  probewise completion > probewise-completion.bash")
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(AutoComplete.bash("probewise", Probewise.parser(Optional.empty())));
    out().flush();
    return ExitStatus.DONE;
  }
}
