package io.locospeed.authority;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Journey;
import io.locospeed.route.Stop;
import io.locospeed.train.Mode;

/** Which stop the train is making for, and whether it is standing out its dwell there. */
final class StopSequencer {
  /** A train is held once it is this near its stopping point, and about to come to rest. */
  private static final double ON_MARK_M = 0.03;

  private static final double HOLDING_MPS = 0.15;

  /** One that has come to rest this near is not drawn up. */
  private static final double NEAR_MARK_M = 0.4;

  /** With a poor position it is half a standard deviation, up to this. */
  private static final double MOST_NEAR_M = 1;

  /**
   * Assumed: a coupled train cannot be drawn up by less than this for each second of its period.
   */
  private static final double NEAR_MPS = 0.12;

  private static final double LONG_NEAR_M = 3;

  private static final double AT_MARK_MPS = 0.03;

  /** From simulation: a stop is over by this time, unless the train creeps up to its mark. */
  private static final double CREEPING_S = 2.5;

  /** A driver has passed a stop at this speed; or, under advice, this far beyond it. */
  private static final double PASSING_MPS = 1;

  private static final double PASSED_M = 50;

  /**
   * With slack, or a position that is not exact, rest is sure only after this long, and thrice that
   * for a driver who must first react.
   */
  private static final double SURE_REST_S = 1.5;

  /**
   * Assumed: a train that has read as at rest for this long is at rest, and a coupled one after
   * half a period more.
   */
  private static final double STILL_S = 0.5;

  private double[] stopsM;
  private double[] dwellsS;
  private double[] departuresS;
  private final boolean slack;
  private final double leastNearM;
  private double nearM;
  private int next = 1;
  private boolean standing;
  private double stoodS;
  private double stillS;
  private double creptS;
  private final double sureStillS;

  /** The period is that of the train's stretching, and zero for a rigid one. */
  StopSequencer(Journey journey, double periodS) {
    adopt(journey);
    slack = periodS > 0;
    sureStillS = STILL_S + periodS / 2;
    leastNearM =
        slack ? Numbers.clamp(NEAR_MPS * periodS, 2 * NEAR_MARK_M, LONG_NEAR_M) : NEAR_MARK_M;
    nearM = leastNearM;
  }

  /**
   * Takes over a journey that differs from the last only in its times, or in a stop that is still
   * ahead.
   */
  void adopt(Journey journey) {
    stopsM = journey.stopsTravelM();
    dwellsS = journey.stops().stream().mapToDouble(Stop::dwellS).toArray();
    departuresS = journey.departuresS();
  }

  /** Whether a place is still to be reached. */
  boolean isAhead(double travelM) {
    return travelM > stopsM[next] || (travelM == stopsM[next] && !standing);
  }

  /** The booked departure from the stop that the train stands at, or else has last called at. */
  double departureS() {
    return departuresS[standing ? next : next - 1];
  }

  /** Picks the journey up at the first reading. A train at rest at a stop has had its dwell. */
  void begin(double travelM, boolean atRest) {
    while (next < stopsM.length - 1 && travelM >= stopsM[next] - (atRest ? platformM() : 0)) {
      next++;
    }
  }

  void update(
      double travelM, double speedMps, double boundM, Mode mode, boolean atRed, double stepS) {
    nearM = max(leastNearM, min(MOST_NEAR_M, boundM / 6));
    double toGoM = stopsM[next] - travelM;
    if (toGoM > Stop.PLATFORM_M) {
      next -= next > 1 && travelM < stopsM[next - 1] - Stop.PLATFORM_M ? 1 : 0; // It has set back.
      standing = false;
      return;
    }
    boolean manual = mode != Mode.AUTO && mode != Mode.ADVISORY;
    double passedM =
        mode == Mode.AUTO
            ? Double.POSITIVE_INFINITY
            : !manual ? PASSED_M : speedMps > PASSING_MPS ? 0 : Stop.PLATFORM_M;
    stillS = speedMps < AT_MARK_MPS ? stillS + stepS : 0;
    creptS =
        speedMps < HOLDING_MPS && toGoM < (slack ? 2 : 0.5) * NEAR_MARK_M && toGoM < platformM()
            ? creptS + stepS
            : 0;
    // The dwell is counted from rest, which comes a moment after the holding brake is called.
    stoodS = !standing ? -1 : speedMps < HOLDING_MPS ? stoodS + stepS : stoodS;
    boolean served =
        standing
            && stoodS
                > max(
                    dwellsS[next],
                    boundM > 0 || slack ? (mode == Mode.ADVISORY ? 3 : 1) * SURE_REST_S : 0)
            && stillS > sureStillS;
    if (next < stopsM.length - 1 && (served || -toGoM > passedM)) {
      next++;
      standing = false;
    } else if (speedMps > PASSING_MPS) {
      standing = false;
    } else {
      standing |=
          manual
              ? toGoM < platformM() && speedMps < Units.STANDSTILL_MPS
              : arrived(toGoM, speedMps) || creptS > CREEPING_S || (atRed && toGoM < 2 * nearM);
    }
  }

  private double platformM() {
    return min(Stop.PLATFORM_M, (stopsM[next] - stopsM[next - 1]) / 2);
  }

  boolean arrived(double toGoM, double speedMps) {
    return (toGoM < ON_MARK_M && speedMps < HOLDING_MPS)
        || (toGoM < nearM && toGoM < platformM() && speedMps < AT_MARK_MPS);
  }

  /** Whether a coupled train has halted so near a signal that to draw up would gain nothing. */
  boolean restsNear(double toGoM, double speedMps) {
    return slack && toGoM < 3 * leastNearM && speedMps < AT_MARK_MPS;
  }

  int next() {
    return next;
  }

  double stopM(int index) {
    return stopsM[index];
  }

  boolean standing() {
    return standing;
  }

  double dwellLeftS() {
    return standing ? max(0, dwellsS[next] - stoodS) : Double.NaN;
  }
}
