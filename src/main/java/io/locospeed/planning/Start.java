package io.locospeed.planning;

import io.locospeed.route.Journey;

/**
 * Where a plan begins: a travel position, a speed, the motors' force if it is known, the train
 * brake's setting, the time since the journey began, and when the train may move on.
 */
public record Start(
    double travelM,
    double speedMps,
    double forceN,
    double trainBrake,
    double timeS,
    double leaveS) {
  public static Start of(Journey journey) {
    return new Start(journey.stopsTravelM()[0], 0, Double.NaN, 0, 0, 0);
  }
}
