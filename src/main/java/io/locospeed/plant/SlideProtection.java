package io.locospeed.plant;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;

/**
 * Limits every brake by adhesion. The driven axles carry the dynamic brake, the direct brake and
 * their share of the train brake, behind a valve that is vented while they slide. The other axles
 * are not modelled one by one, and give a fixed share of what the rail bears. Allocates nothing.
 */
final class SlideProtection {
  /** Assumed: the valve vents above this slide, and refills under a quarter of it. */
  private static final double SLIDE_MPS = 3 * Units.KMH;

  private static final double SLIDE_SHARE = 0.02;
  private static final double REFILL_SHARE = 0.25;

  /** Assumed: how long the valve takes to vent a brake wholly, and to refill it. */
  private static final double VENT_S = 0.15;

  private static final double REFILL_S = 0.6;

  /** Assumed: the share of the peak adhesion that a protected axle uses on average. */
  private static final double EFFICIENCY = 0.9;

  private final Rail rail;
  private final double poweredLengthM;
  private final double ceiling;
  private final double drivenKg;
  private double trailingKg;
  private double drivenShare;
  private boolean venting;
  private double valve = 1;
  private double driven = 1;
  private double trailing = 1;

  SlideProtection(Train train, Conditions conditions, Direction direction) {
    poweredLengthM = train.consist().poweredLengthM();
    rail = new Rail(conditions, direction, train.consist().lengthM() - poweredLengthM);
    ceiling =
        min(
            train.drive().adhesion().ceiling(),
            max(Conditions.DRY_RAIL, conditions.railAdhesion()));
    drivenKg = train.drive().adhesion().massKg();
    weigh(train.consist().massKg());
  }

  /** Takes the whole train's mass. */
  void weigh(double massKg) {
    drivenShare = min(1, drivenKg / massKg);
    trailingKg = (1 - drivenShare) * massKg;
  }

  /** Works the valve, for driven wheels that turn so much slower than the train runs. */
  void watch(double slideMps, double speedMps, double stepS) {
    double thresholdMps = SLIDE_MPS + SLIDE_SHARE * speedMps;
    venting = slideMps > (venting ? REFILL_SHARE : 1) * thresholdMps;
    valve = Numbers.clamp(valve + (venting ? -stepS / VENT_S : stepS / REFILL_S), 0, 1);
  }

  /**
   * Works out what is left of each brake.
   *
   * @param locomotiveN the dynamic and the direct brake
   * @param peakN the most that the driven wheels hold; infinite while their slide is modelled
   */
  void limit(double locomotiveN, double trainBrakeN, double peakN, double travelM) {
    double drivenN = locomotiveN + drivenShare * trainBrakeN;
    double mostN = min(peakN, ceiling * drivenKg * Units.G);
    driven = valve * drivenN > mostN ? mostN / drivenN : valve;
    trailing = 1;
    if (trainBrakeN > 0 && trailingKg > 0) {
      double adhesion = min(ceiling, rail.adhesionAt(travelM - poweredLengthM));
      trailing =
          min(1, EFFICIENCY * adhesion * trailingKg * Units.G / ((1 - drivenShare) * trainBrakeN));
    }
  }

  /** The share of the dynamic and the direct brake that is left. */
  double locomotiveShare() {
    return driven;
  }

  /** The share of the train brake that is left. */
  double trainBrakeShare() {
    return drivenShare * driven + (1 - drivenShare) * trailing;
  }

  /** The share of the train brake that acts on the driven wheels. */
  double trainBrakeOnDrivenShare() {
    return drivenShare * driven;
  }

  /** Whether any brake is being cut back. */
  boolean acts() {
    return driven < 1 || trailing < 1;
  }
}
