package io.locospeed.replay;

/**
 * One figure of a replay.
 *
 * @param key in summary.json, with its unit
 * @param recorded the same figure of the recorded drive; NaN where there is none to compare
 */
public record Measure(
    String key, String label, String unit, int places, double value, double recorded) {
  /** The label of a figure that only summary.json has. */
  public static final String UNLISTED = "";

  static Measure of(String key, String label, String unit, int places, double value) {
    return new Measure(key, label, unit, places, value, Double.NaN);
  }
}
