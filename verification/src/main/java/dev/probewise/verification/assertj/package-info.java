/** AssertJ assertions for a user's own test suite. They need assertj-core on the class path. */
@NullMarked
package dev.probewise.verification.assertj;

import org.jspecify.annotations.NullMarked;
