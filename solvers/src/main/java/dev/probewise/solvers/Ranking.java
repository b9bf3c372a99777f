package dev.probewise.solvers;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.number.Arithmetic;
import dev.probewise.modeling.number.Real;
import dev.probewise.modeling.number.RealArray;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The channels by falling index, ties as in the instance. A channel's index z solves E[(R - z)+] =
 * c: probing it pays exactly when what is already in hand is below z. The paper's sets H, each in
 * its order, are this ranking.
 */
public final class Ranking {
  private final int[] order;
  private final RealArray indices;

  private Ranking(int[] order, RealArray indices) {
    this.order = order;
    this.indices = indices;
  }

  /** Ranks the channels in O(nK + n log n). */
  public static Ranking of(Instance instance, Arithmetic arithmetic) {
    RealArray byChannel = new RealArray(instance.channelCount(), arithmetic);
    for (int channel = 0; channel < byChannel.length(); channel++) {
      byChannel.set(channel, index(instance, channel, arithmetic));
    }
    int[] order =
        arithmetic == Arithmetic.DOUBLE
            ? FallingOrder.of(byChannel.toDoubles())
            : IntStream.range(0, byChannel.length())
                .boxed()
                .sorted(Comparator.comparing(byChannel::get, Comparator.reverseOrder()))
                .mapToInt(Integer::intValue)
                .toArray();
    RealArray byPosition = new RealArray(order.length, arithmetic);
    for (int position = 0; position < order.length; position++) {
      byPosition.set(position, byChannel.get(order[position]));
    }
    return new Ranking(order, byPosition);
  }

  /**
   * One channel's index: the most, over cut-off states, of (reward above it less cost) / chance.
   */
  public static Real index(Instance instance, int channel, Arithmetic arithmetic) {
    Real chance = arithmetic.zero();
    Real net = instance.cost(channel, arithmetic).negate();
    for (int state = instance.stateCount() - 1; ; state--) {
      Real probability = instance.probability(channel, state, arithmetic);
      chance = chance.plus(probability);
      net = net.plus(probability.times(instance.reward(state, arithmetic)));
      // Taking in a further state helps only while its reward is above the quotient so far.
      if (state == 0
          || (chance.signum() > 0
              && !instance.reward(state - 1, arithmetic).times(chance).exceeds(net))) {
        return net.dividedBy(chance);
      }
    }
  }

  public int size() {
    return order.length;
  }

  public int channelAt(int position) {
    return order[position];
  }

  public Real indexAt(int position) {
    return indices.get(position);
  }

  /** The channels at these positions, ranked among themselves. */
  Ranking subset(BitSet positions) {
    int[] channels = new int[positions.cardinality()];
    RealArray theirIndices = new RealArray(channels.length, indices.get(0).arithmetic());
    for (int rank = 0, position = -1; rank < channels.length; rank++) {
      position = positions.nextSetBit(position + 1);
      channels[rank] = order[position];
      theirIndices.set(rank, indices.get(position));
    }
    return new Ranking(channels, theirIndices);
  }

  /** For each channel, its position. */
  int[] positions() {
    int[] positions = new int[order.length];
    for (int position = 0; position < order.length; position++) {
      positions[order[position]] = position;
    }
    return positions;
  }

  /** The number of channels whose index is above a level. */
  int countAbove(Real level) {
    int low = 0;
    int high = order.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (indices.get(middle).exceeds(level)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
