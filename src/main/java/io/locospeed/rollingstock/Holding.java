package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;
import io.locospeed.train.Demand;

/** How a train is held at rest. */
public final class Holding {
  /** Room for a train that is heavier than nominal. */
  private static final double SLOPE_FACTOR = 1.5;

  /** What holds a train on level track, per kg. */
  private static final double LEVEL_N_PER_KG = 0.1;

  private Holding() {}

  /**
   * Sets the brakes that hold a train: the direct brake first, then the train brake. The motors
   * make up for brakes that are missing or not yet on.
   *
   * @param gradientN gravity along the track, above zero where it pulls the train back
   * @param frictionN what the friction brakes give now
   */
  public static void demand(Train train, double gradientN, double frictionN, Demand demand) {
    double holdN = SLOPE_FACTOR * Math.abs(gradientN) + LEVEL_N_PER_KG * train.consist().massKg();
    double trainMaxN = train.trainBrake().maxN();
    demand.directBrakeN =
        Math.min(holdN, Math.min(train.directBrake().maxN(), train.drive().adhesion().limitN(0)));
    demand.trainBrake = trainMaxN > 0 ? Math.min(1, (holdN - demand.directBrakeN) / trainMaxN) : 0;
    if (gradientN > train.consist().resistanceN(0) / 2) {
      double neededN = Math.min(gradientN, train.drive().maxTractionN(0));
      demand.forceN = Numbers.clamp(SLOPE_FACTOR * gradientN - frictionN, 0, neededN);
    } else {
      double shortN = 0.9 * holdN - frictionN;
      demand.forceN = 0 - Numbers.clamp(shortN, 0, train.drive().maxDynamicBrakeN(0));
    }
  }

  /** The same, once the brakes are fully on. */
  public static void settled(Train train, double gradientN, Demand demand) {
    demand(train, gradientN, 0, demand);
    demand(train, gradientN, train.frictionN(demand), demand);
  }
}
