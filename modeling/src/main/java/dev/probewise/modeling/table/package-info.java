/** The dynamic program over (unprobed set, best state): the judge of everything else. */
@NullMarked
package dev.probewise.modeling.table;

import org.jspecify.annotations.NullMarked;
