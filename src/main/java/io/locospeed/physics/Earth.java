package io.locospeed.physics;

/** Places on the WGS 84 ellipsoid as points in space, which have no seam at a pole or at 180°. */
public final class Earth {
  private static final double RADIUS_M = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 6.694_379_990_14e-3;

  private Earth() {}

  /** Writes x, y and z in metres from an index on. */
  public static void toPoint(double latitudeDeg, double longitudeDeg, double[] into, int at) {
    double sin = StrictMath.sin(Math.toRadians(latitudeDeg));
    double normalM = RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
    double fromAxisM = normalM * StrictMath.cos(Math.toRadians(latitudeDeg));
    into[at] = fromAxisM * StrictMath.cos(Math.toRadians(longitudeDeg));
    into[at + 1] = fromAxisM * StrictMath.sin(Math.toRadians(longitudeDeg));
    into[at + 2] = normalM * (1 - ECCENTRICITY_SQUARED) * sin;
  }

  /** Of a point on the ellipsoid, or within metres of it. */
  public static double latitudeDeg(double x, double y, double z) {
    return Math.toDegrees(
        StrictMath.atan2(z, (1 - ECCENTRICITY_SQUARED) * Math.sqrt(x * x + y * y)));
  }

  public static double longitudeDeg(double x, double y) {
    return Math.toDegrees(StrictMath.atan2(y, x));
  }

  /** The straight distance between two points, each given by an array and the index of its x. */
  public static double distanceM(double[] one, int at, double[] other, int otherAt) {
    double x = one[at] - other[otherAt];
    double y = one[at + 1] - other[otherAt + 1];
    double z = one[at + 2] - other[otherAt + 2];
    return Math.sqrt(x * x + y * y + z * z);
  }
}
