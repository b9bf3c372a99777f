package dev.probewise.modeling.trace;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.file.Dialect;
import dev.probewise.modeling.file.internal.CellNumbers;
import dev.probewise.modeling.file.internal.InputFile;
import dev.probewise.modeling.file.internal.Sheet;
import dev.probewise.modeling.file.internal.Text;
import dev.probewise.modeling.number.Rational;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Success by signal strength: linear between its points, and constant beyond its ends. */
public final class SuccessTable {
  private final NavigableMap<Rational, Rational> points;

  private SuccessTable(NavigableMap<Rational, Rational> points) {
    this.points = points;
  }

  /** Reads a table with a header and two columns: the strength, and the success from 0 to 1. */
  public static SuccessTable read(Path file, Dialect dialect) {
    return InputFile.read(
        file,
        in -> {
          Sheet sheet = TraceHeader.open(Text.of(in, dialect));
          int[] columns =
              IntStream.range(0, sheet.header().size())
                  .filter(column -> !sheet.header().get(column).isEmpty())
                  .toArray();
          if (columns.length != 2 || CellNumbers.looksNumeric(sheet.header().get(columns[0]))) {
            throw new InvalidInputException(
                "a success table has two columns under a header, such as rssi,pdr");
          }
          NavigableMap<Rational, Rational> points = new TreeMap<>();
          sheet.forEachRow(
              row -> {
                Rational success = sheet.numbers().parse(row.get(columns[1]));
                if (success.signum() < 0 || success.exceeds(Rational.ONE)) {
                  throw new InvalidInputException(
                      "the second column is a success from 0 to 1, not " + row.get(columns[1]));
                }
                if (points.put(sheet.numbers().parse(row.get(columns[0])), success) != null) {
                  throw new InvalidInputException(
                      "the strength " + row.get(columns[0]) + " is given twice");
                }
              });
          if (points.isEmpty()) {
            throw new InvalidInputException("the success table has no rows");
          }
          return new SuccessTable(points);
        });
  }

  /** The success at a signal strength. */
  public Rational at(Rational strength) {
    Map.Entry<Rational, Rational> low =
        Objects.requireNonNullElse(points.floorEntry(strength), points.firstEntry());
    Map.Entry<Rational, Rational> high =
        Objects.requireNonNullElse(points.ceilingEntry(strength), points.lastEntry());
    if (low.getKey().equals(high.getKey())) {
      return low.getValue();
    }
    return low.getValue()
        .plus(
            high.getValue()
                .minus(low.getValue())
                .times(strength.minus(low.getKey()))
                .dividedBy(high.getKey().minus(low.getKey())));
  }
}
