package io.locospeed.rollingstock;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;

/**
 * The motors: their envelopes in traction and in dynamic braking, and how fast they respond.
 *
 * @param fadeMps below this speed the dynamic brake fades linearly to nothing; zero for no fade
 * @param rateNPerS the fastest change of force
 * @param lagS the time constant from demand to force
 */
public record Drive(
    Effort traction,
    Effort dynamicBrake,
    double fadeMps,
    Adhesion adhesion,
    double rateNPerS,
    double lagS) {
  /** Assumed where a file gives no lag. */
  public static final double ASSUMED_LAG_S = 0.2;

  /** Assumed where a file gives no rate: from nothing to full traction in this time. */
  public static final double ASSUMED_RISE_S = 1;

  public Drive {
    Numbers.require(traction.efficiency() > 0, "traction needs an efficiency above zero");
    Numbers.require(rateNPerS > 0, "the force rate must be above zero");
    Numbers.require(lagS >= 0 && fadeMps >= 0, "a lag or a fade speed cannot be negative");
  }

  /** A drive of which only the envelopes are known. */
  public static Drive withAssumedResponse(Effort traction, Effort dynamicBrake, double massKg) {
    double rateNPerS = traction.forceN().max() / ASSUMED_RISE_S;
    return new Drive(
        traction, dynamicBrake, 0, Adhesion.unlimited(massKg), rateNPerS, ASSUMED_LAG_S);
  }

  public Drive withDynamicBrake(Effort other) {
    return new Drive(traction, other, fadeMps, adhesion, rateNPerS, lagS);
  }

  public boolean hasDynamicBrake() {
    return dynamicBrake.forceN().max() > 0;
  }

  public double maxTractionN(double speedMps) {
    double forceN = traction.maxN(speedMps);
    return speedMps >= adhesion.fromMps()
        ? adhesion.capN(forceN, speedMps)
        : min(forceN, adhesion.startingLimitN(speedMps, traction.forceN().at(0)));
  }

  public double maxDynamicBrakeN(double speedMps) {
    double forceN = unfadedBrakeN(speedMps);
    return speedMps < fadeMps ? forceN * speedMps / fadeMps : forceN;
  }

  /** What the dynamic brake would give if it did not fade. */
  public double unfadedBrakeN(double speedMps) {
    return adhesion.capN(dynamicBrake.maxN(speedMps), speedMps);
  }
}
