package dev.probewise.verification.checker;

/**
 * The checker's finding.
 *
 * @param valid whether every proof in the certificate is right
 * @param refutes whether it is valid and refutes at least one claim
 * @param reason if it is not valid, the first flaw; otherwise what it proves, a line for each claim
 */
public record CertificateCheck(boolean valid, boolean refutes, String reason) {}
