package dev.probewise.modeling.policy;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.problem.Problem;
import dev.probewise.testing.Sample;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A sweep that breaks a rule is refused when it is built, evaluated or asked for an action. */
class IllegalSweepTest {
  private static final Instance FIGURE = Sample.small("figure-1");

  private static void assertIllegal(Policy policy, String message) {
    assertThatThrownBy(() -> Evaluation.of(Problem.saturated(FIGURE), policy))
        .isInstanceOf(IllegalPolicyException.class)
        .hasMessageContaining(message);
  }

  private static Sweep idlingAt(int bestState, int... order) {
    return Sweep.of(
        order, List.of(new Sweep.Stop(bestState, order.length, order.length, Action.idle())));
  }

  @Test
  void itMayNotListAChannelTwice() {
    assertThatThrownBy(() -> idlingAt(0, 1, 0, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("channel number 1 twice");
  }

  @Test
  void itMayNotNameABackupThatItHasProbed() {
    assertThatThrownBy(
            () -> Sweep.of(new int[] {0, 1}, List.of(new Sweep.Stop(0, 1, 1, Action.transmit(0)))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("already probed");
  }

  @Test
  void itMayNotUseAChannelThatTheInstanceLacks() {
    Sweep probes = idlingAt(0, 3);
    assertIllegal(probes, "uses channel number 3");
    Sweep transmits =
        Sweep.of(
            new int[0], List.of(new Sweep.Stop(Observations.NOTHING, 0, 0, Action.transmit(3))));
    for (Sweep sweep : List.of(probes, transmits)) {
      assertThatThrownBy(() -> sweep.next(Observations.none(FIGURE)))
          .isInstanceOf(IllegalPolicyException.class)
          .hasMessageContaining("uses channel number 3");
    }
    assertIllegal(transmits, "uses channel number 3");
    assertIllegal(DecisionTree.probe(3, probes, probes, probes), "uses channel number 3");
  }

  @Test
  void anIllegalStopIsReportedWithThePathToIt() {
    DecisionTree best = DecisionTree.transmitBest();
    assertIllegal(idlingAt(Observations.NOTHING), "before any probe, it idles");
    assertIllegal(idlingAt(0, 1), "after sweeping up to j with best state 0, it idles");
    assertIllegal(
        DecisionTree.probe(0, best, idlingAt(1, 2), best),
        "after seeing i in state 1 and sweeping up to k with best state 1, it idles");
  }
}
