package dev.probewise.modeling.policy;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.probewise.modeling.LimitException;
import dev.probewise.modeling.family.Families;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathBudgetTest {
  @ParameterizedTest
  @CsvSource({"1,1000000", "400,500000"})
  void allowsAMillionNodesWhoseDepthsSumToTwoHundredMillionAtMost(int depth, int allowed) {
    Observations seen = Observations.none(Families.uniform().generate(depth, 2, 1));
    for (int channel = 0; channel < depth; channel++) {
      seen = seen.after(channel, 0);
    }
    Observations deepest = seen;
    PathBudget budget = new PathBudget();
    for (int node = 0; node < allowed; node++) {
      budget.spend(deepest);
    }
    assertThatThrownBy(() -> budget.spend(deepest))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("more than " + allowed + " nodes");
  }
}
