/** Instances of the problem, and their files. */
@NullMarked
package dev.probewise.modeling.instance;

import org.jspecify.annotations.NullMarked;
