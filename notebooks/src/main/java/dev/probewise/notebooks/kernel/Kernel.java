package dev.probewise.notebooks.kernel;

import dev.probewise.modeling.Release;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.stream.Collectors;
import jdk.jshell.SourceCodeAnalysis;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.LanguageInfo;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.magic.MagicsRegistry;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.jspecify.annotations.Nullable;

/** Answers Jupyter with a {@link Shell}. The protocol is JJava's library. */
final class Kernel extends BaseKernel {
  private final Shell shell = new Shell();

  Kernel() {
    super(
        "Probewise",
        Release.version(),
        new LanguageInfo.Builder("Java")
            .version("17")
            .mimetype("text/x-java-source")
            .fileExtension(".jshell")
            .pygments("java")
            .codemirror("java")
            .build(),
        List.of(),
        null,
        new JupyterIO(StandardCharsets.UTF_8),
        new CommManager(),
        new Renderer(),
        null,
        new MagicsRegistry(),
        false,
        new StringStyler.Builder().build());
  }

  /** The one argument is Jupyter's connection file. */
  public static void main(String[] arguments) throws IOException, GeneralSecurityException {
    JupyterConnection connection =
        new JupyterConnection(
            KernelConnectionProperties.parse(Files.readString(Path.of(arguments[0]))));
    Kernel kernel = new Kernel();
    kernel.onStartup();
    kernel.becomeHandlerForConnection(connection);
    connection.connect();
    connection.waitUntilClose();
    // A cell may have left threads running.
    System.exit(0);
  }

  @Override
  public @Nullable Object evalRaw(String cell) {
    try {
      return shell.evaluate(cell);
    } finally {
      System.out.flush();
    }
  }

  @Override
  public List<String> formatError(Throwable error) {
    return error instanceof CellException
        ? String.valueOf(error.getMessage()).lines().toList()
        : super.formatError(error);
  }

  @Override
  public @Nullable DisplayData inspect(String cell, int place, boolean detailed) {
    String signatures =
        shell.analysis().documentation(cell, place, false).stream()
            .map(SourceCodeAnalysis.Documentation::signature)
            .collect(Collectors.joining("\n"));
    return signatures.isEmpty() ? null : new DisplayData(signatures);
  }

  @Override
  public ReplacementOptions complete(String cell, int place) {
    // JShell completes one snippet, so the lines before are left out.
    int line = cell.lastIndexOf('\n', place - 1) + 1;
    int[] anchor = {place - line};
    List<String> options =
        shell
            .analysis()
            .completionSuggestions(cell.substring(line, place), place - line, anchor)
            .stream()
            .map(SourceCodeAnalysis.Suggestion::continuation)
            .distinct()
            .toList();
    return new ReplacementOptions(options, line + anchor[0], place);
  }

  @Override
  public String isComplete(String cell) {
    return shell.analysis().analyzeCompletion(cell).completeness().isComplete()
        ? IS_COMPLETE_YES
        : IS_COMPLETE_MAYBE;
  }

  @Override
  public void interrupt() {
    shell.interrupt();
  }
}
