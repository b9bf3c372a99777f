package dev.probewise.modeling.instance;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.file.internal.CellNumbers;
import dev.probewise.modeling.file.internal.FormulaGuard;
import dev.probewise.modeling.file.internal.Sheet;
import dev.probewise.modeling.file.internal.Text;
import dev.probewise.modeling.number.Rational;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * The table form: a row for each channel, with its name, its cost, and a column for each reward.
 */
final class InstanceTable {
  private static final Set<String> COST = Set.of("cost", "costs");
  private static final Set<String> NAME = Set.of("channel", "channels", "name", "box", "boxes");

  private final Sheet sheet;
  private final InstanceBuilder builder;
  private final List<Integer> rewardColumns = new ArrayList<>();
  private int costColumn = -1;
  private int nameColumn = -1;

  private InstanceTable(Sheet sheet, InstanceBuilder builder) {
    this.sheet = sheet;
    this.builder = builder;
  }

  static Instance read(Text text, InstanceBuilder builder) throws IOException {
    Sheet sheet =
        Sheet.open(text, InstanceTable::findHeader)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "this is neither JSON nor a table with a header such as"
                            + " channel,cost,0,0.5,1: no row has the cell 'cost'"
                            + likelyHeader(text.sample())));
    InstanceTable table = new InstanceTable(sheet, builder);
    sheet.atHeader(table::columns);
    sheet.forEachRow(table::channel);
    return builder.build();
  }

  private static String likelyHeader(String sample) {
    return sample
        .lines()
        .filter(line -> line.matches("(?s).{0,200}?[,;\\t|].{0,200}?\\d.*"))
        .findFirst()
        .map(line -> " (is it '" + line.substring(0, Math.min(line.length(), 60)) + "'?)")
        .orElse("");
  }

  /** A title may speak of the cost too, so a row that also has the names' header comes first. */
  private static OptionalInt findHeader(List<List<String>> rows) {
    BiPredicate<Integer, Set<String>> has =
        (row, keys) ->
            rows.get(row).stream().anyMatch(cell -> keys.contains(cell.toLowerCase(Locale.ROOT)));
    int[] withCost =
        IntStream.range(0, rows.size())
            .filter(row -> has.test(row, COST) && rows.get(row).size() > 1)
            .toArray();
    return IntStream.concat(
            Arrays.stream(withCost).filter(row -> has.test(row, NAME)).limit(1),
            Arrays.stream(withCost))
        .findFirst();
  }

  private InstanceBuilder columns() {
    List<String> keys = sheet.keys();
    for (int column = 0; column < keys.size(); column++) {
      String key = keys.get(column);
      if ((COST.contains(key) && costColumn >= 0) || (NAME.contains(key) && nameColumn >= 0)) {
        throw new InvalidInputException(
            "the header '" + sheet.header().get(column) + "' is given twice");
      } else if (COST.contains(key)) {
        costColumn = column;
      } else if (NAME.contains(key)) {
        nameColumn = column;
      } else if (CellNumbers.looksNumeric(key)) {
        rewardColumns.add(column);
      } else if (!key.isEmpty()) {
        throw new InvalidInputException(
            "the header '"
                + sheet.header().get(column)
                + "' is unknown; the headers are channel, cost, and the rewards as numbers");
      }
    }
    return builder.rewards(
        rewardColumns.stream()
            .map(column -> sheet.numbers().parse(sheet.header().get(column)))
            .toList());
  }

  private void channel(List<String> row) {
    for (int column = 0; column < sheet.header().size(); column++) {
      // R and pandas write the rows' labels in a first column with no header.
      if (column > 0 && sheet.header().get(column).isEmpty() && !row.get(column).isEmpty()) {
        throw new InvalidInputException(
            "column " + (column + 1) + " has the value '" + row.get(column) + "' but no header");
      }
    }
    String given =
        nameColumn >= 0 ? row.get(nameColumn) : sheet.header().get(0).isEmpty() ? row.get(0) : "";
    String name = given.isEmpty() ? builder.nextDefaultName() : FormulaGuard.remove(given);
    Rational cost;
    List<Rational> law;
    try {
      if (row.get(costColumn).isEmpty()) {
        throw new InvalidInputException("the cost is missing");
      }
      cost = sheet.numbers().parse(row.get(costColumn));
      law =
          rewardColumns.stream()
              .map(row::get)
              .map(cell -> cell.isEmpty() ? Rational.ZERO : sheet.numbers().parse(cell))
              .toList();
    } catch (InvalidInputException e) {
      throw e.at(InstanceBuilder.place(name));
    }
    builder.channel(name, cost, law);
  }

  static void write(Instance instance, Writer out) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    format.printRecord(
        out,
        Stream.concat(
                Stream.of("channel", "cost"), instance.rewards().stream().map(InstanceTable::cell))
            .toArray());
    for (int channel = 0; channel < instance.channelCount(); channel++) {
      String name = instance.channelName(channel);
      format.printRecord(
          out,
          Stream.concat(
                  Stream.of(FormulaGuard.add(name), cell(instance.cost(channel))),
                  instance.probabilities(channel).stream().map(InstanceTable::cell))
              .toArray());
    }
  }

  private static String cell(Rational value) {
    return value.asDecimal().map(BigDecimal::toPlainString).orElseGet(value::toString);
  }
}
