package dev.probewise.modeling.program;

import static dev.probewise.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.number.Real;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LinearProgramTest {
  static List<Backend> backends() {
    return List.of(Backend.glop(), Backend.ojAlgo(), Backend.exact());
  }

  private static LinearProgram.Row row(Relation relation, String bound) {
    return new LinearProgram.Row("row" + bound, relation, Rational.of(bound));
  }

  private static LinearProgram.Column column(String objective, String... coefficients) {
    return LinearProgram.Column.dense(
        "column" + objective,
        Rational.of(objective),
        Arrays.stream(coefficients).map(Rational::of).toList());
  }

  /**
   * max 3x + 2y + z; x + y + z = 4; x <= 1; -z <= -1/2 as z >= 1/2. The optimum is (1, 5/2, 1/2).
   */
  private static final LinearProgram EXAMPLE =
      new LinearProgram(
          List.of(
              row(Relation.EQUAL, "4"),
              row(Relation.AT_MOST, "1"),
              row(Relation.AT_LEAST, "1/2"),
              row(Relation.AT_LEAST, "-9")),
          List.of(
              column("3", "1", "1", "0", "-1"),
              column("2", "1", "0", "0", "0"),
              column("1", "1", "0", "1", "0")),
          Rational.of(10));

  @ParameterizedTest
  @MethodSource("backends")
  void everyBackEndHasTheSameSignConvention(Backend backend) {
    CheckedSolution solution = EXAMPLE.solve(backend).orElseThrow();
    assertThat(solution.backend().name()).isEqualTo(backend.name());
    assertClose(solution.objective(), Rational.of("18.5"), 1e-12, "objective");
    IntStream.range(0, 4)
        .forEach(
            row ->
                assertClose(
                    solution.dual(row), Rational.of(new int[] {2, 1, -1, 0}[row]), 1e-12, row));
  }

  @ParameterizedTest
  @MethodSource("backends")
  void aTinyBoundIsMetToItsOwnScale(Backend backend) {
    LinearProgram program =
        new LinearProgram(
            List.of(row(Relation.AT_MOST, "1e-14")),
            List.of(column("2", "3"), column("1", "3")),
            Rational.ZERO);
    assertClose(
        program.solve(backend).orElseThrow().objective(),
        Rational.of("2e-14/3"),
        1e-23,
        "objective");
  }

  @ParameterizedTest
  @MethodSource("backends")
  void infeasibilityIsAnOutcome(Backend backend) {
    assertThat(
            new LinearProgram(
                    List.of(row(Relation.AT_MOST, "1"), row(Relation.AT_LEAST, "2")),
                    List.of(column("1", "1", "1")),
                    Rational.ZERO)
                .solve(backend))
        .isEmpty();
  }

  @Test
  void theExactSimplexSurvivesBealesCyclingExample() {
    LinearProgram beale =
        new LinearProgram(
            List.of(
                row(Relation.AT_MOST, "0"), row(Relation.AT_MOST, "0"), row(Relation.AT_MOST, "1")),
            List.of(
                column("3/4", "1/4", "1/2", "0"),
                column("-20", "-8", "-12", "0"),
                column("1/2", "-1", "-1/2", "1"),
                column("-6", "9", "3", "0")),
            Rational.ZERO);
    assertThat(beale.solve(Backend.exact()).orElseThrow().objective()).isEqualTo(Rational.of(5, 4));
  }

  private static List<Real> numbers(String text) {
    return Arrays.stream(text.split(" ")).<Real>map(Rational::of).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "1 2.5 0.6,2 1 -1 0,is violated",
    "1 2 1,2 1 -1 0,duality gap",
    "1 2.5 0.5,2 0.9 -1 0,would improve",
    "-1 4.5 0.5,2 1 -1 0,is negative",
    "1 2.5 0.5,3 0 1 0,wrong sign",
    "1 2.5,2 1 -1 0,each row"
  })
  void theCheckFindsEachKindOfFlaw(String primal, String dual, String flaw) {
    assertThat(
            AnswerCheck.flaw(
                    EXAMPLE, new Backend.Answer(numbers(primal), numbers(dual)), Arithmetic.EXACT)
                .orElseThrow())
        .contains(flaw);
  }

  @Test
  void aWrongAnswerIsNeverReturned() {
    Backend liar =
        new Backend() {
          @Override
          public String name() {
            return "liar";
          }

          @Override
          public Arithmetic arithmetic() {
            return Arithmetic.DOUBLE;
          }

          @Override
          public boolean fits(long rows, long columns) {
            return true;
          }

          @Override
          public Optional<Answer> propose(LinearProgram program) {
            Answer honest = Backend.ojAlgo().propose(program).orElseThrow();
            return Optional.of(
                new Answer(List.of(Real.of(0), Real.of(3.5), Real.of(0.5)), honest.dual()));
          }
        };
    CheckedSolution solution = EXAMPLE.solve(liar).orElseThrow();
    assertThat(solution.backend().name()).isEqualTo("exact");
    assertThat(solution.objective()).isEqualTo(Real.of(18.5));
  }

  @Test
  void aUsersExactBackEndThatFindsNothingProvesNothing() {
    Backend silent =
        new Backend() {
          @Override
          public String name() {
            return "silent";
          }

          @Override
          public Arithmetic arithmetic() {
            return Arithmetic.EXACT;
          }

          @Override
          public boolean fits(long rows, long columns) {
            return true;
          }

          @Override
          public Optional<Answer> propose(LinearProgram program) {
            return Optional.empty();
          }
        };
    List<LinearProgram.Row> rows =
        List.of(new LinearProgram.Row("r", Relation.AT_MOST, Rational.of(3)));
    LinearProgram.Entry entry = new LinearProgram.Entry(0, Rational.of(2));
    List<LinearProgram.Column> columns =
        List.of(new LinearProgram.Column("x", Rational.ONE, List.of(entry)));
    assertThat(
            new LinearProgram(rows, columns, Rational.ZERO).solve(silent).orElseThrow().objective())
        .isEqualTo(Rational.of(3, 2));
    assertThatThrownBy(() -> new LinearProgram(List.of(), columns, Rational.ZERO))
        .hasMessageContaining("there are 0 rows");
    assertThatThrownBy(() -> new LinearProgram.Column("x", Rational.ONE, List.of(entry, entry)))
        .hasMessageContaining("two entries");
  }
}
