package io.locospeed.control.supervision;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.train.TrainState;
import io.locospeed.train.Warning;

/**
 * Compares the reported force with two others, as impulses over a window: the force that was
 * demanded, and the traction that the train's motion shows.
 */
final class ForceCheck {
  private static final double WINDOW_S = 1.5;

  /** So many windows in a row must agree. */
  private static final int WINDOWS = 2;

  /**
   * Under a driver the motion is the only evidence, so the force must fail to explain this much
   * speed. Assumed: neither a coarse reading nor a locomotive's surge on its couplers adds up to
   * it.
   */
  private static final double UNEXPLAINED_MPS = 1;

  /**
   * A force counts from this share of the rated one. Under a driver it takes a start, or this
   * acceleration.
   */
  private static final double LEAST_MPS2 = 0.15;

  private static final double STARTING_MPS = 3;

  private static final double LEAST_SHARE = 0.15;

  /** No force is read as less, for a train of half the nominal mass. Pounds-force read 0.22. */
  private static final double MOTION_RATIO = 0.3;

  /** Failed motors may give any share of a demand, but kilonewtons or per cent give under this. */
  private static final double DEMAND_RATIO = 0.005;

  /** Under this the motors are simply off. */
  private static final double OFF_RATIO = 2e-4;

  /** Less will do where the demand and the motion agree. No motor gives the inverse of it. */
  private static final double LOW_RATIO = 0.6;

  /** Nor does any give this many times its rating. */
  private static final double MOST_RATIO = 2.5;

  /** Assumed: a head swings by no more than this for each second of its period. */
  private static final double SWING_MPS2 = 0.1;

  private final Direction direction;
  private final LineLoad load;
  private final double inertiaKg;
  private final double ratedN;
  private final double swingMps;

  private double windowS;
  private double fromMps;
  private double reportedNs;
  private double demandedNs;
  private double loadNs;
  private double unexplainedMps;
  private int seen;
  private int inARow;

  ForceCheck(Train nominal, Journey journey) {
    direction = journey.direction();
    swingMps = SWING_MPS2 * nominal.stretchingPeriodS();

    load = new LineLoad(journey, nominal.consist());
    inertiaKg = nominal.consist().inertiaKg();
    ratedN = max(nominal.drive().maxTractionN(0), nominal.drive().unfadedBrakeN(0));
  }

  /**
   * Takes a reading, and returns the bits of its warnings.
   *
   * @param demandedN what the nominal motors give under our demands; NaN if a driver drives
   * @param trueMotion whether the speed and its time can be trusted
   * @param stepS NaN for a reading that cannot be used
   */
  int check(TrainState state, double demandedN, boolean trueMotion, double stepS) {
    if (Double.isNaN(state.forceN + stepS)) {
      windowS = 0;
      inARow = 0;
      return 0;
    }
    if (windowS == 0) {
      fromMps = state.speedMps;
      reportedNs = 0;
      demandedNs = 0;
      loadNs = 0;
    }
    load.moveTo(direction.travelM(state.positionM));
    windowS += stepS;
    reportedNs += state.forceN * stepS;
    demandedNs += demandedN * stepS;
    // At rest the brakes may bear the load.
    double loadN = state.speedMps > 1 ? load.totalN(state.speedMps) : min(0, load.gradientN());
    loadNs += trueMotion ? (loadN - load.unknownGradientN()) * stepS : Double.NaN;
    if (windowS < WINDOW_S) {
      return 0;
    }
    double shownNs = inertiaKg * (state.speedMps - fromMps) + loadNs;
    int now = judge(reportedNs / windowS, demandedNs / windowS, shownNs / windowS);
    windowS = 0;
    inARow = now == seen ? inARow + 1 : 1;
    unexplainedMps =
        (now == seen ? unexplainedMps : 0) + Math.abs(shownNs - reportedNs) / inertiaKg;
    seen = now;
    return inARow < WINDOWS
            || (Double.isNaN(demandedN) && unexplainedMps < UNEXPLAINED_MPS + swingMps)
        ? 0
        : now;
  }

  private int judge(double reportedN, double demandedN, double shownN) {
    double ofDemand =
        Math.abs(demandedN) > LEAST_SHARE * ratedN ? reportedN / demandedN : Double.NaN;
    // A slope that the route lacks moves a train too, so our own demand must explain the motion.
    boolean pulls =
        Double.isNaN(demandedN)
            ? shownN > (fromMps < STARTING_MPS ? LEAST_SHARE * ratedN : LEAST_MPS2 * inertiaKg)
            : shownN > LEAST_SHARE * ratedN && demandedN > shownN / 2;
    double ofMotion = pulls && shownN < MOST_RATIO * ratedN ? reportedN / shownN : Double.NaN;
    if (ofDemand < -MOTION_RATIO || ofMotion < -MOTION_RATIO) {
      return Warning.FORCE_SIGN.bit();
    }
    return (ofDemand > OFF_RATIO && ofDemand < DEMAND_RATIO)
            || (ofMotion > OFF_RATIO && ofMotion < MOTION_RATIO)
            || (ofDemand > OFF_RATIO && ofDemand < LOW_RATIO && ofMotion < LOW_RATIO)
            || ofDemand > 1 / LOW_RATIO
            || Math.abs(reportedN) > MOST_RATIO * ratedN
        ? Warning.FORCE_SCALE.bit()
        : 0;
  }
}
