package dev.probewise.notebooks.kernel;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/**
 * Runs JShell's snippets in this JVM, so that a cell's value is an object that can be drawn, and
 * not its text.
 */
final class Runner extends DirectExecutionControl implements ExecutionControlProvider {
  private volatile @Nullable FutureTask<?> running;
  private @Nullable Object value;

  @Override
  public String name() {
    return "probewise";
  }

  @Override
  public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
    return this;
  }

  /** A snippet has a thread of its own, which is left behind if it ignores an interrupt. */
  @Override
  protected String invoke(Method snippet) throws Exception {
    FutureTask<?> task = new FutureTask<>(() -> snippet.invoke(null));
    Thread thread = new Thread(task, "cell");
    thread.setDaemon(true);
    running = task;
    thread.start();
    try {
      value = task.get();
      return "";
    } catch (CancellationException e) {
      InterruptedException interrupt = new InterruptedException("the cell was interrupted");
      interrupt.setStackTrace(new StackTraceElement[0]);
      throw new InvocationTargetException(interrupt);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof InvocationTargetException thrown ? thrown : e;
    }
  }

  /** The value of the last snippet that ran. */
  @Nullable Object value() {
    return value;
  }

  void interrupt() {
    FutureTask<?> task = running;
    if (task != null) {
      task.cancel(true);
    }
  }
}
