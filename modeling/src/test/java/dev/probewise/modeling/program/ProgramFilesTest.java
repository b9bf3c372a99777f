package dev.probewise.modeling.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.program.LinearProgram.Column;
import dev.probewise.modeling.program.LinearProgram.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramFilesTest {
  /** Each relation, an empty row, an unused column, a constant, and names that collide. */
  private static final LinearProgram PROGRAM =
      new LinearProgram(
          List.of(
              new Row("weights", Relation.AT_MOST, Rational.of(4)),
              new Row("objective", Relation.AT_LEAST, Rational.of(-1, 2)),
              new Row("weights", Relation.EQUAL, Rational.ZERO)),
          List.of(column("x", "1/3", "2", "0", "-1"), column("2 y", "0", "0", "0", "0")),
          Rational.of(-5));

  @TempDir Path folder;

  private static Column column(String name, String objective, String... coefficients) {
    return Column.dense(
        name, Rational.of(objective), Arrays.stream(coefficients).map(Rational::of).toList());
  }

  private String written(LinearProgram program, String name) throws IOException {
    ProgramFiles.write(program, folder.resolve(name));
    return Files.readString(folder.resolve(name)).replaceAll("(?m)^[\\\\*].*\n", "");
  }

  @Test
  void theLpFileMaximises() throws IOException {
    assertThat(written(PROGRAM, "a.lp"))
        .isEqualTo(
            """
            Maximize
             objective_2: + 0.3333333333333333 x + 0 _2_y - 5 constant
            Subject To
             weights: + 2 x <= 4
             objective: + 0 x >= -0.5
             weights_2: - 1 x = 0
             constant_is_one: + 1 constant = 1
            End
            """);
  }

  @Test
  void theMpsFileMinimisesTheNegation() throws IOException {
    assertThat(written(PROGRAM, "a.MPS"))
        .isEqualTo(
            """
            NAME probewise
            ROWS
             N objective_2
             L weights
             G objective
             E weights_2
             E constant_is_one
            COLUMNS
             x objective_2 -0.3333333333333333
             x weights 2
             x weights_2 -1
             _2_y objective_2 0
             constant objective_2 5
             constant constant_is_one 1
            RHS
             RHS weights 4
             RHS objective -0.5
             RHS constant_is_one 1
            ENDATA
            """);
  }

  @Test
  void anEmptyProgramStillHasARowAndAColumn() throws IOException {
    assertThat(written(new LinearProgram(List.of(), List.of(), Rational.ZERO), "a.lp"))
        .contains("objective: + 0 constant", "constant_is_one: + 1 constant = 1");
  }

  @Test
  void aLongSumIsWrappedAndLosesNoDigit() throws IOException {
    Random random = new Random(1);
    List<Double> numbers =
        Stream.generate(() -> Math.scalb(random.nextDouble() - 0.5, random.nextInt(1800) - 900))
            .limit(500)
            .toList();
    List<Column> columns =
        numbers.stream()
            .map(number -> new Column("x", Rational.exactly(number), List.of()))
            .toList();
    String text = written(new LinearProgram(PROGRAM.rows(), columns, Rational.ZERO), "a.lp");
    assertThat(text.lines()).allMatch(line -> line.length() <= 100);
    String[] words = text.split("\\s+", -1);
    assertThat(
            IntStream.range(0, numbers.size())
                .mapToObj(term -> Double.valueOf(words[2 + 3 * term] + words[3 + 3 * term])))
        .containsExactlyElementsOf(numbers);
  }

  @Test
  void aFailureLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.mps"), "old");
    LinearProgram huge = new LinearProgram(PROGRAM.rows(), PROGRAM.columns(), Rational.of("1e400"));
    assertThatThrownBy(() -> ProgramFiles.write(huge, file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("too large");
    assertThatThrownBy(() -> ProgramFiles.write(PROGRAM, folder.resolve("a.txt")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(".lp or .mps");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.mps");
  }

  @ParameterizedTest
  @CsvSource({
    "energy, energy",
    "x + y <= 3, x_y_3",
    "2.4 GHz, _2_4_GHz",
    "e1, _e1",
    "E, _E",
    "End, _End",
    "infinity, _infinity",
    "RHS, _RHS",
    "'', _",
    "café, cafe",
    "信道, u4fe1u9053"
  })
  void aNameStaysReadable(String text, String name) {
    assertThat(SafeNames.of(List.of(text))).containsExactly(name);
  }

  @Test
  void aSafeNameIsNotTakenByACleanedOne() {
    assertThat(SafeNames.of(List.of("a b", "a_b", "a_b", "a_b_2")))
        .containsExactly("a_b_3", "a_b", "a_b_4", "a_b_2");
  }

  @Test
  void anyTextsGetDistinctPlainNames() {
    Random random = new Random(2);
    Stream<String> noise =
        IntStream.range(0, 5000)
            .mapToObj(
                number ->
                    random
                        .ints(random.nextInt(6), 0, number % 2 == 0 ? 128 : 0x20000)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining()));
    List<String> texts =
        Stream.concat(noise, Collections.nCopies(1000, "9".repeat(300)).stream()).toList();
    assertThat(SafeNames.of(texts))
        .hasSameSizeAs(texts)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[A-Za-z_]\\w{0,99}"));
  }
}
