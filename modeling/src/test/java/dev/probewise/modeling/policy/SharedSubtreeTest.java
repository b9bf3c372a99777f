package dev.probewise.modeling.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;
import dev.probewise.modeling.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Paths that meet in one subtree with one best state stay apart if the subtree can tell them. */
class SharedSubtreeTest {
  private static final Instance COINS =
      Instance.withRewards("0", "1")
          .channel("a", "0", "1/2", "1/2")
          .channel("b", "0", "1/2", "1/2")
          .channel("c", "0", "1/2", "1/2")
          .channel("d", "0", "1/2", "1/2")
          .build();
  private static final Problem PROBLEM = Problem.saturated(COINS).in(Arithmetic.EXACT);
  private static final DecisionTree BEST = DecisionTree.transmitBest();

  /** Reaches the subtree with best state 1: after a bad a and a good b, or a good a and any c. */
  private static DecisionTree throughBOrC(DecisionTree shared) {
    return DecisionTree.probe(
        0, DecisionTree.probe(1, BEST, shared), DecisionTree.probe(2, shared, shared));
  }

  private static List<Policy> withItsExpansion(DecisionTree tree) {
    return List.of(tree, DecisionTree.expand(COINS, tree));
  }

  @Test
  void aSecondProbeIsFoundDeepInASharedSubtree() {
    DecisionTree probesC = DecisionTree.probe(2, BEST, BEST);
    DecisionTree tree = throughBOrC(DecisionTree.probe(3, probesC, probesC));
    assertThatThrownBy(() -> Evaluation.of(PROBLEM, tree))
        .isInstanceOf(IllegalPolicyException.class)
        .hasMessageContaining("probes c a second time");
  }

  @Test
  void aSharedSweepSkipsOnlyWhatEachPathHasProbed() {
    Sweep sweep = Sweep.of(new int[] {2}, List.of(new Sweep.Stop(1, 1, 1, Action.transmitBest())));
    for (Policy policy : withItsExpansion(throughBOrC(sweep))) {
      // The fork probes c if a is good, and the sweep if a is bad and b is good.
      Evaluation evaluation = Evaluation.of(PROBLEM, policy);
      assertThat(evaluation.probeProbability(2)).isEqualTo(Rational.of(3, 4));
      assertThat(evaluation.expectedProbes()).isEqualTo(Rational.of(9, 4));
    }
  }

  @Test
  void aSharedSweepThatNamesAChannelEarnsWhatEachPathSawThere() {
    Sweep sweep = Sweep.of(new int[0], List.of(new Sweep.Stop(1, 0, 0, Action.transmit(0))));
    for (Policy policy : withItsExpansion(throughBOrC(sweep))) {
      // Only a good a earns anything: the sweep transmits on a even where b was the good one.
      assertThat(Evaluation.of(PROBLEM, policy).gain()).isEqualTo(Rational.of(1, 2));
    }
  }

  @Test
  void aSharedSweepProbesWhicheverOfItsChannelsEachPathLeft() {
    Sweep sweep =
        Sweep.of(new int[] {1, 2}, List.of(new Sweep.Stop(1, 2, 2, Action.transmitBest())));
    for (Policy policy : withItsExpansion(throughBOrC(sweep))) {
      // Every path probes b, and only the one on which a and b are bad leaves c.
      Evaluation evaluation = Evaluation.of(PROBLEM, policy);
      assertThat(evaluation.probeProbability(1)).isEqualTo(Rational.ONE);
      assertThat(evaluation.probeProbability(2)).isEqualTo(Rational.of(3, 4));
    }
  }
}
