/** From a solver of T(x) to policies for an arrival rate. */
@NullMarked
package dev.probewise.solvers.parametric;

import org.jspecify.annotations.NullMarked;
