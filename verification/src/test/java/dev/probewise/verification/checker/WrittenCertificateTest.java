package dev.probewise.verification.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.LimitException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Certificates written out in full, with no help from the writer. Each forgery is consistent but
 * for one flaw, so that no other check can catch it.
 *
 * <p>Channels a and b pay 0 or 1 at even chances, and cost 1/10. Either earns 1/2 unprobed. The
 * optimum probes one and falls back on the other: -1/10 + 1/2 + 1/4 = 13/20.
 */
class WrittenCertificateTest {
  private static final String CHANNELS =
      """
      {"name":"a","cost":"1/10","probabilities":["1/2","1/2"]},
      {"name":"b","cost":"1/10","probabilities":["1/2","1/2"]}\
      """;
  private static final String SATURATED = "{\"kind\":\"saturated\"}";
  private static final String BLIND = tree("{\"transmit\":\"a\"}", 0);
  private static final String IDLE = tree("{\"idle\":true}", 0);
  private static final String OPTIMAL =
      tree("{\"transmit\":\"b\"},{\"transmitBest\":true},{\"probe\":\"a\",\"then\":[0,1]}", 2);
  private static final String ROWS = "[[0,20],[10,20],[10,20]]";
  private static final String TABLE = table("null", "20", "13", ROWS);

  /** In T(1) nothing earns more than idling. */
  private static final String TABLE_AT_ONE = table("1", "1", "0", "[[0,0],[0,0],[0,0]]");

  private static String mixture(String nodes, String parts) {
    return """
    {"format":"probewise-policy","version":1,"states":2,"nodes":[%s],"mixture":[%s]}\
    """
        .formatted(nodes, parts);
  }

  private static String part(String weight, int root) {
    return "{\"weight\":\"" + weight + "\",\"root\":" + root + "}";
  }

  private static String tree(String nodes, int root) {
    return mixture(nodes, part("1", root));
  }

  private static String table(String threshold, String denominator, String start, String rows) {
    return """
    {"threshold":%s,"denominator":"%s","start":"%s","rows":%s}\
    """
        .formatted(threshold, denominator, start, rows);
  }

  private static String holds(
      String problem, String claimed, String allowance, String policy, String value) {
    return """
    {"name":"mine","verdict":"holds","problem":%s,"claimed":"%s","allowance":"%s",
     "policy":%s,"value":"%s","table":0}\
    """
        .formatted(problem, claimed, allowance, policy, value);
  }

  /** That a's mean of 1/2 is less than the claimed share of what a better policy earns. */
  private static String refuted(String claimed, String allowance, String better, String value) {
    return """
    {"name":"mine","verdict":"refuted","problem":%s,"claimed":"%s","allowance":"%s",
     "policy":%s,"value":"1/2","better":%s,"betterValue":"%s"}\
    """
        .formatted(SATURATED, claimed, allowance, BLIND, better, value);
  }

  private static String certificate(String channels, String claims, String tables) {
    return """
    {"format":"probewise-certificate","version":1,
     "instance":{"rewards":[0,1],"channels":[%s]},"claims":[%s],"tables":[%s]}\
    """
        .formatted(channels, claims, tables);
  }

  private static CertificateCheck check(String channels, String claims, String tables) {
    return CertificateChecker.checkText(certificate(channels, claims, tables));
  }

  private static void assertFlaw(String claims, String tables, String reason) {
    CertificateCheck check = check(CHANNELS, claims, tables);
    assertThat(check.valid()).as(check.reason()).isFalse();
    assertThat(check.refutes()).isFalse();
    assertThat(check.reason()).contains(reason);
  }

  @Test
  void aValidCertificateSaysWhatEachClaimProves() {
    CertificateCheck check =
        check(
            CHANNELS,
            holds(SATURATED, "1", "3/20", BLIND, "1/2")
                + ","
                + refuted("9/10", "0", OPTIMAL, "13/20"),
            TABLE);
    assertThat(check.valid()).as(check.reason()).isTrue();
    assertThat(check.reason().lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .containsSubsequence(
                        "mine", "saturated", "0.5", "allowance 0.15", "meets", "1 of 0.65"),
            line ->
                assertThat(line)
                    .containsSubsequence("mine", "saturated", "0.5", "misses", "9/10 of 0.65")
                    .doesNotContain("allowance"));
  }

