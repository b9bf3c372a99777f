package dev.probewise.verification.campaign;

import dev.probewise.verification.Claim;
import dev.probewise.verification.Finding;
import dev.probewise.verification.Outcome;
import dev.probewise.verification.Problems;
import dev.probewise.verification.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * All that a finished run or shard has found. It needs no code of the user's any more, so it can be
 * stored and merged.
 *
 * @param verdicts in fractions, on the tally's worst instances, by their numbers
 * @param unconfirmed why the algorithm failed in fractions on any of those instances
 * @param counterexample shrunk from the worst of those that is refuted
 * @param lateOverrun set if the algorithm ran too long while they were confirmed or shrunk
 */
record Result(
    Map<String, String> settings,
    Claim claim,
    Problems problems,
    Tally tally,
    Map<Long, Verdict> verdicts,
    Map<Long, String> unconfirmed,
    Optional<Verdict> counterexample,
    Optional<Evidence.Failure> lateOverrun) {

  static Optional<Tally.Mark> firstRefuted(Tally tally, Map<Long, Verdict> verdicts) {
    return tally.worst.stream()
        .filter(
            mark ->
                verdicts.containsKey(mark.index())
                    && verdicts.get(mark.index()).outcome() == Outcome.REFUTED)
        .findFirst();
  }

  /**
   * What one run over all the shards would have found: the worst instance of all is the worst of
   * its own shard.
   */
  static Result merge(Map<String, String> settings, List<Result> shards) {
    Tally tally = new Tally();
    Map<Long, Verdict> verdicts = new HashMap<>();
    Map<Long, String> unconfirmed = new HashMap<>();
    SortedMap<Tally.Mark, Verdict> counterexamples = new TreeMap<>();
    for (Result shard : shards) {
      tally.merge(shard.tally);
      tally.overrun = tally.overrun.or(() -> shard.tally.overrun);
      verdicts.putAll(shard.verdicts);
      unconfirmed.putAll(shard.unconfirmed);
      shard.counterexample.ifPresent(
          small ->
              counterexamples.put(firstRefuted(shard.tally, shard.verdicts).orElseThrow(), small));
    }
    return new Result(
        settings,
        shards.get(0).claim,
        shards.get(0).problems,
        tally,
        verdicts,
        unconfirmed,
        counterexamples.values().stream().findFirst(),
        shards.stream().flatMap(shard -> shard.lateOverrun.stream()).findFirst());
  }

  String setting(String key) {
    return Objects.requireNonNull(settings.get(key), key);
  }

  boolean isSearch() {
    return setting(CampaignSettings.METHOD).equals("search");
  }

  List<Verdict> worstCases() {
    return tally.worstIndices().filter(verdicts::containsKey).<Verdict>map(verdicts::get).toList();
  }

  /** An overrun counts as a failed instance. */
  long count(Finding.Kind kind) {
    return tally.count(kind) + (kind == Finding.Kind.FAILED && tally.overrun.isPresent() ? 1 : 0);
  }

  Outcome outcome() {
    if (counterexample.isPresent()) {
      return Outcome.REFUTED;
    }
    return failure().isEmpty() && tally.count(Finding.Kind.HELD) > 0
        ? Outcome.HOLDS
        : Outcome.UNDECIDED;
  }

  Optional<Evidence.Failure> failure() {
    return tally
        .overrun
        .or(() -> first(Finding.Kind.FAILED))
        .or(this::failedInFractions)
        .or(() -> lateOverrun)
        .or(() -> first(Finding.Kind.UNDECIDED))
        .or(this::unrepeatable);
  }

  private Optional<Evidence.Failure> failedInFractions() {
    return tally
        .worstIndices()
        .filter(unconfirmed::containsKey)
        .findFirst()
        .map(
            index ->
                new Evidence.Failure(
                    tally.instance(index), "in fractions, " + unconfirmed.get(index)));
  }

  private Optional<Evidence.Failure> first(Finding.Kind kind) {
    return Optional.ofNullable(tally.firstUnchecked.get(kind))
        .map(entry -> new Evidence.Failure(tally.instance(entry.getKey()), entry.getValue()));
  }

  /**
   * A refutation that can't be had again comes from an algorithm that is not a function of its
   * input.
   */
  private Optional<Evidence.Failure> unrepeatable() {
    return tally.count(Finding.Kind.REFUTED) > 0 && counterexample.isEmpty()
        ? Optional.of(
            new Evidence.Failure(
                tally.instance(tally.worst.first().index()),
                "it missed the bound once and then met it; to randomise, return a Mixture"))
        : Optional.empty();
  }
}
