package io.locospeed.plant;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.physics.Numbers;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Energy;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import io.locospeed.route.Journey;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Each vehicle as a mass of its own. A step allocates nothing. */
final class MultiMassModel {
  /** A part of a step is no longer than this share of the quickest coupler's time constant. */
  private static final double PART_SHARE = 0.25;

  private final Couplers couplers;
  private final int parts;
  private final int count;
  private final LineLoad[] loads;
  private final double[] behindM;
  private final double[] massShares;
  private final double[] driveShares;

  /**
   * How the force is shared out that the leading locomotives give beyond the mean. It sums to zero.
   */
  private final double[] leadShares;

  private final double[] inertiasKg;
  private final double[] pushesN;
  private final double[] opposingN;

  /**
   * Where the head would be if every coupler ahead of a vehicle were in the middle of its slack.
   */
  private final double[] placesM;

  private final double[] speedsMps;
  private double drawN;
  private double buffN;

  MultiMassModel(Train train, Couplers couplers, Journey journey, double stepS) {
    Consist consist = train.consist();
    this.couplers = couplers;
    count = consist.count();
    loads = new LineLoad[count];
    behindM = new double[count];
    massShares = new double[count];
    driveShares = new double[count];
    inertiasKg = new double[count];
    leadShares = new double[count];
    pushesN = new double[count];
    opposingN = new double[count];
    placesM = new double[count];
    speedsMps = new double[count];
    int i = 0;
    double lengthM = 0;
    for (Vehicles group : consist.vehicles()) {
      LineLoad load = new LineLoad(journey, consist.oneOf(group));
      for (int k = 0; k < group.count(); k++, i++) {
        loads[i] = new LineLoad(load);
        behindM[i] = lengthM;
        lengthM += group.lengthM();
        massShares[i] = group.massKg() / consist.massKg();
        driveShares[i] = group.powered() ? group.massKg() / consist.part(true).massKg() : 0;
        double remote = consist.remoteShare();
        leadShares[i] =
            remote == 0
                ? 0
                : driveShares[i] * (i < consist.vehicles().get(0).count() ? 1 : 1 - 1 / remote);
        inertiasKg[i] = massShares[i] * consist.inertiaKg();
      }
    }
    double lightestKg = DoubleStream.of(inertiasKg).min().orElseThrow();
    double quickestPerS =
        2 * Math.sqrt(couplers.stiffnessNPerM() / lightestKg)
            + couplers.dampingNPerMps() / lightestKg;
    parts = (int) Math.ceil(stepS * quickestPerS / PART_SHARE);
  }

  /** Stands as another model of the same train does, slack and all. */
  void takeOver(MultiMassModel other) {
    System.arraycopy(other.placesM, 0, placesM, 0, count);
    System.arraycopy(other.speedsMps, 0, speedsMps, 0, count);
  }

  void place(double travelM, double speedMps) {
    Arrays.fill(placesM, travelM);
    Arrays.fill(speedsMps, speedMps);
  }

  /**
   * Moves on by one step.
   *
   * @param pullN the locomotives' traction
   * @param brakeN the locomotives' own brakes
   * @param windN shared out by mass
   * @param airShare the share of the train brake that takes effect
   */
  void step(
      double pullN,
      double brakeN,
      double windN,
      double emergencyN,
      Actuators air,
      double airShare,
      double stepS,
      Energy energy) {
    energy.kineticJ -= kineticJ();
    double leadPullN = max(0, air.leadingN()) - max(0, air.forceN());
    double leadBrakeN =
        max(0, -air.leadingN())
            - max(0, -air.forceN())
            + air.leadingDirectBrakeN()
            - air.directBrakeN();
    for (int i = 0; i < count; i++) {
      double speedMps = Math.abs(speedsMps[i]);
      double movedM = speedsMps[i] * stepS;
      double airN = massShares[i] * airShare * (air.trainBrakeAtN(behindM[i]) + emergencyN);
      loads[i].moveTo(placesM[i] - behindM[i] + movedM / 2);
      loads[i].book(energy, speedMps, movedM);
      pushesN[i] =
          driveShares[i] * pullN
              + leadShares[i] * leadPullN
              - massShares[i] * windN
              - loads[i].gradientN();
      opposingN[i] =
          loads[i].dragN(speedMps)
              + max(0, driveShares[i] * brakeN + leadShares[i] * leadBrakeN)
              + airN;
    }
    drawN = 0;
    buffN = 0;
    for (int part = 0; part < parts; part++) {
      move(stepS / parts);
    }
    energy.kineticJ += kineticJ();
  }

  /** Semi-implicit Euler, which neither feeds nor drains a spring. */
  private void move(double stepS) {
    double aheadN = 0;
    for (int i = 0; i < count; i++) {
      double behindN =
          i + 1 < count
              ? couplers.forceN(placesM[i] - placesM[i + 1], speedsMps[i] - speedsMps[i + 1])
              : 0;
      drawN = max(drawN, behindN);
      buffN = max(buffN, -behindN);
      double freeMps = speedsMps[i] + (pushesN[i] + aheadN - behindN) / inertiasKg[i] * stepS;
      speedsMps[i] = Numbers.slew(freeMps, 0, opposingN[i] / inertiasKg[i] * stepS);
      placesM[i] += speedsMps[i] * stepS;
      aheadN = behindN;
    }
  }

  private double kineticJ() {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += inertiasKg[i] * speedsMps[i] * speedsMps[i] / 2;
    }
    return sum;
  }

  double headM() {
    return placesM[0];
  }

  double headMps() {
    return speedsMps[0];
  }

  /** The most in any coupler during the last step. */
  double drawN() {
    return drawN;
  }

  double buffN() {
    return buffN;
  }
}
