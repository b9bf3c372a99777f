package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.verification.Examiner;
import dev.probewise.verification.Finding;
import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Numbered units of work, each of which adds one finding to a tally. A unit depends on its number
 * alone, so it can run anywhere.
 */
sealed interface Work extends Serializable {
  /** What the units are called in a progress line. */
  String stage();

  /** How many units it takes to be worth sending to another machine. */
  long batch();

  void perform(Experiment experiment, Examiner examiner, long unit, Tally tally);

  /** Examines the population's instances. */
  record Sampling() implements Work {
    /** The first instance, and a seeded one in this many, is also solved as an LP. */
    private static final int LP_SAMPLE = 8192;

    @Override
    public String stage() {
      return "instances";
    }

    @Override
    public long batch() {
      return 2000;
    }

    @Override
    public void perform(Experiment experiment, Examiner examiner, long index, Tally tally) {
      Instance instance = experiment.instance(index);
      Finding finding = examiner.examine(instance, experiment.seedOf(instance));
      if (finding.kind().isChecked()
          && (index == 0
              || new SplittableRandom(experiment.seed() + index).nextInt(LP_SAMPLE) == 0)) {
        Examiner.confirmByLp(instance, finding.at(), Arithmetic.DOUBLE);
      }
      tally.add(index, instance, finding);
    }
  }

  /**
   * Descends from the population's instances with these numbers, in turn, and examines each end
   * point.
   *
   * @param firstIndex the number that the first end point gets, which is past the samples'
   */
  record Descents(List<Long> starts, Ties ties, long evaluationsEach, long firstIndex)
      implements Work {
    @Override
    public String stage() {
      return "descents";
    }

    @Override
    public long batch() {
      return 1;
    }

    @Override
    public void perform(Experiment experiment, Examiner examiner, long restart, Tally tally) {
      Instance start = experiment.instance(starts.get((int) (restart % starts.size())));
      Setting at = examiner.examine(start, experiment.seedOf(start)).at();
      Descent.End end =
          new Descent(
                  examiner,
                  start,
                  at,
                  ties,
                  31 * experiment.seed() + restart,
                  Double.NEGATIVE_INFINITY)
              .run(evaluationsEach);
      tally.add(
          firstIndex + restart,
          end.instance(),
          examiner.alsoAt(end.at()).examine(end.instance(), experiment.seedOf(end.instance())));
      tally.instances.put(firstIndex + restart, end.instance());
      tally.points.put(firstIndex + restart, end.at());
    }
  }
}
