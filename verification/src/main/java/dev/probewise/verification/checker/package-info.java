/** Checks certificates in fractions, with no solver, table, evaluator or LP. */
@NullMarked
package dev.probewise.verification.checker;

import org.jspecify.annotations.NullMarked;
