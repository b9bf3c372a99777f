package dev.probewise.cluster;

import dev.probewise.cli.Probewise;
import dev.probewise.modeling.Internal;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * The {@code probewise} command for {@code spark-submit}.
 *
 * @hidden
 */
@Internal
public final class SparkMain {
  private static @Nullable JavaSparkContext context;

  private SparkMain() {}

  /** Runs the command, and exits with its status. */
  public static void main(String[] arguments) {
    int status = Probewise.run(Optional.of(new SparkCluster(SparkMain::context)), arguments);
    if (context != null) {
      context.close();
    }
    // A cluster manager takes any exit for a failure, so success just returns.
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Started on first use, so that bad input is refused before any executor is asked for. */
  private static JavaSparkContext context() {
    if (context == null) {
      context =
          new JavaSparkContext(
              new SparkConf()
                  .setIfMissing("spark.app.name", "probewise")
                  .setIfMissing("spark.log.level", "WARN"));
    }
    return context;
  }
}
