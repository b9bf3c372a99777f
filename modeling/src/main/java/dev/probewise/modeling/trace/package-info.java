/** Measurements of real channels, and instances fitted to them. */
@NullMarked
package dev.probewise.modeling.trace;

import org.jspecify.annotations.NullMarked;
