package dev.probewise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.probewise.modeling.instance.Instances;
import dev.probewise.modeling.number.Rational;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportsTest {
  private static final Path FIGURE = Path.of("examples/figure-1.json");

  @TempDir Path folder;

  @Test
  void lpWritesItsProgramAndStillAnswers() {
    Path file = folder.resolve("a.lp");
    String words = "lp " + FIGURE + " --arrival-rate 0.6 --epsilon 0 --multiplier 1/2 --json";
    assertThat(Run.of(words + " --export", file).expecting(0).out()).isEqualTo(Run.of(words).out());
    // The constant of LPLAGRANGE is the multiplier times rho.
    assertThat(file).content().contains("Maximize", "+ 0.3 constant", "weights:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nowhere.json | a.txt | must end in .lp or .mps
          nowhere.json | missing/a.lp | its folder does not exist
          examples/figure-1.json examples/tight-10.json | a.lp | it takes one instance
          examples/figure-1.json --class no-backup --max-probes 1/2 | a.mps | no program to export
          """)
  void aRefusedExportWritesNothing(String words, String name, String cause) {
    Run run = Run.of("lp " + words + " --export", folder.resolve(name)).expecting(2);
    assertThat(run.err()).contains(cause);
    assertThat(run.out()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theInputIsNotOverwrittenUnderAnotherName() throws IOException {
    Path input = Files.copy(FIGURE, folder.resolve("a.lp"));
    assertThat(Run.of("lp", input, "--export", folder.resolve("./a.lp")).expecting(2).err())
        .contains("would overwrite");
    assertThat(input).hasSameBinaryContentAs(FIGURE);
  }

  @Test
  void jsonReadsBackAsTheScaledInstance() {
    Path file = Path.of("testing/instances/awkward-names.json");
    assertThat(Instances.parse(Run.of("export --format json --kappa 2", file).expecting(0).out()))
        .isEqualTo(Instances.read(file).withCostsScaledBy(Rational.of(2)));
  }

  @Test
  void prismFollowsTheProblemOptions() {
    assertThat(Run.of("export --format prism", FIGURE).expecting(0).out())
        .contains("prism FILE -pf", "\nmdp\n")
        .doesNotContain("[idle]");
    assertThat(Run.of("export --format prism --threshold 0.3", FIGURE).expecting(0).out())
        .contains("[idle] true : refund + 3/10;");
  }

  @ParameterizedTest
  @CsvSource({"--format xml, the formats are", "--threshold 0.3, need --format prism"})
  void exportRefusesWhatItCannotWrite(String words, String cause) {
    Run run = Run.of("export " + words, FIGURE).expecting(2);
    assertThat(run.err()).contains(cause);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void theHelpShowsAnExample() {
    assertThat(Run.of("export --help").expecting(0).out())
        .contains("Example:", "  probewise export ");
  }
}
