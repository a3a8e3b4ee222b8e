package io.locospeed.route;

/**
 * A speed and an acceleration at each of some rising travel positions. Only its maker changes its
 * arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Read in every cycle, and never compared.
public record SpeedCurve(double[] knotsM, double[] speedsMps, double[] accelsMps2) {
  /** A plan never keeps a train from leaving a stop, or from drawing up to one. */
  private static final double LEAST_GUIDE_MPS = 0.5;

  static SpeedCurve guide(PlannedTrajectory.Node[] nodes, double[] placesM) {
    double[] speedsMps = new double[nodes.length];
    double[] accelsMps2 = new double[nodes.length];
    for (int i = nodes.length - 1; i >= 0; i--) {
      speedsMps[i] = Math.max(LEAST_GUIDE_MPS, nodes[i].speedMps());
      if (i + 1 < nodes.length && nodes[i].phase() == Phase.POWER) {
        speedsMps[i] = Math.max(speedsMps[i], speedsMps[i + 1]);
      } else if (i + 1 < nodes.length) {
        accelsMps2[i] =
            accel(
                speedsMps[i],
                Math.max(LEAST_GUIDE_MPS, nodes[i + 1].speedMps()),
                placesM[i + 1] - placesM[i]);
      }
    }
    return new SpeedCurve(placesM, speedsMps, accelsMps2);
  }

  private static double accel(double fromMps, double toMps, double overM) {
    return (toMps * toMps - fromMps * fromMps) / (2 * overM);
  }
}
