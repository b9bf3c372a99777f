package dev.probewise.figures;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import dev.probewise.solvers.Curve;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gain against transmit probability. */
final class FrontierChart {
  private static final int MAX_MARKED_VERTICES = 40;
  private static final int SAMPLES = 100;
  private static final Svg.Pen OPTIMUM = Svg.Pen.solid(Palette.BLUE, 3);
  private static final Svg.Pen ALGORITHM = new Svg.Pen(Palette.VERMILION, 2, "7 5");
  private static final Axis RATES = Axis.covering("transmit probability S", 0, 1, 5);

  private FrontierChart() {}

  static Chart of(Curve curve) {
    List<Spot> vertices = vertices(curve, 1);
    return new Chart(
        "A frontier: gain against transmit probability",
        RATES,
        List.of(
            new Chart.Panel(gains(vertices), 280, List.of(line("frontier", vertices, OPTIMUM)))));
  }

  /** The reference is the optimum, or else a bound on it, and then the ratio is a bound too. */
  static Chart of(
      Instance instance,
      Curve reference,
      boolean optimal,
      Curve algorithm,
      String name,
      Rational ratio) {
    List<Spot> best = vertices(reference, 1);
    List<Spot> floor = vertices(reference, ratio.doubleValue());
    List<Spot> earned = vertices(algorithm, 1);
    List<Spot> ratios = ratios(algorithm, reference);
    String band =
        ratio.equals(Rational.ONE)
            ? ""
            : Digits.claimed(ratio) + " to 1 times the " + (optimal ? "optimum" : "bound");
    Chart.Panel gain =
        new Chart.Panel(
            gains(Stream.of(best, floor, earned).flatMap(List::stream).toList()),
            260,
            List.of(
                Mark.Areas.between(band, floor, best, Palette.PALE_BLUE),
                new Mark.Line(
                    optimal ? "optimum" : "upper bound on the optimum",
                    best,
                    OPTIMUM,
                    Mark.Line.BARE),
                line(Lettering.shortened(name), earned, ALGORITHM)));
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                ratios.stream().mapToDouble(Spot::y), DoubleStream.of(1, ratio.doubleValue()))
            .summaryStatistics();
    Chart.Panel share =
        new Chart.Panel(
            Axis.covering(
                    optimal ? "ratio" : "ratio, at least",
                    Math.min(range.getMin(), 0.9999),
                    range.getMax(),
                    3)
                .padded(0.06),
            100,
            List.of(
                Mark.Areas.between("", level(ratio.doubleValue()), level(1), Palette.PALE_BLUE),
                new Mark.Line("", ratios, ALGORITHM, Mark.Line.BARE)));
    return new Chart(
        "The frontiers of "
            + name
            + " and of "
            + (optimal ? "" : "a bound on ")
            + "the optimum, for "
            + instance,
        RATES,
        List.of(gain, share));
  }

  private static List<Spot> level(double value) {
    return List.of(new Spot(0, value), new Spot(1, value));
  }

  private static Mark line(String name, List<Spot> vertices, Svg.Pen pen) {
    return new Mark.Line(
        name, vertices, pen, vertices.size() <= MAX_MARKED_VERTICES ? 0 : Mark.Line.BARE);
  }

  private static Axis gains(List<Spot> spots) {
    DoubleSummaryStatistics range = spots.stream().mapToDouble(Spot::y).summaryStatistics();
    return Axis.covering("gain G in a busy slot", range.getMin(), range.getMax(), 6);
  }

  private static List<Spot> vertices(Curve curve, double factor) {
    return IntStream.range(0, curve.transmitProbabilities().size())
        .mapToObj(
            corner ->
                new Spot(
                    curve.transmitProbabilities().get(corner).doubleValue(),
                    factor * curve.gains().get(corner).doubleValue()))
        .toList();
  }

  /** The ratio is worst at a vertex, and curved in between. */
  private static List<Spot> ratios(Curve algorithm, Curve reference) {
    double end =
        Math.min(
            Collections.max(algorithm.transmitProbabilities()).doubleValue(),
            Collections.max(reference.transmitProbabilities()).doubleValue());
    return DoubleStream.concat(
            Stream.concat(
                    algorithm.transmitProbabilities().stream(),
                    reference.transmitProbabilities().stream())
                .mapToDouble(Real::doubleValue),
            IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(step -> Math.max((double) step / SAMPLES, 1e-6)))
        .filter(rate -> rate > 0 && rate <= end)
        .sorted()
        .distinct()
        .mapToObj(Real::of)
        .filter(rate -> reference.gainAt(rate).signum() > 0)
        .map(
            rate ->
                new Spot(
                    rate.doubleValue(),
                    algorithm.gainAt(rate).dividedBy(reference.gainAt(rate)).doubleValue()))
        .filter(spot -> Double.isFinite(spot.y()))
        .toList();
  }
}
