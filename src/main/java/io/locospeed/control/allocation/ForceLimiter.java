package io.locospeed.control.allocation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.profile.NeutralSections;
import io.locospeed.profile.RunUps;
import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Location;
import org.jspecify.annotations.Nullable;

/**
 * Works out what the locomotive may give, from its envelopes. Poor rail, neutral sections, zones,
 * the motors' pause and the couplers each narrow that.
 */
public final class ForceLimiter {

  /** The motors' pause is kept this much longer than nominal. */
  private static final double PAUSE_SPARE_S = 0.5;

  private final ForceLimits limits;

  private final NeutralSections neutral;
  private final ZoneLimits zones;
  private final double releaseWaitS;
  private final @Nullable CouplerGuard couplers;

  private final double pauseS;
  private final double fadeRateNPerS;
  private final double runUpRateNPerS;
  private double idleS = Double.POSITIVE_INFINITY;
  private double fadingN;
  private double releasedS = Double.POSITIVE_INFINITY;

  public ForceLimiter(Train nominal, Journey journey, ZoneLimits zones, double jerkMps3) {
    this.zones = zones;

    releaseWaitS = nominal.equipment().rules().releaseWaitS();
    limits = new ForceLimits(nominal);
    neutral = new NeutralSections(journey, nominal);
    couplers = CouplerGuard.of(nominal, journey);
    pauseS = nominal.equipment().brakePauseS();
    double mostNPerS =
        min(
            nominal.drive().rateNPerS() / 2,
            CouplerGuard.rateNPerS(nominal, Double.POSITIVE_INFINITY));
    fadeRateNPerS = min(mostNPerS, 0.7 * jerkMps3 * nominal.consist().inertiaKg());
    runUpRateNPerS = min(mostNPerS, RunUps.JERK_MPS3 * nominal.consist().inertiaKg());
  }

  public ForceLimits limits() {
    return limits;
  }

  /** Times the release of the train brake, which a start that needs it to hold on is excused. */
  public void timeRelease(boolean applied, boolean excused, double stepS) {
    releasedS = excused ? Double.POSITIVE_INFINITY : applied ? 0 : releasedS + stepS;
  }

  public boolean waitsForRelease() {
    return releasedS < releaseWaitS;
  }

  /** Times the motors' pause. A measured force shows a drive that is slower than nominal. */
  public void tick(Estimate estimate, double stepS) {
    // Traction that went at once, as the air brake came on, would make the train run in.
    fadingN = max(0, waitsForRelease() ? fadingN - fadeRateNPerS * stepS : estimate.leadingN);
    idleS =
        max(estimate.driveN, max(estimate.motorsN, estimate.leadingN)) > Actuators.IDLE_N
            ? 0
            : idleS + stepS;
  }

  /**
   * What the locomotive may give at a place and a speed just ahead. A jerk that goes before comfort
   * keeps its traction for longer.
   */
  public void limitAt(
      Estimate estimate,
      Location location,
      double travelM,
      double speedMps,
      boolean supplied,
      double leastJerkMps3) {
    limits.at(speedMps);
    if (!supplied) {
      limits.capTraction(0);
    }

    if (neutral.count() > 0) {
      // A section is entered by the front of the place ahead, but left only by the rear of the
      // place that was read.
      double leftS =
          neutral.motorsLeftS(
              estimate.travelM - location.positionBoundM,
              travelM + location.positionBoundM,
              speedMps);
      limits.capTraction(
          (leastJerkMps3 > 0 ? max(runUpRateNPerS, fadeRateNPerS) : fadeRateNPerS) * leftS);
      limits.capDynamicBrake(fadeRateNPerS * leftS);
    }
    if (!zones.isEmpty()) {
      double rearM = estimate.travelM - location.positionBoundM;
      double frontM = travelM + location.positionBoundM;
      limits.capTraction(zones.usableTractionN(rearM, frontM, speedMps, fadeRateNPerS));
      limits.capDynamicBrakeAlone(
          ZoneLimits.USABLE_SHARE * zones.dynamicBrakeN(rearM, frontM, speedMps, fadeRateNPerS));
      limits.capBrake(
          ZoneLimits.USABLE_SHARE * zones.gripN(rearM, frontM, speedMps, fadeRateNPerS));
    }
    if (waitsForRelease()) {
      limits.capTraction(releasedS == 0 ? fadingN : 0);
    }
    if (couplers != null) {
      couplers.limit(limits, travelM, speedMps);
    }
    limits.capTraction(estimate.railTractionN);
    limits.capBrake(estimate.railBrakeN);
    limits.lastingBrakeN = limits.brakeN();
    if (pauseS > 0) {
      limits.capDynamicBrake(fadeRateNPerS * (idleS - pauseS - PAUSE_SPARE_S));
    }
  }

  /** Takes the force off a wheel that is slipping now, and caps the traction. */
  public void cut(Estimate estimate, double mostTractionN) {
    limits.capTraction(min(estimate.slipCutN, mostTractionN));
    limits.capBrake(estimate.slipCutN);
  }
}
