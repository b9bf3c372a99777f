package dev.probewise.cli;

import dev.probewise.modeling.number.Real;
import dev.probewise.verification.simulation.Estimate;
import dev.probewise.verification.simulation.SimulationResult;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** The answer of {@code simulate}. */
record SimulateReport(String title, SimulationResult result) implements Report {
  private record Quantity(String key, String label, Optional<Estimate> estimate) {}

  private List<Quantity> quantities() {
    return List.of(
        new Quantity("gainPerSlot", "gain per slot", Optional.of(result.gainPerSlot())),
        new Quantity("throughput", "throughput", Optional.of(result.throughput())),
        new Quantity("meanQueue", "mean queue", result.meanQueue()),
        new Quantity("meanDelay", "mean delay", result.meanDelay()));
  }

  private static Optional<Real> predicted(Estimate estimate) {
    return estimate.predicted().stream().mapToObj(Real::of).findFirst();
  }

  private static String digits(double value) {
    return Real.of(value).toDecimal(5);
  }

  @Override
  public void print(PrintWriter out) {
    out.println(TextTable.printable(title));
    TextTable table = new TextTable().row("", "measured", "95% interval", "predicted");
    quantities()
        .forEach(
            quantity ->
                quantity.estimate.ifPresent(
                    estimate ->
                        table.row(
                            quantity.label,
                            digits(estimate.mean()),
                            digits(estimate.low()) + " to " + digits(estimate.high()),
                            predicted(estimate).map(value -> value.toDecimal(5)).orElse("none"))));
    table.print(out);
    if (!result.stable()) {
      out.println("The queue is not stable.");
    }
  }

  @Override
  public void write(JsonLine json) throws IOException {
    for (Quantity quantity : quantities()) {
      json.number(
          quantity.key, quantity.estimate.map(estimate -> Real.of(estimate.mean())).orElse(null));
      json.interval(quantity.key + "Interval", quantity.estimate);
    }
    json.object(
        "predicted",
        predicted -> {
          for (Quantity quantity : quantities()) {
            predicted.number(
                quantity.key, quantity.estimate.flatMap(SimulateReport::predicted).orElse(null));
          }
        });
    json.number("serviceRate", Real.of(result.serviceRate()));
    json.flag("stable", result.stable());
  }
}
