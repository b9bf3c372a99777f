package dev.probewise.verification.simulation;

import java.util.ArrayList;
import java.util.List;

/**
 * Sums up a queue's length over equal windows of slots, so that a run of any length can be drawn.
 */
final class QueueHistory {
  private static final int MAX_WINDOWS = 500;

  private final long slots;
  private final long width;
  private final List<SimulationResult.Window> windows = new ArrayList<>();
  private long first;
  private long next;
  private long shortest = Long.MAX_VALUE;
  private long longest;
  private double sum;

  QueueHistory(long slots) {
    this.slots = slots;
    this.width = (slots + MAX_WINDOWS - 1) / MAX_WINDOWS;
  }

  /** Takes the length at the start of the next slot. */
  void add(long length) {
    shortest = Math.min(shortest, length);
    longest = Math.max(longest, length);
    sum += (double) length;
    next++;
    if (next - first == width || next == slots) {
      windows.add(
          new SimulationResult.Window(
              first, next - 1, shortest, sum / (double) (next - first), longest));
      first = next;
      shortest = Long.MAX_VALUE;
      longest = 0;
      sum = 0;
    }
  }

  List<SimulationResult.Window> windows() {
    return List.copyOf(windows);
  }
}
