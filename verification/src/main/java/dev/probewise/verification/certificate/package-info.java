/** Writes verdicts with their proofs. */
@NullMarked
package dev.probewise.verification.certificate;

import org.jspecify.annotations.NullMarked;
