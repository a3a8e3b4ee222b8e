package io.locospeed.physics;

import java.util.Map;

/** Factors from railway units to SI: multiply on the way in, divide on the way out. */
public final class Units {
  /** Standard gravity, m/s². */
  public static final double G = 9.80665;

  public static final double KMH = 1 / 3.6;
  public static final double MPH = 0.44704;
  public static final double KNOT = 1852 / 3600.0;
  public static final double KM = 1000;
  public static final double FOOT = 0.3048;
  public static final double YARD = 3 * FOOT;
  public static final double CHAIN = 66 * FOOT;
  public static final double MILE = 1609.344;
  public static final double US_GALLON_L = 3.785411784;
  public static final double POUND = 0.45359237;
  public static final double SHORT_TON = 2000 * POUND;
  public static final double LBF = POUND * G;
  public static final double KLBF = 1000 * LBF;

  /** Mechanical horsepower, 550 ft·lbf/s. */
  public static final double HP = 550 * FOOT * LBF;

  public static final double TONNE = 1000;
  public static final double KN = 1000;
  public static final double DAN = 10;
  public static final double KW = 1000;
  public static final double KWH = 3.6e6;
  public static final double PERMIL = 1e-3;
  public static final double PERCENT = 1e-2;

  /** daN/t in N/kg. */
  public static final double DAN_PER_T = DAN / TONNE;

  /** A train that is slower than this, in m/s, counts as at rest. */
  public static final double STANDSTILL_MPS = 0.1;

  /** The units that files may give a speed in, by name. */
  public static final Map<String, Double> SPEEDS = Map.of("m/s", 1.0, "km/h", KMH, "mph", MPH);

  public static final Map<String, Double> LENGTHS =
      Map.of("m", 1.0, "km", KM, "mi", MILE, "ft", FOOT, "yd", YARD, "ch", CHAIN);

  /** The radius of a curve in which a chord of 100 ft spans so many degrees; infinite for none. */
  public static double radiusM(double degrees) {
    return 50 * FOOT / Math.sin(Math.toRadians(degrees) / 2);
  }

  private Units() {}
}
