package dev.probewise.cli;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.solvers.Algorithm;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Loads a user's algorithm from a source file or a jar. Its code runs with the user's own rights.
 */
final class UserAlgorithms {
  private UserAlgorithms() {}

  /** Compiles a file whose class has the file's name and implements {@link Algorithm}. */
  static Algorithm compile(Path source) {
    if (!Files.isRegularFile(source)) {
      throw new InvalidInputException(source + ": there is no such file");
    }
    String simpleName = String.valueOf(source.getFileName()).replaceAll("\\.java$", "");
    try {
      Map<String, byte[]> classes = classesOf(source);
      String name =
          classes.keySet().stream()
              .filter(
                  candidate -> candidate.equals(simpleName) || candidate.endsWith("." + simpleName))
              .findFirst()
              .orElseThrow(
                  () -> new InvalidInputException(source + " has no class named " + simpleName));
      Class<?> loaded = new MemoryLoader(classes).loadClass(name);
      if (!Algorithm.class.isAssignableFrom(loaded)) {
        throw new InvalidInputException(
            source + ": " + simpleName + " must implement " + Algorithm.class.getName());
      }
      var constructor = loaded.asSubclass(Algorithm.class).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (IOException | ReflectiveOperationException | LinkageError e) {
      throw new InvalidInputException(
          source
              + ": "
              + simpleName
              + " can't be made by a constructor without arguments: "
              + Objects.requireNonNullElse(e.getCause(), e),
          e);
    }
  }

  private static Map<String, byte[]> classesOf(Path source) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InvalidInputException(
          "compiling "
              + source
              + " needs a JDK, and this Java has no compiler; give a jar with --plugin");
    }
    Path folder = Files.createTempDirectory("probewise-");
    DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
    Map<String, byte[]> classes = new HashMap<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(problems, Locale.ROOT, StandardCharsets.UTF_8)) {
      compiler
          .getTask(
              Writer.nullWriter(),
              files,
              problems,
              List.of(
                  "-proc:none",
                  "-cp",
                  System.getProperty("java.class.path"),
                  "-d",
                  folder.toString()),
              null,
              files.getJavaFileObjects(source))
          .call();
    } finally {
      try (Stream<Path> made = Files.walk(folder)) {
        for (Path file : made.sorted(Comparator.reverseOrder()).toList()) {
          if (Files.isRegularFile(file)) {
            classes.put(
                folder
                    .relativize(file)
                    .toString()
                    .replaceAll("\\.class$", "")
                    .replace(File.separatorChar, '.'),
                Files.readAllBytes(file));
          }
          Files.delete(file);
        }
      }
    }
    for (Diagnostic<? extends JavaFileObject> problem : problems.getDiagnostics()) {
      if (problem.getKind() == Diagnostic.Kind.ERROR) {
        throw new InvalidInputException(
            source
                + ", line "
                + problem.getLineNumber()
                + ": "
                + problem.getMessage(Locale.ROOT).replaceAll("\\s+", " "));
      }
    }
    return classes;
  }

  private static final class MemoryLoader extends ClassLoader {
    private final Map<String, byte[]> classes;

    MemoryLoader(Map<String, byte[]> classes) {
      super(Algorithm.class.getClassLoader());
      this.classes = classes;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      byte[] code = classes.get(name);
      if (code == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, code, 0, code.length);
    }
  }

  /** The jar's {@link Algorithm} service whose class has this simple or full name. */
  static Algorithm service(Path jar, String name) {
    if (!Files.isRegularFile(jar)) {
      throw new InvalidInputException(jar + ": there is no such file");
    }
    try {
      // The loader stays open, since the algorithm may load classes for as long as the command
      // runs.
      List<ServiceLoader.Provider<Algorithm>> services =
          ServiceLoader.load(
                  Algorithm.class,
                  new URLClassLoader(
                      new URL[] {jar.toUri().toURL()}, Algorithm.class.getClassLoader()))
              .stream()
              .toList();
      List<ServiceLoader.Provider<Algorithm>> matches =
          services.stream()
              .filter(
                  service ->
                      service.type().getName().equals(name)
                          || service.type().getSimpleName().equals(name))
              .toList();
      if (matches.size() != 1) {
        throw new InvalidInputException(
            jar
                + " has no single service named '"
                + name
                + "'; META-INF/services/"
                + Algorithm.class.getName()
                + " lists "
                + services.stream().map(service -> service.type().getName()).toList());
      }
      return matches.get(0).get();
    } catch (IOException | ServiceConfigurationError | LinkageError e) {
      throw new InvalidInputException(jar + ": " + e.getMessage(), e);
    }
  }
}
