package io.locospeed.testing;

import io.locospeed.physics.Earth;
import io.locospeed.physics.Numbers;
import io.locospeed.route.Direction;
import io.locospeed.route.Geometry;

/** Synthetic lines on the earth, from metres east and north of 45° N, 7° E. */
public final class Tracks {
  /** The lengths of a degree at 45°, from the published tables for WGS 84. */
  public static final double NORTH_M_PER_DEG = 111_131.78;

  public static final double EAST_M_PER_DEG = 78_846.84;

  private Tracks() {}

  public static double latitude(double northM) {
    return 45 + northM / NORTH_M_PER_DEG;
  }

  public static double longitude(double eastM) {
    return 7 + eastM / EAST_M_PER_DEG;
  }

  /** Through pairs of east and north. */
  public static Geometry geometry(double... eastAndNorthM) {
    double[] pointsM = new double[eastAndNorthM.length / 2 * 3];
    for (int i = 0; i < eastAndNorthM.length / 2; i++) {
      Earth.toPoint(
          latitude(eastAndNorthM[2 * i + 1]), longitude(eastAndNorthM[2 * i]), pointsM, 3 * i);
    }
    return new Geometry(pointsM, 0, Direction.UP);
  }

  /** An NMEA sentence with its checksum. */
  public static String sentence(String body) {
    return Numbers.format("$%s*%02X", body, body.chars().reduce(0, (a, b) -> a ^ b));
  }
}
