package dev.probewise.verification.campaign;

import dev.probewise.modeling.instance.Instance;
import dev.probewise.modeling.problem.Setting;
import dev.probewise.verification.Finding;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A summary of findings whose size does not grow with their number. Merging is exact, so the order
 * in which parts are merged does not matter.
 */
final class Tally {
  static final int BINS = 100;
  static final int KEPT = 10;

  /** Ratios are summed as whole numbers of this, within plus or minus 10. */
  static final double UNIT = 1e-9;

  final Map<Finding.Kind, Long> counts = new EnumMap<>(Finding.Kind.class);

  /** Below 0, then 100 bins up to 1, then 1 and above. */
  final long[] histogram = new long[BINS + 2];

  final SortedMap<Long, Size> sizes = new TreeMap<>();

  /** The worst instances, the worst first. */
  final NavigableSet<Mark> worst = new TreeSet<>();

  /** Of each kind that is not checked, the first instance and the reason. */
  final Map<Finding.Kind, Map.Entry<Long, String>> firstUnchecked =
      new EnumMap<>(Finding.Kind.class);

  /**
   * Named instances that are at hand. A descent's end point can't be drawn again from its number.
   */
  final SortedMap<Long, Instance> instances = new TreeMap<>();

  /** For each of those that a descent ended on, the threshold or rate that it ended at. */
  final Map<Long, Setting> points = new HashMap<>();

  /** The releases that have had a part in this, as a run may be resumed or sharded across them. */
  final SortedSet<String> releases = new TreeSet<>();

  /** Set when an overrun ended the run. Merging leaves it alone. */
  Optional<Evidence.Failure> overrun = Optional.empty();

  /** An instance by its number. Refuted ones come first, and then the lower ratio. */
  record Mark(boolean refuted, double ratio, long index) implements Comparable<Mark> {
    private static final Comparator<Mark> ORDER =
        Comparator.comparing((Mark mark) -> !mark.refuted)
            .thenComparingDouble(Mark::ratio)
            .thenComparingLong(Mark::index);

    @Override
    public int compareTo(Mark other) {
      return ORDER.compare(this, other);
    }
  }

  /** The checked instances of one size. */
  static final class Size {
    long count;
    double worstRatio = Double.POSITIVE_INFINITY;
    BigInteger units = BigInteger.ZERO;

    void add(long more, double lowest, BigInteger moreUnits) {
      count += more;
      worstRatio = Math.min(worstRatio, lowest);
      units = units.add(moreUnits);
    }
  }

  Size size(int channels, int states) {
    return sizes.computeIfAbsent((long) channels << Integer.SIZE | states, key -> new Size());
  }

  void add(long index, Instance instance, Finding finding) {
    counts.merge(finding.kind(), 1L, Long::sum);
    if (!finding.kind().isChecked()) {
      noteUnchecked(finding.kind(), Map.entry(index, finding.reason()));
      return;
    }
    // Rounding noise must not rank equal ratios, or move a ratio of 1 into the bin below.
    double ratio = Math.max(Math.rint(finding.ratio() * 1e12) / 1e12, -Double.MAX_VALUE);
    histogram[ratio < 0 ? 0 : 1 + (int) Math.min(ratio * BINS + 1e-9, BINS)]++;
    size(instance.channelCount(), instance.stateCount())
        .add(1, ratio, BigInteger.valueOf(Math.round(Math.max(-10, Math.min(ratio, 10)) / UNIT)));
    keep(new Mark(finding.kind() == Finding.Kind.REFUTED, ratio, index));
  }

  private void noteUnchecked(Finding.Kind kind, Map.Entry<Long, String> entry) {
    firstUnchecked.merge(
        kind, entry, (first, second) -> first.getKey() <= second.getKey() ? first : second);
  }

  private void keep(Mark mark) {
    if (worst.size() < KEPT || mark.compareTo(worst.last()) < 0) {
      worst.add(mark);
      if (worst.size() > KEPT) {
        worst.pollLast();
      }
    }
  }

  void merge(Tally other) {
    other.counts.forEach((kind, count) -> counts.merge(kind, count, Long::sum));
    Arrays.setAll(histogram, bin -> histogram[bin] + other.histogram[bin]);
    other.sizes.forEach(
        (key, size) ->
            sizes
                .computeIfAbsent(key, any -> new Size())
                .add(size.count, size.worstRatio, size.units));
    releases.addAll(other.releases);
    other.worst.forEach(this::keep);
    other.firstUnchecked.forEach(this::noteUnchecked);
    if (!other.instances.isEmpty()) {
      instances.putAll(other.instances);
      instances.keySet().retainAll(named());
      points.putAll(other.points);
      points.keySet().retainAll(instances.keySet());
    }
  }

  /** The numbers of the worst instances, and of the first unchecked ones. */
  Set<Long> named() {
    return Stream.concat(worstIndices(), firstUnchecked.values().stream().map(Map.Entry::getKey))
        .collect(Collectors.toSet());
  }

  /** The numbers of the worst instances, the worst first. */
  Stream<Long> worstIndices() {
    return worst.stream().map(Mark::index);
  }

  Instance instance(long index) {
    return Objects.requireNonNull(instances.get(index));
  }

  long count(Finding.Kind kind) {
    return counts.getOrDefault(kind, 0L);
  }

  /** The number of instances tried. */
  long total() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  double worstRatio() {
    return worst.isEmpty() ? Double.POSITIVE_INFINITY : shown(worst.first().ratio);
  }

  /** JSON has no infinity, so the lowest double stands for it in here. */
  private static double shown(double ratio) {
    return ratio == -Double.MAX_VALUE ? Double.NEGATIVE_INFINITY : ratio;
  }

  List<Evidence.SizeRow> rows() {
    return sizes.entrySet().stream()
        .map(
            entry ->
                new Evidence.SizeRow(
                    (int) (entry.getKey() >> Integer.SIZE),
                    entry.getKey().intValue(),
                    entry.getValue().count,
                    shown(entry.getValue().worstRatio),
                    entry.getValue().units.doubleValue() * UNIT / (double) entry.getValue().count))
        .toList();
  }
}
