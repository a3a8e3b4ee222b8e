package io.locospeed.replay;

import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Energy;

/**
 * The figures of a drive, taken in the same way from the log and from the plant: at the log's rows.
 */
public final class DriveFigures {
  /** A log's noise would swamp the jerk over any shorter time. */
  static final double JERK_STEP_S = 2;

  private static final double JERK_FROM_MPS = 1 * Units.KMH;

  public double overspeedMps;
  double jerkMps3;
  public final Energy energy = new Energy();

  private double lastS = Double.NaN;
  private double lastPowerW;
  private double markS = Double.NaN;
  private double markMps;
  private double markAccel;
  private double markStepS;

  /** After a gap nothing is carried over. */
  public void restart() {
    lastS = Double.NaN;
    markS = Double.NaN;
  }

  public void add(double timeS, double speedMps, double forceN, double limitMps) {
    overspeedMps = Math.max(overspeedMps, speedMps - limitMps);
    double powerW = forceN * speedMps;
    double workJ = (powerW + lastPowerW) / 2 * (timeS - lastS);
    energy.tractionJ += workJ > 0 ? workJ : 0;
    energy.dynamicBrakeJ -= workJ < 0 ? workJ : 0;
    lastS = timeS;
    lastPowerW = powerW;

    double stepS = timeS - markS;
    if (!(stepS < JERK_STEP_S - 1e-6)) {
      double accel =
          speedMps > JERK_FROM_MPS && markMps > JERK_FROM_MPS
              ? (speedMps - markMps) / stepS
              : Double.NaN;
      double jerk = Math.abs(accel - markAccel) / ((stepS + markStepS) / 2);
      jerkMps3 = jerk > jerkMps3 ? jerk : jerkMps3;
      markS = timeS;
      markMps = speedMps;
      markAccel = accel;
      markStepS = stepS;
    }
  }
}
