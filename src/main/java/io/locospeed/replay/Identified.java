package io.locospeed.replay;

import io.locospeed.physics.Davis;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * A train's mass and resistance, as a log shows them. Each interval is of 95%.
 *
 * @param separable whether the log tells the three terms of the resistance apart
 * @param resistanceAt in newtons, over the speeds in km/h that the log covers
 * @param heldOutErrorN the RMS error in force on a quarter of the windows, of a fit made without
 *     them
 * @param nominalErrorN the same, for the nominal train
 * @param points each window's speed in m/s and the resistance in newtons that it implies
 */
public record Identified(
    Estimate massKg,
    Estimate aN,
    Estimate bNPerMps,
    Estimate cNPerMps2,
    boolean separable,
    NavigableMap<Double, Estimate> resistanceAt,
    int fittedWindows,
    int heldOutWindows,
    int outliers,
    double heldOutErrorN,
    double nominalErrorN,
    Map<String, Long> leftOut,
    List<Ranked> formulas,
    List<Point> points,
    List<String> warnings) {

  /** A figure and its interval, which is infinite where the log says nothing of it. */
  public record Estimate(double value, double low, double high) {}

  /** A formula of the catalogue, and how far it is from the fit over the log's speeds. */
  public record Ranked(String id, double rmsShare, double meanShare) {}

  /** What one window says of the resistance. */
  public record Point(double speedMps, double resistanceN) {}

  public Davis resistance() {
    return new Davis(aN.value(), bNPerMps.value(), cNPerMps2.value());
  }
}
