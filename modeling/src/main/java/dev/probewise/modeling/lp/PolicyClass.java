package dev.probewise.modeling.lp;

import dev.probewise.modeling.InvalidInputException;
import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.policy.DecisionTree;
import dev.probewise.modeling.table.Moves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set of decision trees to optimise over. The ratio between the optima of two classes is an
 * adaptivity gap. In every class a transmission takes the best probed channel, or a backup.
 */
public final class PolicyClass {
  private final String name;
  private final MoveSets moveSets;
  private final @Nullable Predicate<DecisionTree> predicate;
  private final boolean sharedOrder;

  /** A class is a union of sets of trees, each given by the moves that it allows. */
  private interface MoveSets {
    List<Moves> of(Instance instance, boolean mayIdle);
  }

  private static final MoveSets EVERYTHING = (instance, mayIdle) -> List.of(Moves.all(mayIdle));
  private static final PolicyClass ALL = new PolicyClass("all", EVERYTHING);

  private PolicyClass(String name, MoveSets moveSets) {
    this(name, moveSets, null, false);
  }

  private PolicyClass(
      String name,
      MoveSets moveSets,
      @Nullable Predicate<DecisionTree> predicate,
      boolean sharedOrder) {
    this.name = name;
    this.moveSets = moveSets;
    this.predicate = predicate;
    this.sharedOrder = sharedOrder;
  }

  /** Every tree. */
  public static PolicyClass all() {
    return ALL;
  }

  /** The trees that transmit only on probed channels. */
  public static PolicyClass noBackup() {
    return new PolicyClass("no-backup", (instance, mayIdle) -> List.of(withoutBackup(mayIdle)));
  }

  /** The trees that never probe the one channel they may use as a backup, or use no backup. */
  public static PolicyClass committed() {
    return new PolicyClass(
        "committed",
        (instance, mayIdle) -> {
          List<Moves> sets = new ArrayList<>(List.of(withoutBackup(mayIdle)));
          for (int channel = 0; channel < instance.channelCount(); channel++) {
            int backup = 1 << channel;
            sets.add(new Moves(mayIdle, unprobed -> ~backup, backup));
          }
          return sets;
        });
  }

  private static Moves withoutBackup(boolean mayIdle) {
    return new Moves(mayIdle, unprobed -> unprobed, 0);
  }

  /** The trees with at most this many probes on any path. */
  public static PolicyClass depth(int probes) {
    if (probes < 0) {
      throw new InvalidInputException("the depth is negative: " + probes);
    }
    return new PolicyClass(
        "depth:" + probes,
        (instance, mayIdle) ->
            List.of(
                new Moves(
                    mayIdle,
                    unprobed ->
                        instance.channelCount() - Integer.bitCount(unprobed) < probes
                            ? unprobed
                            : 0,
                    -1)));
  }

  /**
   * The trees that probe in this order, and may skip channels. A channel that is not listed is
   * never probed. Any unprobed channel may be a backup.
   */
  public static PolicyClass order(List<String> channels) {
    return ordered(channels, false);
  }

  /** The best single {@link #order}: all trees of a mixture share it. */
  public static PolicyClass bestOrder() {
    return new PolicyClass("best-order", EVERYTHING, null, true);
  }

  /** The trees that a predicate accepts. Every tree is listed, so only the smallest sizes work. */
  public static PolicyClass where(Predicate<DecisionTree> accepts) {
    return new PolicyClass("a predicate's trees", EVERYTHING, accepts, false);
  }

  /**
   * The class with this name: all, no-backup, committed, depth:K, order:NAME,NAME,... or
   * best-order.
   *
   * @throws InvalidInputException if there is none
   */
  public static PolicyClass named(String name) {
    if (name.matches("depth:-?[0-9]{1,9}")) {
      return depth(Integer.parseInt(name.substring("depth:".length())));
    }
    if (name.startsWith("order:")) {
      return order(List.of(name.substring("order:".length()).split(",", -1)));
    }
    return Stream.of(all(), noBackup(), committed(), bestOrder())
        .filter(known -> known.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "no policy class is named '"
                        + name
                        + "'; the classes are all, no-backup, committed, depth:K,"
                        + " order:NAME,NAME,... and best-order"));
  }

  /** With {@code othersFollow}, the unlisted channels come last, in any order among themselves. */
  static PolicyClass ordered(List<String> channels, boolean othersFollow) {
    List<String> names = List.copyOf(channels);
    if (Set.copyOf(names).size() < names.size()) {
      throw new InvalidInputException(
          "the order " + String.join(",", names) + " names a channel twice");
    }
    return new PolicyClass(
        "order:" + String.join(",", names),
        (instance, mayIdle) -> {
          int[] bits = names.stream().mapToInt(channel -> 1 << instance.channel(channel)).toArray();
          int others = othersFollow ? Moves.everyChannel(instance) - Arrays.stream(bits).sum() : 0;
          return List.of(
              new Moves(
                  mayIdle,
                  unprobed -> {
                    int allowed = others;
                    // Walk back from the end of the order, as far as nothing has been probed.
                    for (int position = bits.length - 1;
                        position >= 0 && (allowed & ~unprobed) == 0;
                        position--) {
                      allowed |= bits[position];
                    }
                    return allowed;
                  },
                  -1));
        });
  }

  List<Moves> moves(Instance instance, boolean mayIdle) {
    return moveSets.of(instance, mayIdle);
  }

  Optional<Predicate<DecisionTree>> predicate() {
    return Optional.ofNullable(predicate);
  }

  boolean sharesAnOrder() {
    return sharedOrder;
  }

  @Override
  public String toString() {
    return name;
  }
}
