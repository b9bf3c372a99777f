/** What is asked about an instance: the saturated problem, T(x), or an arrival rate. */
@NullMarked
package dev.probewise.modeling.problem;

import org.jspecify.annotations.NullMarked;
