package io.locospeed.control;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.profile.BrakingCurves;
import io.locospeed.profile.Ceiling;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Stop;

/** Which stop the train is making for, and whether it should be standing at one. */
final class Itinerary {
  /** The train is held once it is this near its stop and down to walking pace. */
  private static final double NEAR_M = 0.03;

  private static final double WALKING_MPS = 0.15;

  /** A train that has come to rest this near is not moved on. */
  private static final double CLOSE_ENOUGH_M = 0.2;

  private static final double AT_REST_MPS = 0.03;

  private final double[] stopsM;
  private final double[] dwellsS;
  private final Ceiling[] legs;
  private final SignalCurves signals;
  private final Ceilings ceilings;
  private final PlanFollower guidance = new PlanFollower();
  private boolean atRed;
  private int next;
  private boolean holding;
  private double heldS;

  Itinerary(Journey journey, Train train, Style style) {
    stopsM = journey.stopsTravelM();
    dwellsS = journey.stops().stream().mapToDouble(Stop::dwellS).toArray();
    BrakingCurves curves =
        new BrakingCurves(journey.withoutSignals(), train, style.curves(), style.margins());
    legs = curves.legs().toArray(new Ceiling[0]);
    signals = new SignalCurves(journey, train, curves);
    ceilings = new Ceilings(3 + 2 * journey.signals().size());
  }

  /** Picks up the journey from wherever the train is. */
  void join(double travelM, boolean atRest) {
    signals.join(travelM);
    atRed = false;
    next = 1;
    while (next < stopsM.length - 1 && travelM >= stopsM[next] - (atRest ? platformM() : 0)) {
      next++;
    }
    holding = atRest && travelM >= stopsM[next] - platformM();
    heldS = 0;
  }

  private double platformM() {
    return min(Stop.PLATFORM_M, (stopsM[next] - stopsM[next - 1]) / 2);
  }

  void update(double travelM, double speedMps, double timeS, double stepS) {
    signals.update(travelM, stepS);
    double toRedM = signals.stopM() - travelM;
    atRed = toRedM < Stop.PLATFORM_M && (atRed || arrived(toRedM, speedMps));
    if (holding) {
      heldS += speedMps < WALKING_MPS ? stepS : 0;
      if (next < stopsM.length - 1
          && heldS > dwellsS[next]
          && speedMps < AT_REST_MPS
          && !guidance.holds(travelM, timeS)) {
        next++;
        holding = false;
      }
      return;
    }
    holding = arrived(stopsM[next] - travelM, speedMps);
    // The dwell is counted from rest, which comes a moment after the holding brake is called.
    heldS = -1;
  }

  private boolean arrived(double toGoM, double speedMps) {
    double closeM = min(CLOSE_ENOUGH_M, platformM());
    return (toGoM < NEAR_M && speedMps < WALKING_MPS) || (toGoM < closeM && speedMps < AT_REST_MPS);
  }

  boolean holding() {
    return holding || atRed;
  }

  PlanFollower guidance() {
    return guidance;
  }

  SignalCurves signals() {
    return signals;
  }

  double toGoM(double travelM) {
    return min(stopsM[next], signals.stopM()) - travelM;
  }

  /** The present leg's ceiling, the signals' and the plan's, moved to a position. */
  Ceilings ceilingsAt(double travelM, boolean coasting) {
    ceilings.clear();
    ceilings.add(legs[next - 1], travelM);
    signals.addTo(ceilings, travelM);
    guidance.addTo(ceilings, travelM, coasting);
    return ceilings;
  }
}
