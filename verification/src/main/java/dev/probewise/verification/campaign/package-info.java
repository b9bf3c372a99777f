/** Tests a claim on many instances: campaigns, worst-case search, and small counterexamples. */
@NullMarked
package dev.probewise.verification.campaign;

import org.jspecify.annotations.NullMarked;
