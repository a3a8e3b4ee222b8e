package io.locospeed.compare;

import io.locospeed.physics.Units;
import io.locospeed.replay.DriveFigures;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One side's place in a comparison, and its key figures so far. */
final class Side implements AutoCloseable {
  private final Feed feed;
  private final Axis axis;
  private final int[] own;
  private final boolean[] stepped;
  private final int force;
  private final int limit;
  private final DriveFigures drive = new DriveFigures();
  private double @Nullable [] last;
  private double @Nullable [] next;
  private double firstX = Double.NaN;
  private double lastX = Double.NEGATIVE_INFINITY;
  private double nextX = Double.NEGATIVE_INFINITY;
  private double firstS = Double.NaN;
  private double lastS;
  private double firstM = Double.NaN;
  private double distanceM;
  private double topKmh;

  /** Its values at the last x that was asked for, in the order of the shared columns. */
  final double[] values;

  Side(Series series, Axis axis, List<String> shared) {
    this.axis = axis;
    own = shared.stream().mapToInt(series.columns()::indexOf).toArray();
    values = new double[own.length];
    stepped = new boolean[own.length];
    for (int i = 0; i < own.length; i++) {
      stepped[i] = !Series.words(shared.get(i)).isEmpty();
    }
    force = series.columns().indexOf("force_kn");
    limit = series.columns().indexOf("limit_kmh");
    feed = new Feed(series);
  }

  /**
   * Takes the next row. A train that stands or rolls back keeps the furthest x that it has reached.
   */
  void advance() {
    last = next;
    lastX = nextX;
    double[] row = feed.next();
    while (row != null && last == null && Double.isNaN(axis.x(row))) {
      row = feed.next();
    }
    next = row;
    nextX = row == null ? Double.POSITIVE_INFINITY : axis.x(row) > lastX ? axis.x(row) : lastX;
    if (row != null) {
      add(row);
    }
  }

  private void add(double[] row) {
    firstX = Double.isNaN(firstX) ? nextX : firstX;
    firstS = Double.isNaN(firstS) ? row[Series.TIME] : firstS;
    firstM = Double.isNaN(firstM) ? row[Series.POSITION] : firstM;
    lastS = row[Series.TIME];
    distanceM =
        Double.isNaN(row[Series.POSITION]) ? distanceM : Math.abs(row[Series.POSITION] - firstM);
    if (Double.isNaN(row[Series.SPEED])) {
      drive.restart();
    } else {
      topKmh = Math.max(topKmh, row[Series.SPEED]);
      double limitKmh =
          limit < 0 || Double.isNaN(row[limit]) ? Double.POSITIVE_INFINITY : row[limit];
      drive.add(
          lastS,
          row[Series.SPEED] * Units.KMH,
          force < 0 ? Double.NaN : row[force] * Units.KN,
          limitKmh * Units.KMH);
    }
  }

  /** Infinite after the last row. */
  double nextX() {
    return nextX;
  }

  double firstX() {
    return firstX;
  }

  double lastX() {
    return lastX;
  }

  /** Goes on to an x that is no further than its next row, and says whether it has values there. */
  boolean moveTo(double x) {
    if (x == nextX) {
      advance();
      return fill(0);
    }
    return fill(
        last == null || (next == null && x > lastX)
            ? Double.NaN
            : next == null ? 0 : (x - lastX) / (nextX - lastX));
  }

  private boolean fill(double share) {
    double[] from = last;
    double[] to = next;
    if (from == null || Double.isNaN(share)) {
      Arrays.fill(values, Double.NaN);
      return false;
    }
    for (int i = 0; i < own.length; i++) {
      values[i] =
          to == null || share == 0 || stepped[i]
              ? from[own[i]]
              : from[own[i]] + share * (to[own[i]] - from[own[i]]);
    }
    return true;
  }

  /** The key figures that its rows give. */
  Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("duration_s", lastS - firstS);
    figures.put("distance_m", distanceM);
    figures.put("max_speed_kmh", topKmh);
    if (limit >= 0) {
      figures.put("max_overspeed_kmh", drive.overspeedMps / Units.KMH);
    }
    if (force >= 0) {
      figures.put("energy_traction_kwh", drive.energy.tractionJ / Units.KWH);
      figures.put("energy_regen_kwh", drive.energy.dynamicBrakeJ / Units.KWH);
    }
    return figures;
  }

  @Override
  public void close() {
    feed.close();
  }
}
