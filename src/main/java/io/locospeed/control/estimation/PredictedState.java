package io.locospeed.control.estimation;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.profile.LineLoad;

/**
 * The train as it will be some time after the next demand has taken effect. Each user has its own.
 */
public final class PredictedState {
  /** From the last reading. */
  public double aheadS;

  public double travelM;
  public double speedMps;

  /** The nominal resistance and gradient there, and the gradient alone. */
  public double loadN;

  public double gradientN;

  /** Extrapolates an estimate at its acceleration, for so long beyond its delay. */
  public void extrapolate(Estimate from, double forS, LineLoad load) {
    aheadS = from.delayS + forS;
    speedMps = max(0, from.effectiveSpeedMps + from.effectiveAccelMps2 * forS);
    travelM = from.effectiveTravelM + (from.effectiveSpeedMps + speedMps) / 2 * forS;
    load.moveTo(travelM);
    loadN = load.totalN(speedMps);
    gradientN = load.gradientN();
  }
}
