package io.locospeed.authority;

/**
 * The room that the movement authority leaves for the bounds of the position and the speed. It is
 * never less than they are, and changes in steps, since each change builds the envelopes anew.
 */
final class Uncertainty {
  /** The room is this share more than a bound, and is cut once it is twice as much more. */
  private static final double SPARE = 0.1;

  private static final double SPARE_M = 0.5;
  private static final double SPARE_SHARE = 2e-4;

  private static final double SPARE_MPS = 0.01;

  private double positionM;
  private double speedShare;
  private double speedMps;
  private double redM;

  /** Follows the bounds, and says whether the room has changed. */
  boolean follow(double boundM, double boundShare, double boundMps) {
    double nextM = room(positionM, boundM, SPARE_M);
    double nextShare = room(speedShare, boundShare, SPARE_SHARE);
    double nextMps = room(speedMps, boundMps, SPARE_MPS);
    boolean changes = nextM != positionM || nextShare != speedShare || nextMps != speedMps;
    positionM = nextM;
    speedShare = nextShare;
    speedMps = nextMps;
    return changes;
  }

  /** The same for the further room before a red signal. */
  boolean followRed(double boundM) {
    double beforeM = redM;
    redM = room(redM, boundM, SPARE_M);
    return redM != beforeM;
  }

  double redM() {
    return redM;
  }

  private static double room(double now, double bound, double least) {
    double spare = SPARE * bound + least;
    return bound == 0 ? 0 : now >= bound && now <= bound + 2 * spare ? now : bound + spare;
  }

  boolean none() {
    return positionM == 0 && speedShare == 0 && speedMps == 0;
  }

  double positionM() {
    return positionM;
  }

  double speedShare() {
    return speedShare;
  }

  double speedMps() {
    return speedMps;
  }
}