  @Test
  void aCertificateMustClaimSomething() {
    assertFlaw("", TABLE, "no claim");
  }

  @Test
  void theConstantAndTheAllowanceMayBeZeroButNotNegative() {
    assertThat(check(CHANNELS, holds(SATURATED, "0", "0", BLIND, "1/2"), TABLE).valid()).isTrue();
    assertFlaw(holds(SATURATED, "-1", "0", BLIND, "1/2"), TABLE, "is negative");
    // With this allowance a policy would refute itself.
    assertFlaw(refuted("1", "-1/10", BLIND, "1/2"), "", "is negative");
  }

  @Test
  void aRateOfZeroIsRejected() {
    assertFlaw(
        holds("{\"kind\":\"unsaturated\",\"rate\":\"0\"}", "1", "0", IDLE, "0"),
        TABLE_AT_ONE,
        "out of range");
  }

  @Test
  void aNegativeEpsilonIsRejected() {
    // S = 1/2 meets the rate times 1 + epsilon, and G = 1/4 over 1 + epsilon is 1/2.
    String half =
        mixture("{\"idle\":true},{\"transmit\":\"a\"}", part("1/2", 0) + "," + part("1/2", 1));
    assertFlaw(
        holds("{\"kind\":\"queue\",\"rate\":\"1\",\"epsilon\":\"-1/2\"}", "1/2", "0", half, "1/2"),
        TABLE_AT_ONE,
        "out of range");
  }

  @Test
  void aWeightMayBeZero() {
    String policy =
        mixture("{\"idle\":true},{\"transmit\":\"a\"}", part("0", 0) + "," + part("1", 1));
    assertThat(check(CHANNELS, holds(SATURATED, "3/4", "0", policy, "1/2"), TABLE).valid())
        .isTrue();
  }

  @Test
  void weightsMustSumToOneEvenWhereAnyTransmitProbabilityWillDo() {
    String twice = mixture("{\"transmit\":\"a\"}", part("2", 0));
    assertFlaw(
        holds("{\"kind\":\"altered\",\"threshold\":\"0\"}", "1", "0", twice, "1"),
        table("0", "20", "13", ROWS),
        "do not sum to 1");
  }

