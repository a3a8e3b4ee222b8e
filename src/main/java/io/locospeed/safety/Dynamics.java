package io.locospeed.safety;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.DelayLine;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import org.jspecify.annotations.Nullable;

/**
 * What the train can physically do under the demands that it was really given. It also measures how
 * much of its brakes the train has, which a failed brake, poor rail or a load all lower.
 */
final class Dynamics {
  /** Assumed: a force may be this much larger than nominal, for the train's mass. */
  private static final double FORCE_FACTOR = 1.5;

  /** Assumed: wind and a map that is 5‰ off. */
  private static final double UNKNOWN_MPS2 = 0.05;

  /** The brakes are measured above this speed and this nominal deceleration. */
  private static final double MEASURED_MPS = 2;

  private static final double MEASURED_MPS2 = 0.1;

  /**
   * The measurement has this memory, and counts once the brakes should have taken off this speed.
   */
  private static final double MEMORY_S = 4;

  private static final double EVIDENCE_MPS = 0.5;

  /** Brakes that give this share, with the benefit of the doubt, are sound. */
  private static final double SOUND_SHARE = 0.88;

  /** A braking of this share of another tests the same brakes. */
  private static final double COMPARABLE_SHARE = 0.8;

  /** One dead brake says little of the others, so this share is always counted on. */
  private static final double LEAST_STRENGTH = 0.25;

  /** The motors' pause is kept this much longer than nominal. */
  private static final double PAUSE_SPARE_S = 1;

  /** What the nominal train will be giving when the next demand reaches it. */
  final Actuators actuators;

  private final Train train;
  private final LineLoad load;
  private final double delayS;
  private final double seenLagS;
  private final double surgeMps;
  private double massScale = 1;
  private double idleS = Double.POSITIVE_INFINITY;

  /** The forces, with the lag that the measured acceleration has. */
  private double seenTractionN;

  private double seenBrakeN;

  /** The same with the delay as a dead time, since a lag would have a brake act before it can. */
  private final @Nullable DelayLine delayed;

  private double dueTractionN;
  private double dueBrakeN;
  private double leastGradientN;
  private double mostGradientN;
  private double nominalMps;
  private double measuredMps;
  private double unknownMps;
  private double strength = 1;

  /** The nominal deceleration of the hardest braking that has shown that strength. */
  private double testedMps2;

  private double betterS;

  /**
   * A reading shows a demand after the delay, and the measured acceleration after a further lag.
   */
  Dynamics(Train train, Journey journey, double delayS, double filterLagS) {
    this.train = train;
    this.delayS = delayS;
    seenLagS = delayS + filterLagS;
    surgeMps = train.surgeMps();
    delayed = delayS > 0 ? new DelayLine(delayS) : null;
    actuators = new Actuators(train);
    load = new LineLoad(journey, train.consist());
  }

  /** Starts from the forces that a train has when it is handed over. */
  void settle(Demand demand, double speedMps) {
    actuators.settle(demand, speedMps);
    seenTractionN = tractionN();
    seenBrakeN = brakeN();
    dueTractionN = seenTractionN;
    dueBrakeN = seenBrakeN;
    if (delayed != null) {
      delayed.fill(dueTractionN, dueBrakeN, 0);
    }
  }

  /** Follows the last demand for a step. */
  void advance(Demand demand, double speedMps, double knownMassScale, double stepS) {
    massScale = knownMassScale;
    actuators.advance(demand, speedMps, stepS);
    idleS = max(actuators.forceN(), actuators.leadingN()) > Actuators.IDLE_N ? 0 : idleS + stepS;
    double share = Numbers.lagShare(stepS, seenLagS);
    seenTractionN += (tractionN() - seenTractionN) * share;
    seenBrakeN += (brakeN() - seenBrakeN) * share;
    if (delayed == null) {
      dueTractionN = seenTractionN;
      dueBrakeN = seenBrakeN;
    } else {
      delayed.advance(tractionN(), brakeN(), 0, stepS);
      double filtered = Numbers.lagShare(stepS, seenLagS - delayS);
      dueTractionN += (delayed.output(0) - dueTractionN) * filtered;
      dueBrakeN += (delayed.output(1) - dueBrakeN) * filtered;
    }
  }

  /** Takes the gradient at the front. A train that is lost may be on any that the front has met. */
  void moveTo(double frontM, boolean lost) {
    load.moveTo(frontM);
    leastGradientN =
        min(
            lost ? leastGradientN : Double.POSITIVE_INFINITY,
            load.gradientN() - load.unknownGradientN());
    mostGradientN =
        max(
            lost ? mostGradientN : Double.NEGATIVE_INFINITY,
            load.gradientN() + load.unknownGradientN());
  }

