package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.verification.Claim;
import dev.probewise.verification.Finding;
import dev.probewise.verification.Outcome;
import dev.probewise.verification.Problems;
import dev.probewise.verification.Verdict;
import dev.probewise.verification.certificate.Certificates;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The result of a campaign or a search. A refutation is a proof. {@code holds} is only evidence: at
 * least one instance was checked, and none was refuted, left undecided, or made the algorithm fail.
 */
public final class Evidence {
  private final Outcome outcome;
  private final String method;
  private final Claim claim;
  private final Problems problems;
  private final long seed;
  private final Map<Finding.Kind, Long> counts;
  private final List<Verdict> worstCases;
  private final Optional<Verdict> counterexample;
  private final Optional<Failure> failure;
  private final List<SizeRow> sizes;
  private final List<Long> histogram;

  /** An instance on which the algorithm failed, or that could not be judged. */
  public record Failure(Instance instance, String reason) {}

  /** The checked instances of one size. In the mean, each ratio is held within -10 and 10. */
  public record SizeRow(
      int channels, int states, long checked, double worstRatio, double meanRatio) {}

  Evidence(
      Outcome outcome,
      String method,
      Claim claim,
      Problems problems,
      long seed,
      Map<Finding.Kind, Long> counts,
      List<Verdict> worstCases,
      Optional<Verdict> counterexample,
      Optional<Failure> failure,
      List<SizeRow> sizes,
      List<Long> histogram) {
    this.outcome = outcome;
    this.method = method;
    this.claim = claim;
    this.problems = problems;
    this.seed = seed;
    this.counts = counts;
    this.worstCases = worstCases;
    this.counterexample = counterexample;
    this.failure = failure;
    this.sizes = sizes;
    this.histogram = histogram;
  }

  public Outcome outcome() {
    return outcome;
  }

  public Claim claim() {
    return claim;
  }

  public Problems problems() {
    return problems;
  }

  public long seed() {
    return seed;
  }

  /**
   * The instances on which the claim held or was refuted. A search's steps in doubles are not among
   * them.
   */
  public long checked() {
    return count(Finding.Kind.HELD) + count(Finding.Kind.REFUTED);
  }

  public long count(Finding.Kind kind) {
    return counts.getOrDefault(kind, 0L);
  }

  /** The verdict, in fractions, on the instance with the lowest ratio. */
  public Optional<Verdict> worst() {
    return worstCases.stream().findFirst();
  }

  /** The verdicts on up to ten of the worst instances, the worst first. */
  public List<Verdict> worstCases() {
    return worstCases;
  }

  /**
   * A shrunk instance that refutes the claim, confirmed in fractions. {@link Certificates} can
   * write its proof.
   */
  public Optional<Verdict> counterexample() {
    return counterexample;
  }

  /** The first instance that kept the claim from holding without refuting it. */
  public Optional<Failure> failure() {
    return failure;
  }

  public List<SizeRow> sizes() {
    return sizes;
  }

  /** 102 counts of ratios: below 0, then in bins of 0.01 up to 1, and last those of 1 or more. */
  public List<Long> histogram() {
    return histogram;
  }

  /** How many instances were checked, with what seed, and the worst ratio, in words. */
  public String summary() {
    return String.join(" ", EvidenceText.summary(this));
  }

  String method() {
    return method;
  }

  /** The whole result in words, with the counterexample, both of its policies, and the seed. */
  @Override
  public String toString() {
    return EvidenceText.of(this);
  }
}