  @Test
  void aProbeMustHaveABranchForEachPossibleState() {
    // Leaving out the bad state passes for idling there: -1/10 + 1/2.
    String policy = tree("{\"transmitBest\":true},{\"probe\":\"a\",\"then\":[null,0]}", 1);
    assertFlaw(
        holds("{\"kind\":\"altered\",\"threshold\":\"0\"}", "1/2", "0", policy, "2/5"),
        table("0", "20", "13", ROWS),
        "not its possible states");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0   | 13   | [[0,20],[10,20],[10,20]]     | denominator is not positive
          -20 | 13   | [[0,20],[10,20],[10,20]]     | denominator is not positive
          20  | 13/2 | [[0,20],[10,20],[10,20]]     | not a whole number
          20  | 13   | [[0,20],[10,20],["10/3",20]] | not a whole number
          20  | 12   | [[0,20],[10,20],[10,20]]     | at the start
          20  | 13   | [[0,20],[10,20],[9,20]]      | in row 2 at best state 0
          20  | 13   | [[0,19],[10,20],[10,20]]     | in row 0 at best state 1
          """)
  void aFalseTableIsRejectedForItsOwnReason(
      String denominator, String start, String rows, String reason) {
    assertFlaw(
        holds(SATURATED, "3/4", "0", BLIND, "1/2"),
        table("null", denominator, start, rows),
        reason);
  }

  @Test
  void whatAnActionEarnsIsRoundedUpToTheTablesDenominator() {
    // In T(1/3) and in halves, a good channel earns 4/3, so 2, and a backup 1/3, so 1.
    String claim = holds("{\"kind\":\"altered\",\"threshold\":\"1/3\"}", "1/6", "0", BLIND, "1/6");
    assertThat(check(CHANNELS, claim, table("\"1/3\"", "2", "2", "[[0,2],[1,2],[1,2]]")).valid())
        .isTrue();
    assertFlaw(claim, table("\"1/3\"", "2", "2", "[[0,1],[1,2],[1,2]]"), "row 0 at best state 1");
  }

  @Test
  void aTableForAThresholdMustAllowForIdling() {
    // In T(1) a bad channel earns -1, but idling earns 0.
    assertFlaw(
        holds("{\"kind\":\"altered\",\"threshold\":\"1\"}", "1", "0", IDLE, "0"),
        table("1", "1", "0", "[[-1,0],[0,0],[0,0]]"),
        "row 0 at best state 0");
  }

  @Test
  void aNegativeNumberPointsToNoTableAndNoNode() {
    String claim = holds(SATURATED, "3/4", "0", BLIND, "1/2");
    assertFlaw(claim.replace("\"table\":0", "\"table\":-1"), TABLE, "does not exist");
    assertFlaw(claim.replace("\"root\":0", "\"root\":-1"), TABLE, "not an earlier one");
  }

  private static String named(String name, String claimed) {
    return holds(SATURATED, claimed, "0", OPTIMAL, "13/20").replace("mine", name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"theorem-4.3", "theorem-6.2"})
  void aTheoremOfOptimalityLendsItsNameToNoWeakerClaim(String name) {
    assertThat(check(CHANNELS, named(name, "1"), TABLE).valid()).isTrue();
    assertFlaw(named(name, "1/2"), TABLE, "not the terms");
  }

  @Test
  void aTheoremLendsItsNameOnlyWhereItsHypothesisHolds() {
    String threeStates =
        certificate(CHANNELS.replace("]", ",0]"), named("theorem-4.3", "1"), "")
            .replace("\"rewards\":[0,1]", "\"rewards\":[0,1,2]");
    assertThat(CertificateChecker.checkText(threeStates).reason()).contains("not the terms");
    String unequalCosts = CHANNELS.replaceFirst("1/10", "1/5");
    assertThat(check(unequalCosts, named("theorem-6.2", "1"), "").reason())
        .contains("not the terms");
  }

  @Test
  void aNameCannotAddALineToTheFinding() {
    assertThat(check(CHANNELS, named("one\\ntwo", "1"), TABLE).reason())
        .startsWith("one two")
        .hasLineCount(1);
  }

  @Test
  void anUnknownKeyIsRefusedInEveryObject() {
    String half =
        mixture("{\"idle\":true},{\"transmit\":\"a\"}", part("1/2", 0) + "," + part("1/2", 1));
    String text =
        certificate(
            CHANNELS,
            String.join(
                ",",
                refuted("9/10", "0", OPTIMAL, "13/20"),
                holds("{\"kind\":\"altered\",\"threshold\":\"1\"}", "1", "0", IDLE, "0"),
                holds("{\"kind\":\"unsaturated\",\"rate\":\"1/2\"}", "1/2", "0", half, "1/4"),
                holds(
                    "{\"kind\":\"queue\",\"rate\":\"1/4\",\"epsilon\":\"1\"}",
                    "1/2",
                    "0",
                    half,
                    "1/8")),
            TABLE_AT_ONE);
    assertThat(CertificateChecker.checkText(text).valid()).isTrue();
    int instanceStart = text.indexOf("\"instance\"");
    int instanceEnd = text.indexOf("\"claims\"");
    for (int open = 0; open >= 0; open = text.indexOf('{', open + 1)) {
      String forged = text.substring(0, open + 1) + "\"note\":1," + text.substring(open + 1);
      if (open > instanceStart && open < instanceEnd) {
        assertThat(CertificateChecker.checkText(forged).reason())
            .contains("instance is not valid", "note");
      } else {
        assertThatThrownBy(() -> CertificateChecker.checkText(forged), "%s", forged)
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining("unknown key \"note\"");
      }
    }
  }

  /** The better policy probes this many free channels that are always good, and so earns 1. */
  private static CertificateCheck checkChain(int length) {
    String channels =
        IntStream.range(0, length)
            .mapToObj(i -> ",{\"name\":\"c" + i + "\",\"cost\":0,\"probabilities\":[0,1]}")
            .collect(Collectors.joining("", CHANNELS, ""));
    String nodes =
        IntStream.range(0, length)
            .mapToObj(i -> ",{\"probe\":\"c" + i + "\",\"then\":[null," + i + "]}")
            .collect(Collectors.joining("", "{\"transmitBest\":true}", ""));
    return check(channels, refuted("1", "0", tree(nodes, length), "1"), "");
  }

  @Test
  void aPathOfMoreThanThreeThousandProbesIsTooLongToCheck() {
    assertThat(checkChain(3000).refutes()).isTrue();
    assertThatThrownBy(() -> checkChain(3001))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("too large to check");
  }
}
