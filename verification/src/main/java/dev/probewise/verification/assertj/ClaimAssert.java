package dev.probewise.verification.assertj;

import dev.probewise.modeling.family.Population;
import dev.probewise.verification.Claim;
import dev.probewise.verification.Outcome;
import dev.probewise.verification.Problems;
import dev.probewise.verification.campaign.Evidence;
import dev.probewise.verification.campaign.Experiment;
import java.util.function.Function;
import org.assertj.core.api.AbstractAssert;

/** Puts a guarantee in a test suite: {@code assertThatClaim(claim).holdsOn(population)}. */
public final class ClaimAssert extends AbstractAssert<ClaimAssert, Claim> {
  private static final int DEFAULT_COUNT = 2000;

  private ClaimAssert(Claim claim) {
    super(claim, ClaimAssert.class);
  }

  public static ClaimAssert assertThatClaim(Claim claim) {
    return new ClaimAssert(claim);
  }

  /** Runs a campaign of 2,000 instances, or of all if the population is finite, with seed 1. */
  public ClaimAssert holdsOn(Population population) {
    return holdsOn(population, Problems.saturated());
  }

  /** The same, on other problems than the saturated one. */
  public ClaimAssert holdsOn(Population population, Problems problems) {
    return holdsIn(
        population,
        experiment -> experiment.on(problems).campaign(population.size().orElse(DEFAULT_COUNT)));
  }

  /**
   * Runs any campaign or search. It fails unless the claim holds, and then prints the shrunk
   * counterexample with both policies, or the instance that was not judged, and the seed.
   */
  public ClaimAssert holdsIn(Population population, Function<Experiment, Evidence> run) {
    isNotNull();
    Evidence evidence = run.apply(Experiment.of(actual, population));
    if (evidence.outcome() != Outcome.HOLDS) {
      throw failure("%s", evidence);
    }
    return this;
  }
}
