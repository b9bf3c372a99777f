package dev.probewise.verification;

import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Rational;

/**
 * A claim tested at every arrival rate.
 *
 * @param outcome holds only if the claim holds at all of them
 * @param worstRate an arrival rate with the lowest ratio; of several, the highest
 * @param atWorstRate the verdict at that rate
 * @param arithmetic the arithmetic that the outcome rests on
 */
public record RateVerdict(
    Outcome outcome, Rational worstRate, Verdict atWorstRate, Arithmetic arithmetic) {}
