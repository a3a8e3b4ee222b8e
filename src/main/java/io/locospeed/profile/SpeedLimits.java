package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.LimitKind;
import io.locospeed.route.Section;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The most restrictive speed profile: the limit that binds a train, over the travel position of its
 * head. For one thread. It allocates only to grow.
 */
public final class SpeedLimits {
  private static final int SPARE_SECTIONS = 256;

  /** Each section ends where the next starts, and the entry after the last is infinite. */
  private double[] fromM = new double[SPARE_SECTIONS];

  private double[] limitsMps = new double[SPARE_SECTIONS];
  private LimitKind[] kinds = new LimitKind[SPARE_SECTIONS];
  private int count;
  private final Cursor cursor = new Cursor(fromM);

  public SpeedLimits(double topMps) {
    reset(topMps);
  }

  /** Each limit holds from the head entering it to the tail leaving it. */
  public static SpeedLimits of(Journey journey, Train train) {
    SpeedLimits all = new SpeedLimits(train.maxSpeedMps());
    journey
        .limits()
        .forEach(
            s ->
                all.lower(
                    s.fromM(), s.toM() + train.consist().lengthM(), s.value(), LimitKind.LINE));
    return all;
  }

  /** The lowest of overlapping limits at each place between two positions, end to end. */
  public static List<Section> lowest(List<Section> limits, double startM, double endM) {
    SpeedLimits all = new SpeedLimits(Double.POSITIVE_INFINITY);
    limits.forEach(s -> all.lower(s.fromM(), s.toM(), s.value(), LimitKind.LINE));
    return IntStream.range(all.indexAt(startM), all.count)
        .filter(i -> all.fromM[i] < endM)
        .mapToObj(
            i ->
                new Section(
                    max(startM, all.fromM[i]), min(endM, all.fromM[i + 1]), all.limitsMps[i]))
        .toList();
  }

  private void reset(double topMps) {
    count = 1;
    fromM[0] = Double.NEGATIVE_INFINITY;
    fromM[1] = Double.POSITIVE_INFINITY;
    limitsMps[0] = topMps;
    kinds[0] = LimitKind.TRAIN;
    cursor.switchTo(fromM);
  }

  public void set(SpeedLimits other) {
    reserve(other.count + 1);
    count = other.count;
    System.arraycopy(other.fromM, 0, fromM, 0, count + 1);
    System.arraycopy(other.limitsMps, 0, limitsMps, 0, count);
    System.arraycopy(other.kinds, 0, kinds, 0, count);
    cursor.switchTo(fromM);
  }

  /**
   * Becomes the limits that a controller aims at between two places: a little lower than the
   * others, and a little longer at both ends.
   */
  public void set(SpeedLimits other, Margins margins, double topMps, double startM, double endM) {
    reset(margins.below(topMps));
    double reachM = margins.spareM(topMps);
    for (int i = other.indexAt(startM - reachM); other.fromM[i] < endM + reachM; i++) {
      double spareM = margins.spareM(other.limitsMps[i]);
      lower(
          other.fromM[i] - spareM,
          other.fromM[i + 1] + spareM,
          margins.below(other.limitsMps[i]),
          other.kinds[i]);
    }
  }

  /**
   * Becomes the limits for a train whose position may be off by a distance, and its speed by a
   * share and an amount.
   */
  public void set(SpeedLimits other, double offM, double offShare, double offMps) {
    reset(Double.POSITIVE_INFINITY);
    for (int i = 0; i < other.count; i++) {
      double limitMps = other.limitsMps[i];
      lower(
          other.fromM[i] - offM,
          other.fromM[i + 1] + offM,
          max(limitMps / 2, limitMps / (1 + offShare) - offMps),
          other.kinds[i]);
    }
  }

  /** Adds a limit, which binds wherever it is the lowest. */
  public void lower(double startM, double endM, double limitMps, LimitKind kind) {
    int first = cutAt(startM);
    int end = cutAt(endM);
    int kept = first;
    for (int i = first; i <= end && i < count; i++) {
      boolean binds = i < end && limitMps < limitsMps[i];
      fromM[kept] = fromM[i];
      limitsMps[kept] = binds ? limitMps : limitsMps[i];
      kinds[kept] = binds ? kind : kinds[i];
      kept += kept > 0 && limitsMps[kept] == limitsMps[kept - 1] ? 0 : 1;
    }
    shift(Math.min(end + 1, count), kept);
  }

  /** The index of the section that starts at a place, which is made if there is none. */
  private int cutAt(double travelM) {
    int found = Arrays.binarySearch(fromM, 0, count + 1, travelM + 0.0); // No -0.0.
    if (found >= 0) {
      return found;
    }
    int index = -found - 1;
    reserve(count + 2);
    shift(index - 1, index);
    fromM[index] = travelM + 0.0;
    return index;
  }

  private void shift(int from, int to) {
    System.arraycopy(fromM, from, fromM, to, count + 1 - from);
    System.arraycopy(limitsMps, from, limitsMps, to, count - from);
    System.arraycopy(kinds, from, kinds, to, count - from);
    count += to - from;
    cursor.switchTo(fromM);
  }

  private void reserve(int size) {
    if (size > fromM.length) {
      fromM = Arrays.copyOf(fromM, 2 * size);
      limitsMps = Arrays.copyOf(limitsMps, 2 * size);
      kinds = Arrays.copyOf(kinds, 2 * size);
    }
  }

  /** The places where the limit changes. */
  public DoubleStream edgesM() {
    return Arrays.stream(fromM, 1, count);
  }

  public double at(double travelM) {
    return limitsMps[cursor.seek(travelM)];
  }

  public int indexAt(double travelM) {
    return cursor.seek(travelM);
  }

  /** Where a section starts; infinite for the one after the last. */
  public double fromM(int index) {
    return fromM[index];
  }

  public double limitMps(int index) {
    return limitsMps[index];
  }

  public LimitKind kind(int index) {
    return kinds[index];
  }

  /** Holds some sections to a limit without joining them, and says whether any was higher. */
  boolean cap(int from, int to, double limitMps) {
    boolean changed = false;
    for (int i = from; i <= to; i++) {
      changed |= limitsMps[i] > limitMps;
      limitsMps[i] = min(limitsMps[i], limitMps);
    }
    return changed;
  }
}
