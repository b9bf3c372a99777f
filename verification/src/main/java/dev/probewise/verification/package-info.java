/** Claims about algorithms, and their verdicts. */
@NullMarked
package dev.probewise.verification;

import org.jspecify.annotations.NullMarked;
