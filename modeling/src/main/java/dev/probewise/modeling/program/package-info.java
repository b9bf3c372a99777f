/** Explicit linear programs, and the back ends that solve them. */
@NullMarked
package dev.probewise.modeling.program;

import org.jspecify.annotations.NullMarked;
