package dev.probewise.solvers;

import dev.probewise.modeling.number.Real;
import java.time.Duration;

/** Watches the search for the optimum, and may end it early. */
@FunctionalInterface
public interface SearchMonitor {
  /**
   * Called often, with the best objective found and a bound on the optimum. At a rate, the first
   * stays the committed policy's until the end. False stops the search for good.
   */
  boolean proceed(Real lower, Real upper);

  /** Lets the search run to its end. */
  static SearchMonitor untilDone() {
    return (lower, upper) -> true;
  }

  /** Stops the search once this much time has passed, counted from now. */
  static SearchMonitor within(Duration limit) {
    long start = System.nanoTime();
    return (lower, upper) -> limit.compareTo(Duration.ofNanos(System.nanoTime() - start)) > 0;
  }

  /** Goes on only while both agree. Both are always told. */
  default SearchMonitor and(SearchMonitor other) {
    return (lower, upper) -> {
      boolean first = proceed(lower, upper);
      return other.proceed(lower, upper) && first;
    };
  }
}
