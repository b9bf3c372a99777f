/** Numbers in the two arithmetics: doubles search, fractions decide. */
@NullMarked
package dev.probewise.modeling.number;

import org.jspecify.annotations.NullMarked;
