package io.locospeed.control;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Demand;

/**
 * What the locomotive may be asked for in this cycle. It is set from the train, and then only cut.
 */
public final class ForceLimits {
  private final Train train;
  double tractionN;
  double dynamicN;
  double directN;

  public ForceLimits(Train train) {
    this.train = train;
  }

  public ForceLimits at(double speedMps) {
    tractionN = train.drive().maxTractionN(speedMps);
    dynamicN = train.drive().maxDynamicBrakeN(speedMps);
    directN = train.directServiceN(speedMps);
    return this;
  }

  double brakeN() {
    return dynamicN + directN;
  }

  void capTraction(double mostN) {
    tractionN = Numbers.clamp(mostN, 0, tractionN);
  }

  void capBrake(double mostN) {
    dynamicN = Numbers.clamp(mostN, 0, dynamicN);
    directN = Numbers.clamp(mostN - dynamicN, 0, directN);
  }

  /** The direct brake stands in for what is taken from the dynamic brake. */
  void capDynamicBrake(double mostN) {
    double lostN = dynamicN - Numbers.clamp(mostN, 0, dynamicN);
    dynamicN -= lostN;
    directN = max(directN, min(directN + lostN, train.directBrake().maxN()));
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
