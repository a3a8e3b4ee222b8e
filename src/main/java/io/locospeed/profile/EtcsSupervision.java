package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.EtcsStatus;
import io.locospeed.route.Journey;
import io.locospeed.route.LimitKind;
import io.locospeed.route.Section;
import io.locospeed.train.Sample;
import java.util.List;

/**
 * Compares a train's speed with the limits of ETCS, as an on-board unit does. Places are travel
 * positions. For one thread; it allocates only to grow.
 */
public final class EtcsSupervision {
  private static final double REACH_M = 15_000;

  /** Assumed: the acceleration is taken from the speed, with this lag. */
  private static final double ACCEL_LAG_S = 1.5;

  private static final int BISECTIONS = 14;

  private final Etcs etcs;
  private final EtcsCurves curves;
  private final SpeedLimits line;
  private final SpeedLimits limits;
  private final double lengthM;
  private double lastS = Double.NaN;
  private double travelM;
  private double speedMps;
  private double accelMps2;
  private double authorityM;
  private double targetM;
  private double targetMps;
  private boolean standsIn;

  public EtcsSupervision(Etcs etcs, Journey journey, Train train) {
    this.etcs = etcs;
    lengthM = train.consist().lengthM();
    curves = new EtcsCurves(etcs, journey, lengthM);
    line = SpeedLimits.of(journey.withoutSignals(), train);
    limits = SpeedLimits.of(journey.withoutSignals(), train);
  }

  /** Takes the temporary restrictions that are in force, in place of the last ones. */
  public void restrict(List<Section> restrictions) {
    limits.set(line);
    for (int i = 0; i < restrictions.size(); i++) {
      Section one = restrictions.get(i);
      limits.lower(one.fromM(), one.toM() + lengthM, one.value(), LimitKind.RESTRICTION);
    }
  }

  /**
   * Takes a reading, and says how the train stands.
   *
   * @param endM the end of authority; may be infinite
   * @param automatic whether an ATO drives, for which only the emergency brake guards a target
   */
  public EtcsStatus observe(
      double timeS, double atM, double trainMps, double endM, boolean automatic) {
    double stepS = timeS - lastS;
    accelMps2 =
        stepS > 0
            ? accelMps2
                + ((trainMps - speedMps) / stepS - accelMps2) * Numbers.lagShare(stepS, ACCEL_LAG_S)
            : stepS == 0 ? accelMps2 : 0;
    lastS = timeS;
    travelM = atM;
    speedMps = trainMps;
    authorityM = endM;
    EtcsStatus status = over(limits.at(atM));
    for (int i = limits.indexAt(atM) + 1; limits.fromM(i) < min(endM, atM + REACH_M); i++) {
      if (limits.limitMps(i) < min(speedMps, limits.limitMps(i - 1))) {
        // A lower limit allows as much before it as under it.
        EtcsStatus most = over(limits.limitMps(i));
        EtcsStatus before = before(limits.fromM(i), limits.limitMps(i), automatic);
        status =
            status.or(
                before.compareTo(most) < 0
                    ? before
                    : automatic && most != EtcsStatus.EMERGENCY_BRAKE
                        ? EtcsStatus.INDICATION
                        : most);
      }
    }
    if (endM < atM + REACH_M && speedMps > 0) {
      boolean released = atM > curves.aim(endM, 0, etcs.releaseMps(), 0).sbiM();
      status =
          status.or(
              atM > endM || (released && speedMps > etcs.releaseMps())
                  ? EtcsStatus.EMERGENCY_BRAKE
                  : speedMps > etcs.releaseMps()
                      ? before(endM, 0, automatic)
                      : released ? EtcsStatus.INDICATION : EtcsStatus.NORMAL);
    }
    standsIn = status == EtcsStatus.SERVICE_BRAKE && !etcs.serviceBrakeInterface();
    return standsIn ? EtcsStatus.EMERGENCY_BRAKE : status;
  }

  /** Whether the last status was the emergency brake in place of a missing service brake. */
  public boolean standsIn() {
    return standsIn;
  }

  private EtcsStatus over(double limitMps) {
    double overMps = speedMps - limitMps;
    return overMps > Etcs.emergencyMarginMps(limitMps)
        ? EtcsStatus.EMERGENCY_BRAKE
        : overMps > Etcs.serviceMarginMps(limitMps)
            ? EtcsStatus.SERVICE_BRAKE
            : overMps > Etcs.warningMarginMps(limitMps)
                ? EtcsStatus.WARNING
                : overMps > 0 ? EtcsStatus.OVERSPEED : EtcsStatus.NORMAL;
  }

