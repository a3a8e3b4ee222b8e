package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;

/**
 * What joins each vehicle to the next: free play, and then a spring with a damper.
 *
 * @param slackM from just pushing to just pulling
 */
public record Couplers(
    double slackM, double stiffnessNPerM, double dampingNPerMps, double maxDrawN, double maxBuffN) {
  /** Assumed: screw couplings with side buffers. The draw limit is half their breaking load. */
  public static final Couplers SCREW = new Couplers(0.02, 1e7, 3e5, 425e3, 400e3);

  /** The head runs this much faster than the train as a whole when slack runs in. */
  public static final double SURGE_MPS = 0.3;

  public Couplers {
    Numbers.require(
        stiffnessNPerM > 0 && slackM >= 0 && dampingNPerMps >= 0, "couplers need a stiffness");
  }

  /** The force at a stretch from the middle of the slack. Draw is above zero, and buff below. */
  public double forceN(double stretchM, double openingMps) {
    double springM = Math.abs(stretchM) - slackM / 2;
    if (springM < 0) {
      return 0;
    }
    double forceN = Math.copySign(stiffnessNPerM * springM, stretchM) + dampingNPerMps * openingMps;
    // Across slack, a damper cannot hold on to a vehicle that is moving away.
    return slackM > 0 && forceN * stretchM < 0 ? 0 : forceN;
  }

  /** The period of a train's slowest stretching: the time that a wave takes there and back. */
  public double periodS(Consist consist) {
    return 2 * Math.sqrt(consist.count() * consist.inertiaKg() / stiffnessNPerM);
  }
}
