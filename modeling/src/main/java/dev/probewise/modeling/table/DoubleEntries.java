package dev.probewise.modeling.table;

import dev.probewise.modeling.instance.DoubleView;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Real;

/**
 * The table in doubles. Sets that agree in their high bits form a block, which one thread fills.
 */
final class DoubleEntries implements Table.Entries {
  private static final int MAX_BLOCK_BITS = 13;

  private final int states;
  private final int blockBits;
  private final double[][] blocks;
  private final double[] transmit;
  private final double[] backup;
  private final double[] probe;
  private final double[] probability;
  private final double[] atMost;
  private final Moves moves;

  DoubleEntries(Instance instance, Payoffs payoffs, Moves moves, int threads) {
    this.moves = moves;
    int channels = instance.channelCount();
    states = instance.stateCount();
    transmit = payoffs.transmit().toDoubles();
    backup = payoffs.backup().toDoubles();
    probe = payoffs.probe().toDoubles();
    probability = new double[channels * states];
    atMost = new double[channels * states];
    DoubleView numbers = instance.doubles();
    for (int channel = 0; channel < channels; channel++) {
      double sum = 0;
      for (int state = 0; state < states; state++) {
        probability[channel * states + state] = numbers.probability(channel, state);
        sum += numbers.probability(channel, state);
        atMost[channel * states + state] = sum;
      }
    }
    blockBits = Math.min(channels, MAX_BLOCK_BITS);
    blocks = new double[1 << (channels - blockBits)][];
    SubsetSchedule.run(channels - blockBits, threads, this::fill);
  }

  @Override
  public Real get(int unprobed, int bestState) {
    return Real.of(blocks[unprobed >>> blockBits][offset(unprobed) + bestState]);
  }

  private int offset(int unprobed) {
    return (unprobed & ((1 << blockBits) - 1)) * states;
  }

  private void fill(int block) {
    double[] values = new double[states << blockBits];
    blocks[block] = values;
    for (int low = 0; low < 1 << blockBits; low++) {
      fillRow(block << blockBits | low, values, low * states);
    }
  }

  private void fillRow(int unprobed, double[] values, int row) {
    double fallback = moves.mayIdle() ? 0 : Double.NEGATIVE_INFINITY;
    for (int rest = unprobed & moves.backups(); rest != 0; rest &= rest - 1) {
      fallback = Math.max(fallback, backup[Integer.numberOfTrailingZeros(rest)]);
    }
    for (int state = 0; state < states; state++) {
      values[row + state] = Math.max(fallback, transmit[state]);
    }
    for (int rest = moves.probeable(unprobed); rest != 0; rest &= rest - 1) {
      int channel = Integer.numberOfTrailingZeros(rest);
      int smaller = unprobed ^ 1 << channel;
      double[] next = blocks[smaller >>> blockBits];
      int nextRow = offset(smaller);
      int law = channel * states;
      // Readings up to the best state leave it as it is; higher ones replace it.
      double higher = probe[channel];
      for (int state = states - 1; state >= 0; state--) {
        double then = next[nextRow + state];
        values[row + state] = Math.max(values[row + state], higher + atMost[law + state] * then);
        higher += probability[law + state] * then;
      }
    }
  }
}
