package dev.probewise.cli;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.number.Rational;
import dev.probewise.solvers.Algorithm;
import dev.probewise.solvers.Algorithms;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of an algorithm by name. */
final class AlgorithmOptions {
  private static final String DEFAULT = "best-reserve-backup";
  private static final String NAMES =
      "best-reserve-backup, reserve-backup, no-backup, two-state, additive, table, optimal,"
          + " probe-none, probe-all, greedy-top-state, greedy-mean";

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "One of " + NAMES + ". Default: the first.")
  private @Nullable String name;

  @Option(names = "--backup", paramLabel = "CHANNEL", description = "The backup of reserve-backup.")
  private @Nullable String backup;

  @Option(
      names = "--tolerance",
      paramLabel = "E",
      description = "The loss that additive may take, as a share of the top reward. Default: 0.1.")
  private @Nullable Rational tolerance;

  Rational tolerance() {
    return tolerance == null ? Rational.of(1, 10) : tolerance;
  }

  Algorithm algorithm() {
    Algorithm algorithm = named();
    if (tolerance != null && !name().equals("additive")) {
      throw new InvalidInputException("--tolerance needs --algorithm additive");
    }
    return algorithm;
  }

  boolean isGiven() {
    return name != null || backup != null;
  }

  String name() {
    return name == null ? DEFAULT : name;
  }

  private Algorithm named() {
    Algorithm algorithm =
        switch (name()) {
          case DEFAULT -> Algorithms.bestReserveBackup();
          case "reserve-backup" -> Algorithms.reserveBackup(required(backup, "--backup CHANNEL"));
          case "no-backup" -> Algorithms.noBackup();
          case "two-state" -> Algorithms.twoState();
          case "additive" -> Algorithms.additive(tolerance());
          case "optimal" -> Algorithms.optimal();
          case "table" -> Algorithms.table();
          case "probe-none" -> Algorithms.probeNone();
          case "probe-all" -> Algorithms.probeAll();
          case "greedy-top-state" -> Algorithms.greedyTopState();
          case "greedy-mean" -> Algorithms.greedyMean();
          default ->
              throw new InvalidInputException(
                  "no algorithm is named '" + name + "'; the algorithms are " + NAMES);
        };
    if (backup != null && !name().equals("reserve-backup")) {
      throw new InvalidInputException("--backup needs --algorithm reserve-backup");
    }
    return algorithm;
  }

  private <T> T required(@Nullable T value, String option) {
    if (value == null) {
      throw new InvalidInputException("the algorithm " + name + " needs " + option);
    }
    return value;
  }
}
