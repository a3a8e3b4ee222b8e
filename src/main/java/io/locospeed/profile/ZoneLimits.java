package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import io.locospeed.route.Zone;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What the zones of a line leave of a train's forces, over the travel position of its head. For one
 * thread; it allocates only when a zone is announced.
 */
public final class ZoneLimits {
  /** Assumed: motors give more than they are asked for, so only this share of a limit is used. */
  public static final double USABLE_SHARE = 0.87;

  /** Assumed: wheel slide protection uses this share of the adhesion, and traction no more. */
  private static final double ADHESION_SHARE = 0.9;

  /** A force is down to its limit this long before the head enters. */
  private static final double EARLY_S = 1.5;

  /** Under this speed a limit of power leaves more than any train can pull. */
  private static final double LEAST_MPS = 0.1;

  private final Train train;
  private final Direction direction;
  private final double lengthM;
  private final double earlyS;

  /** In the route's own coordinate. The announced ones come after the route's. */
  private final List<Zone> zones;

  private final int fixed;

  public ZoneLimits(Journey journey, Train train) {
    this.train = train;
    direction = journey.direction();
    lengthM = train.consist().lengthM();
    earlyS = EARLY_S + 6 * train.drive().lagS() + train.equipment().remoteDelayS();
    zones = new ArrayList<>(journey.route().zones());
    fixed = zones.size();
  }

  /** Takes the place of the announced zone with the same ends. An infinite adhesion lifts it. */
  public void announce(Section adhesion) {
    zones.subList(fixed, zones.size()).removeIf(zone -> zone.section().hasSameEnds(adhesion));
    if (Double.isFinite(adhesion.value())) {
      zones.add(new Zone(Zone.Kind.ADHESION, adhesion));
    }
  }

  public List<Zone> all() {
    return List.copyOf(zones);
  }

  public boolean isEmpty() {
    return zones.isEmpty();
  }

  /** The places of the head at which a limit begins or ends. */
  public DoubleStream edgesM() {
    return zones.stream().flatMapToDouble(zone -> DoubleStream.of(fromM(zone), toM(zone)));
  }

  /** The most traction here; infinite outside any zone. */
  public double tractionN(double travelM, double speedMps) {
    return tractionN(travelM, travelM, speedMps, Double.POSITIVE_INFINITY);
  }

  /** The same for a head between two places, whose force can fall at this rate before a zone. */
  public double tractionN(double rearM, double frontM, double speedMps, double rateNPerS) {
    return min(
        least(Zone.Kind.POWER, 1 / max(LEAST_MPS, speedMps), rearM, frontM, speedMps, rateNPerS),
        gripN(rearM, frontM, speedMps, rateNPerS));
  }

  /** The traction to ask for. The margin never takes a diesel's first notch. */
  public double usableTractionN(double rearM, double frontM, double speedMps, double rateNPerS) {
    double mostN = tractionN(rearM, frontM, speedMps, rateNPerS);
    Notches notches = train.equipment().notches();
    double firstN = notches == null ? 0 : notches.forceN(1, train.drive().maxTractionN(speedMps));
    return max(USABLE_SHARE * mostN, firstN <= mostN ? firstN : 0);
  }

  public double dynamicBrakeN(double travelM) {
    return dynamicBrakeN(travelM, travelM, 0, Double.POSITIVE_INFINITY);
  }

  public double dynamicBrakeN(double rearM, double frontM, double speedMps, double rateNPerS) {
    return min(
        least(Zone.Kind.DYNAMIC_BRAKE, 1, rearM, frontM, speedMps, rateNPerS),
        gripN(rearM, frontM, speedMps, rateNPerS));
  }

  /** The most that the driven wheels may bear, in traction or from all their brakes. */
  public double gripN(double rearM, double frontM, double speedMps, double rateNPerS) {
    return least(
        Zone.Kind.ADHESION,
        ADHESION_SHARE * Units.G * train.drive().adhesion().massKg(),
        rearM,
        frontM,
        speedMps,
        rateNPerS);
  }

  /** The dynamic and the direct brake, with or without the motors. */
  public double locomotiveBrakeN(double travelM, double speedMps, boolean motorsOff) {
    double ownN = motorsOff ? train.standInBrakeN(speedMps) : train.locomotiveBrakeN(speedMps);
    return zones.isEmpty()
        ? ownN
        : min(
            ownN,
            min(
                dynamicBrakeN(travelM) + train.directServiceN(speedMps),
                gripN(travelM, travelM, 0, Double.POSITIVE_INFINITY)));
  }

  /** All the brakes that are counted on, as far as the rail bears them. */
  public double serviceBrakeN(double travelM, double speedMps, boolean motorsOff) {
    return min(
        locomotiveBrakeN(travelM, speedMps, motorsOff) + train.sureTrainBrakeN(),
        railBrakeN(travelM));
  }

  /** The most that all the brakes together get from the rail. */
  public double railBrakeN(double travelM) {
    return least(
        Zone.Kind.ADHESION,
        ADHESION_SHARE * Units.G * train.consist().massKg(),
        travelM,
        travelM,
        0,
        Double.POSITIVE_INFINITY);
  }

  private double least(
      Zone.Kind kind,
      double toNewtons,
      double rearM,
      double frontM,
      double speedMps,
      double rateNPerS) {
    double leastN = Double.POSITIVE_INFINITY;
    for (int i = 0; i < zones.size(); i++) {
      Zone zone = zones.get(i);
      if (zone.kind() == kind && rearM < toM(zone)) {
        double leftS =
            (fromM(zone) - frontM) / max(LEAST_MPS, speedMps)
                - (Double.isFinite(rateNPerS) ? earlyS : 0);
        leastN =
            min(leastN, zone.section().value() * toNewtons + (leftS > 0 ? rateNPerS * leftS : 0));
      }
    }
    return leastN;
  }

  private double fromM(Zone zone) {
    return min(direction.travelM(zone.section().fromM()), direction.travelM(zone.section().toM()));
  }

  private double toM(Zone zone) {
    return fromM(zone) + (zone.section().toM() - zone.section().fromM()) + lengthM;
  }
}
