package dev.probewise.notebooks.kernel;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.UnresolvedReferenceException;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates cells as IJava does: snippet by snippet, with the last expression as the cell's value.
 */
final class Shell {
  /** IJava's imports, so that a name which clashes there clashes here. */
  private static final String IMPORTS =
      """
      import java.io.*;
      import java.math.*;
      import java.net.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.prefs.*;
      import java.util.regex.*;
      import static org.dflib.jjava.jupyter.kernel.BaseNotebookStatics.*;
      """;

  private static final Pattern MAGIC = Pattern.compile("(?m)^%(%?[a-zA-Z]+) *(.*)$");
  private static final int MAX_FRAMES = 12;
  private static final Set<Snippet.SubKind> EXPRESSIONS =
      Set.of(
          Snippet.SubKind.VAR_VALUE_SUBKIND,
          Snippet.SubKind.OTHER_EXPRESSION_SUBKIND,
          Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND);

  private final Runner runner = new Runner();
  private final JShell jshell = JShell.builder().executionEngine(runner, Map.of()).build();

  Shell() {
    jshell.addToClasspath(System.getProperty("java.class.path"));
    evaluate(IMPORTS);
  }

  /** Returns null if the cell ends in no expression. */
  @Nullable Object evaluate(String cell) {
    Object value = null;
    String left = MAGIC.matcher(cell).replaceAll(this::magic);
    while (true) {
      SourceCodeAnalysis.CompletionInfo next = analysis().analyzeCompletion(left);
      if (next.completeness() == SourceCodeAnalysis.Completeness.EMPTY) {
        return value;
      }
      boolean whole = next.completeness().isComplete();
      value = snippet(whole ? next.source() : left);
      left = whole ? next.remaining() : "";
    }
  }

  private String magic(MatchResult line) {
    if (!line.group(1).equals("classpath")) {
      throw new CellException(
          "%" + line.group(1) + " needs IJava or JJava; this kernel has only %classpath");
    }
    Path entry =
        Path.of(line.group(2).strip().replaceAll("^\"|\"$", "")).toAbsolutePath().normalize();
    if (Files.notExists(entry)) {
      throw new CellException("%classpath: there is no " + entry);
    }
    jshell.addToClasspath(entry.toString());
    return "";
  }

  private @Nullable Object snippet(String source) {
    SnippetEvent event = jshell.eval(source).get(0);
    if (event.status() == Snippet.Status.REJECTED) {
      throw new CellException(
          jshell
              .diagnostics(event.snippet())
              .filter(Diag::isError)
              .map(problem -> complaint(source, problem))
              .collect(Collectors.joining("\n")));
    }
    if (event.exception() instanceof UnresolvedReferenceException unresolved) {
      throw new CellException(
          unresolved.getSnippet().name()
              + " needs "
              + jshell
                  .unresolvedDependencies(unresolved.getSnippet())
                  .collect(Collectors.joining(", "))
              + " to be declared");
    }
    if (event.exception() instanceof EvalException thrown) {
      throw new CellException(trace(thrown));
    }
    return EXPRESSIONS.contains(event.snippet().subKind()) ? runner.value() : null;
  }

  private static String complaint(String source, Diag problem) {
    int place = (int) Math.max(0, Math.min(problem.getPosition(), source.length()));
    int start = source.lastIndexOf('\n', place - 1) + 1;
    return source.substring(start).lines().findFirst().orElse("")
        + "\n"
        + " ".repeat(place - start)
        + "^\n"
        + problem.getMessage(Locale.ROOT);
  }

  SourceCodeAnalysis analysis() {
    return jshell.sourceCodeAnalysis();
  }

  void interrupt() {
    runner.interrupt();
  }

  /** The exception and its causes, each with the frames that lie inside the cell's code. */
  private static String trace(EvalException thrown) {
    return thrown.getExceptionClassName()
        + ": "
        + thrown.getMessage()
        + Arrays.stream(thrown.getStackTrace())
            .limit(MAX_FRAMES)
            .map(frame -> "\n    at " + frame)
            .collect(Collectors.joining())
        + (thrown.getCause() instanceof EvalException cause ? "\nCaused by " + trace(cause) : "");
  }
}
