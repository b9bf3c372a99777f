/** The errors that every part of Probewise shares. */
@NullMarked
package dev.probewise.modeling;

import org.jspecify.annotations.NullMarked;
