/** Speed, always as a ratio to a baseline in the same run. */
@NullMarked
package dev.probewise.benchmarks;

import org.jspecify.annotations.NullMarked;
