package io.locospeed.route;

import java.util.stream.Stream;

/**
 * A speed and an acceleration at each of some rising travel positions. Nobody changes its arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Read in every cycle, and never compared.
public record SpeedCurve(double[] knotsM, double[] speedsMps, double[] accelsMps2) {
  /**
   * Neither of a trajectory's curves keeps a train from leaving a stop, or from drawing up to one.
   */
  private static final double CRAWL_MPS = 0.5;

  static SpeedCurve guide(PlannedTrajectory.Node[] nodes, double[] placesM) {
    double[] speedsMps = new double[nodes.length];
    double[] accelsMps2 = new double[nodes.length];
    for (int i = nodes.length - 1; i >= 0; i--) {
      speedsMps[i] = Math.max(CRAWL_MPS, nodes[i].speedMps());
      if (i + 1 < nodes.length && nodes[i].phase() == Phase.POWER) {
        speedsMps[i] = Math.max(speedsMps[i], speedsMps[i + 1]);
      } else if (i + 1 < nodes.length) {
        accelsMps2[i] =
            accel(
                speedsMps[i],
                Math.max(CRAWL_MPS, nodes[i + 1].speedMps()),
                placesM[i + 1] - placesM[i]);
      }
    }
    return new SpeedCurve(placesM, speedsMps, accelsMps2);
  }

  static SpeedCurve safe(PlannedTrajectory.Node[] nodes, double[] placesM) {
    double[] speedsMps =
        Stream.of(nodes).mapToDouble(node -> Math.max(CRAWL_MPS, node.safeMps())).toArray();
    double[] accelsMps2 = new double[nodes.length];
    for (int i = 0; i + 1 < nodes.length; i++) {
      accelsMps2[i] =
          Math.min(0, accel(speedsMps[i], speedsMps[i + 1], placesM[i + 1] - placesM[i]));
    }
    return new SpeedCurve(placesM, speedsMps, accelsMps2);
  }

  private static double accel(double fromMps, double toMps, double overM) {
    return (toMps * toMps - fromMps * fromMps) / (2 * overM);
  }
}