  /**
   * Compares the measured acceleration with the brakes that should be on. A change of speed may be
   * wrong by the rounding of the reading, and by the swing of the head.
   */
  void measure(double speedMps, double accelMps2, double roundingMps, double stepS) {
    double nominalMps2 = dueBrakeN / inertiaKg();
    if (speedMps < MEASURED_MPS || nominalMps2 < MEASURED_MPS2) {
      return;
    }
    double loadN = massScale * leastGradientN + load.dragN(speedMps);
    double kept = 1 - Numbers.lagShare(stepS, MEMORY_S);
    nominalMps = kept * nominalMps + nominalMps2 * stepS;
    measuredMps = kept * measuredMps + ((dueTractionN - loadN) / inertiaKg() - accelMps2) * stepS;
    unknownMps = kept * unknownMps + UNKNOWN_MPS2 * stepS;
    if (nominalMps < EVIDENCE_MPS) {
      return;
    }
    double share =
        measuredMps + unknownMps + roundingMps + surgeMps > SOUND_SHARE * nominalMps
            ? 1
            : max(LEAST_STRENGTH, measuredMps / nominalMps);
    // A light braking says nothing of a weakness that a harder one has shown, unless it gives more.
    boolean better =
        share >= strength
            && (nominalMps2 > COMPARABLE_SHARE * testedMps2
                || share * nominalMps2 > strength * testedMps2);
    betterS = better ? betterS + stepS : 0;
    if (share < strength || betterS > MEMORY_S) {
      testedMps2 = share < 1 ? max(nominalMps2, testedMps2) : 0;
      strength = share;
    }
  }

  /** Whether the model has lost its numbers. Each comparison with it would then pass. */
  boolean broken() {
    return !Double.isFinite(seenBrakeN + seenTractionN);
  }

  /** The share of the nominal brakes that the train was last seen to have. */
  double strength() {
    return strength;
  }

  /** The share of the full service brake that gives a deceleration here. */
  double shareFor(double decelMps2, double speedMps) {
    return (decelMps2 * inertiaKg() - min(0, massScale * leastGradientN))
        / train.serviceBrakeN(speedMps);
  }

  /** The highest acceleration, if this share of the brakes acts. */
  double mostMps2(double brakeShare) {
    return UNKNOWN_MPS2
        + (FORCE_FACTOR * max(seenTractionN, tractionN())
                - brakeShare * min(seenBrakeN, brakeN())
                - massScale * leastGradientN)
            / inertiaKg();
  }

  /** The lowest acceleration. Under zero speed the brakes hold the train, with this share. */
  double leastMps2(double speedMps, double brakeShare) {
    double opposingN =
        speedMps > 0
            ? FORCE_FACTOR * (max(seenBrakeN, brakeN()) + load.dragN(speedMps))
            : -brakeShare * brakeN();
    return -UNKNOWN_MPS2 - (opposingN + massScale * mostGradientN) / inertiaKg();
  }

  /** What the speed gains before the next demand takes effect. */
  double gainMps(double accelMps2) {
    double comingN = tractionN() - brakeN() - (seenTractionN - seenBrakeN);
    return delayS * (accelMps2 + comingN / inertiaKg() * (1 - delayS / (2 * seenLagS)));
  }

  /** The nominal acceleration under a force of the motors alone. */
  double accelMps2(double forceN, double speedMps) {
    return (forceN - massScale * load.gradientN() - load.dragN(speedMps)) / inertiaKg();
  }

  /**
   * The force on the rims, as a share of the weight on the driven wheels. It is below zero in
   * braking.
   */
  double adhesionUsed() {

    return (actuators.forceN()
            - actuators.directBrakeN()
            - train.drivenShare() * actuators.trainBrakeN())
        / (train.drive().adhesion().massKg() * Units.G);
  }

  /** Whether the motors have pulled too lately to brake. */
  boolean pausing() {
    return train.equipment().brakePauseS() > 0 && pauseLeftS() > 0;
  }

  double pauseLeftS() {
    return train.equipment().brakePauseS() + train.equipment().deadTimeS() + PAUSE_SPARE_S - idleS;
  }

  private double tractionN() {
    return max(0, actuators.forceN());
  }

  private double brakeN() {
    return max(0, -actuators.forceN()) + actuators.frictionBrakeN();
  }

  private double inertiaKg() {
    return massScale * train.consist().inertiaKg();
  }
}
