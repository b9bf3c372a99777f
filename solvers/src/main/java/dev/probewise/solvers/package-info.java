/** The algorithms: each takes a problem and returns a policy. */
@NullMarked
package dev.probewise.solvers;

import org.jspecify.annotations.NullMarked;
