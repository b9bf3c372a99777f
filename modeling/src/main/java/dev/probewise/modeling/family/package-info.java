/** Seeded families of instances. */
@NullMarked
package dev.probewise.modeling.family;

import org.jspecify.annotations.NullMarked;
