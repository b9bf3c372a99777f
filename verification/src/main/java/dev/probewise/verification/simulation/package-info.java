/** The queue, slot by slot, under real traffic and real channels. */
@NullMarked
package dev.probewise.verification.simulation;

import org.jspecify.annotations.NullMarked;
