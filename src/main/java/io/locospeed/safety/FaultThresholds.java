package io.locospeed.safety;

import io.locospeed.physics.Units;

/**
 * The thresholds at which the controller gives up.
 *
 * @param stateTimeoutS the longest wait for a valid state
 * @param frozenS how long a speed that ought to change may stay the same
 * @param speedJumpMps the largest step in speed, beyond what hard braking could make
 * @param positionJumpM the largest gap between the position and the integrated speed
 * @param positionBoundM the largest bound of a GNSS position that may be driven by
 * @param rollBackM how far the train may run backwards
 * @param overspeedMps how far over the limit counts as overspeed
 * @param overspeedS how long overspeed may last without the train slowing
 * @param takeoverS how long a driver has to answer a fault before the train is stopped; may be
 *     infinite
 */
public record FaultThresholds(
    double stateTimeoutS,
    double frozenS,
    double speedJumpMps,
    double positionJumpM,
    double positionBoundM,
    double rollBackM,
    double overspeedMps,
    double overspeedS,
    double takeoverS) {
  public static final FaultThresholds DEFAULT =
      new FaultThresholds(
          0.25, 2, 5 * Units.KMH, 20, 50, 0.5, 3 * Units.KMH, 5, Double.POSITIVE_INFINITY);
}
