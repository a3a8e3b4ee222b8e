package io.locospeed.control.allocation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Demand;

/**
 * What the locomotive may be asked for in this cycle. It is set from the train, and then only cut.
 */
public final class ForceLimits {
  /** The envelopes are not worked out again for a speed this near the last. */
  private static final double SAME_MPS = 0.004;

  private final Train train;
  private double envelopeMps = Double.NaN;
  private double fullTractionN;
  private double fullDynamicN;
  private double fullDirectN;
  private double tractionN;
  double dynamicN;
  double directN;

  /** What the brakes will give once the motors' pause is over. */
  double lastingBrakeN;

  public ForceLimits(Train train) {
    this.train = train;
  }

  public ForceLimits at(double speedMps) {
    if (!(Math.abs(speedMps - envelopeMps) < SAME_MPS)) {
      envelopeMps = speedMps;
      fullTractionN = train.drive().maxTractionN(speedMps);
      fullDynamicN = train.drive().maxDynamicBrakeN(speedMps);
      fullDirectN = train.directServiceN(speedMps);
    }
    tractionN = fullTractionN;
    dynamicN = fullDynamicN;
    directN = fullDirectN;
    return this;
  }

  public double tractionN() {
    return tractionN;
  }

  public double brakeN() {
    return dynamicN + directN;
  }

  public void capTraction(double mostN) {
    tractionN = Numbers.clamp(mostN, 0, tractionN);
  }

  public void capBrake(double mostN) {
    dynamicN = Numbers.clamp(mostN, 0, dynamicN);
    directN = Numbers.clamp(mostN - dynamicN, 0, directN);
  }

  /** The direct brake stands in for what is taken from the dynamic brake. */
  public void capDynamicBrake(double mostN) {
    double lostN = dynamicN - Numbers.clamp(mostN, 0, dynamicN);
    dynamicN -= lostN;
    directN = max(directN, min(directN + lostN, train.runningDirectN()));
  }

  /** The same for a long stretch, over which the direct brake would overheat the wheels. */
  public void capDynamicBrakeAlone(double mostN) {
    dynamicN = Numbers.clamp(mostN, 0, dynamicN);
  }

  /**
   * Shares a force out. The dynamic brake comes first, then the direct brake, then the train brake.
   */
  public void split(double totalN, Demand demand) {
    demand.forceN = Numbers.clamp(totalN, 0 - dynamicN, tractionN);
    double restN = max(0, demand.forceN - totalN);
    double trainMaxN = train.trainBrake().maxN();
    demand.directBrakeN = min(restN, directN);
    demand.trainBrake =
        restN > directN && trainMaxN > 0 ? min(1, (restN - demand.directBrakeN) / trainMaxN) : 0;
  }
}
