/** Instances as Markov decision processes for the PRISM model checker. */
@NullMarked
package dev.probewise.modeling.prism;

import org.jspecify.annotations.NullMarked;