  private EtcsStatus before(double atM, double limitMps, boolean automatic) {
    curves.aim(atM, limitMps, speedMps, accelMps2);
    if (travelM > curves.ebiM()) {
      return EtcsStatus.EMERGENCY_BRAKE;
    }
    if (travelM <= curves.indicationM()) {
      return EtcsStatus.NORMAL;
    }
    return automatic || travelM <= curves.permittedM()
        ? EtcsStatus.INDICATION
        : travelM > curves.sbiM()
            ? EtcsStatus.SERVICE_BRAKE
            : travelM > curves.warningM() ? EtcsStatus.WARNING : EtcsStatus.OVERSPEED;
  }

  /**
   * The speed above which the train would have a status, where it was last read. That for an
   * overspeed is the permitted speed, and none is under the release speed.
   */
  public double speedMps(EtcsStatus status) {
    double limitMps = limits.at(travelM);
    double lowestMps = limitMps + marginMps(status, limitMps);
    double nearestM = Double.POSITIVE_INFINITY;
    targetM = Double.NaN;
    targetMps = Double.NaN;
    for (int i = limits.indexAt(travelM) + 1; ; i++) {
      boolean end = !(limits.fromM(i) < authorityM);
      double atM = end ? authorityM : limits.fromM(i);
      double aimMps = end ? 0 : limits.limitMps(i);
      if (atM < travelM + REACH_M
          && aimMps < limitMps
          && (end || aimMps < limits.limitMps(i - 1))) {
        // The target that is shown is the one whose curve the train meets first.
        double meetsM = curves.aim(atM, aimMps, max(speedMps, aimMps), accelMps2).permittedM();
        if (meetsM < nearestM) {
          nearestM = meetsM;
          targetM = atM;
          targetMps = aimMps;
        }
        lowestMps =
            under(
                status,
                atM,
                aimMps,
                end ? etcs.releaseMps() : aimMps + marginMps(status, aimMps),
                lowestMps);
      }
      if (end || atM > travelM + REACH_M) {
        return lowestMps;
      }
    }
  }

  private double under(
      EtcsStatus status, double atM, double aimMps, double floorMps, double mostMps) {
    if (floorMps >= mostMps || meetsM(status, atM, aimMps, mostMps) >= travelM) {
      return mostMps;
    }
    if (aimMps == 0 && travelM > curves.aim(atM, 0, floorMps, 0).sbiM()) {
      return floorMps;
    }
    double lowMps = floorMps;
    double highMps = mostMps;
    for (int i = 0; i < BISECTIONS; i++) {
      double mps = (lowMps + highMps) / 2;
      boolean clear = meetsM(status, atM, aimMps, mps) >= travelM;
      lowMps = clear ? mps : lowMps;
      highMps = clear ? highMps : mps;
    }
    return lowMps;
  }

  private double meetsM(EtcsStatus status, double atM, double aimMps, double mps) {
    curves.aim(atM, aimMps, mps, accelMps2);
    return status == EtcsStatus.EMERGENCY_BRAKE
        ? curves.ebiM()
        : status == EtcsStatus.SERVICE_BRAKE
            ? curves.sbiM()
            : status == EtcsStatus.WARNING ? curves.warningM() : curves.permittedM();
  }

  private static double marginMps(EtcsStatus status, double limitMps) {
    return status == EtcsStatus.EMERGENCY_BRAKE
        ? Etcs.emergencyMarginMps(limitMps)
        : status == EtcsStatus.SERVICE_BRAKE
            ? Etcs.serviceMarginMps(limitMps)
            : status == EtcsStatus.WARNING ? Etcs.warningMarginMps(limitMps) : 0;
  }

  /** Fills in a row's speeds. */
  public void describe(Sample sample) {
    sample.etcsWarningMps = speedMps(EtcsStatus.WARNING);
    sample.etcsServiceMps = speedMps(EtcsStatus.SERVICE_BRAKE);
    sample.etcsEmergencyMps = speedMps(EtcsStatus.EMERGENCY_BRAKE);
    sample.etcsPermittedMps = speedMps(EtcsStatus.OVERSPEED);
  }

  /**
   * Of the last speed that was asked for: the place of the most restrictive target; NaN if there is
   * none.
   */
  public double targetM() {
    return targetM;
  }

  public double targetMps() {
    return targetMps;
  }

  public double releaseMps() {
    return etcs.releaseMps();
  }
}
