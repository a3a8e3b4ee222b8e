package io.locospeed.rollingstock;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.train.Demand;
import java.util.stream.IntStream;

/**
 * A whole train. The controller gets the nominal one, and the plant the actual one.
 *
 * @param directBrake the locomotive's own friction brake
 * @param trainBrake the continuous brake of all the vehicles
 * @param limits the train's own limits on acceleration and deceleration
 */
public record Train(
    String name,
    Consist consist,
    double maxSpeedMps,
    Drive drive,
    FrictionBrake directBrake,
    FrictionBrake trainBrake,
    Comfort limits,
    Equipment equipment) {
  private static final double SPEEDING_UP_MPS2 = 0.05;
  private static final double FULL_SHARE = 0.95;

  /** One rigid mass, with no equipment. */
  public Train(
      String name,
      Consist consist,
      double maxSpeedMps,
      Drive drive,
      FrictionBrake directBrake,
      FrictionBrake trainBrake,
      Comfort limits) {
    this(name, consist, maxSpeedMps, drive, directBrake, trainBrake, limits, Equipment.NONE);
  }

  public Train {
    Numbers.require(maxSpeedMps > 0, "the top speed must be above zero");
  }

  /**
   * What the direct brake may give while running: as much as the dynamic brake has lost to fade, or
   * all it has on a locomotive with no other brake.
   */
  public double directServiceN(double speedMps) {
    if (equipment.rules().directBrakeAtRestOnly()) {
      return 0;
    }
    if (speedMps >= drive.fadeMps() && trainBrake.maxN() > 0) {
      return 0;
    }
    double unfadedN = drive.unfadedBrakeN(speedMps);
    if (unfadedN == 0 && trainBrake.maxN() == 0) {
      return min(directBrake.maxN(), drive.adhesion().limitN(speedMps));
    }
    return min(directBrake.maxN(), unfadedN - drive.maxDynamicBrakeN(speedMps));
  }

  /** The dynamic brake, with the direct brake filling in. */
  public double locomotiveBrakeN(double speedMps) {
    return drive.maxDynamicBrakeN(speedMps) + directServiceN(speedMps);
  }

  /** The same while the motors cannot brake, and the direct brake stands in for them. */
  public double standInBrakeN(double speedMps) {
    return min(runningDirectN(), locomotiveBrakeN(speedMps));
  }

  /** The most that the direct brake may give while the train moves. */
  public double runningDirectN() {
    return equipment.rules().directBrakeAtRestOnly() ? 0 : directBrake.maxN();
  }

  /**
   * Whether a force that gives this acceleration speeds the train up, or is all the traction that
   * there is.
   */
  public boolean pullsOn(double forceN, double speedMps, double accelMps2) {
    return forceN > Actuators.IDLE_N
        && (accelMps2 > SPEEDING_UP_MPS2 || forceN > FULL_SHARE * drive.maxTractionN(speedMps));
  }

  /** What a demand asks of the friction brakes. */
  public double frictionN(Demand demand) {
    return demand.directBrakeN + demand.trainBrake * trainBrake.maxN();
  }

  /**
   * From a demand to the first movement of the air brake at a place. Remote locomotives work the
   * brake pipe too.
   */
  public double airDelayS(AirBrake air, double fromHeadM) {
    return min(
        air.delayS(fromHeadM), air.delayS(consist.toRemoteM(fromHeadM)) + equipment.remoteDelayS());
  }

  /** The longest of those. */
  public double airDelayS(AirBrake air) {
    return IntStream.rangeClosed(0, 20)
        .mapToDouble(i -> airDelayS(air, consist.lengthM() * i / 20))
        .max()
        .orElseThrow();
  }

  /** How far the head's speed may swing about that of the whole train; zero with no couplers. */
  public double surgeMps() {
    return equipment.couplers() == null ? 0 : Couplers.SURGE_MPS;
  }

  /** The period of the train's stretching; zero with no couplers. */
  public double stretchingPeriodS() {
    Couplers couplers = equipment.couplers();
    return couplers == null ? 0 : couplers.periodS(consist);
  }

  /** Every brake that is used while running. */
  public double serviceBrakeN(double speedMps) {
    return locomotiveBrakeN(speedMps) + sureTrainBrakeN();
  }

  /** The train brake that is counted on, even if its reservoirs have had no time to recharge. */
  public double sureTrainBrakeN() {
    AirBrake air = equipment.airBrake();
    return trainBrake.maxN() * (air == null ? 1 : air.reserve());
  }

  public Train withName(String other) {
    return new Train(
        other, consist, maxSpeedMps, drive, directBrake, trainBrake, limits, equipment);
  }

  public Train withConsist(Consist other) {
    return new Train(name, other, maxSpeedMps, drive, directBrake, trainBrake, limits, equipment);
  }

  public Train withLimits(Comfort other) {
    return new Train(name, consist, maxSpeedMps, drive, directBrake, trainBrake, other, equipment);
  }

  public Train withEquipment(Equipment more) {
    return new Train(name, consist, maxSpeedMps, drive, directBrake, trainBrake, limits, more);
  }

  public Train withDrive(Drive other) {
    return new Train(name, consist, maxSpeedMps, other, directBrake, trainBrake, limits, equipment);
  }

  public Train withTrainBrake(FrictionBrake other) {
    return new Train(name, consist, maxSpeedMps, drive, directBrake, other, limits, equipment);
  }

  /** The share of the train's weight, and so of its train brake, that is on the driven wheels. */
  public double drivenShare() {
    return Math.min(1, drive.adhesion().massKg() / consist.massKg());
  }
}
