package io.locospeed.safety;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Action;
import io.locospeed.train.CycleTimer;
import io.locospeed.train.Demand;
import io.locospeed.train.Intervention;
import io.locospeed.train.Mode;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;

/**
 * Has the last word on each demand. It reads the raw readings and the commands for itself, and
 * keeps its own bounds, its own movement authority and its own model of the brakes. For one thread;
 * a step allocates nothing.
 */
public final class SafetyLayer {
  /**
   * The lag of the speed's filter, and at least this share of the period of a train's stretching.
   */
  private static final double FILTER_S = 0.4;

  private static final double STRETCHING_SHARE = 0.2;

  /**
   * Across a longer gap between two readings, a step of the position cannot be told from motion.
   */
  private static final double GAP_S = 1.5;

  /** A controller's estimate may lie outside the speed's bounds for this long. */
  private static final double MISMATCH_S = 2;

  /** With no route, it takes this far to see which way the position counts. */
  private static final double ORIENTED_M = 50;

  /** Under this speed a demand that pulls towards its stopping point may be drawing up. */
  private static final double DRAWING_UP_MPS = 1;

  /**
   * How the layer is set.
   *
   * @param brakeShare of the brakes that the controller's curves count on
   * @param decelMps2 the most that those curves use
   * @param readingAgeS how old each reading is when it comes
   */
  public record Settings(
      FaultThresholds thresholds,
      PositioningSettings positioning,
      double brakeShare,
      double decelMps2,
      double rateHz,
      double readingAgeS) {}

  private final Settings settings;
  private final Train train;
  private final boolean open;
  private final MovementAuthority authority;
  private final Dynamics dynamics;
  private final BoundsEstimator estimator;
  private final Bounds bounds;
  private final BrakeSupervision supervision;
  private final FailSafe failSafe;
  private final CycleTimer timer;

  /** The last demand that left the layer. */
  private final Demand last = new Demand();

  private double firstM = Double.NaN;
  private boolean oriented;
  private double readS = Double.NaN;
  private double lastS = Double.NaN;
  private int backwardSteps;
  private boolean inDoubt;
  private boolean inCharge;
  private double mismatchS;
  private double faultS;
  private double runInS;

  public SafetyLayer(Train nominal, Journey journey, Settings settings) {
    this.settings = settings;
    train = nominal;
    open = journey.isOpen();

    double filterS = max(FILTER_S, STRETCHING_SHARE * nominal.stretchingPeriodS());
    authority = new MovementAuthority(journey, nominal);
    // The acceleration of an alpha-beta filter lags by twice the filter's own lag.
    dynamics =
        new Dynamics(
            nominal,
            journey,
            settings.readingAgeS() + nominal.equipment().deadTimeS(),
            2 * filterS);
    estimator = new BoundsEstimator(journey, settings, dynamics, filterS);
    bounds = estimator.out;
    supervision = new BrakeSupervision(nominal, journey, settings, authority, bounds, dynamics);
    failSafe = new FailSafe(nominal, journey, bounds, dynamics, authority.zones());
    timer = new CycleTimer(settings.thresholds().stateTimeoutS(), 1 / settings.rateHz());
  }

  public Bounds bounds() {
    return bounds;
  }

  /** Whether the speed and the position disagree, in any mode. */
  public boolean mismatch() {
    return estimator.mismatch();
  }

  /** Judges a proposed demand, and changes it in place where it must. */
  public void step(TrainState reading, Proposal proposal, Demand demand) {
    double elapsedS = timer.elapsedS(reading);
    // The train's clock is a reading too. If it is in doubt and lags, the cycles are counted.
    double cycleS = 1 / settings.rateHz();
    elapsedS = inDoubt && elapsedS < cycleS / 2 ? cycleS : elapsedS;
    boolean engages =
        reading.action == Action.ENGAGE && last.mode() != Mode.AUTO && demand.mode() == Mode.AUTO;
    if (last.mode() == Mode.FAULT && !engages && demand.mode() == Mode.AUTO) {
      demand.status = last.status; // Only the driver ends a fault.
    }
    inDoubt = !engages && inCharge && (inDoubt || demand.status.blamesReadings());
    if (engages) {
      estimator.clearDisputes();
    }
    authority.receive(reading);
    observe(reading, proposal, elapsedS);
    if (demand.mode() == Mode.AUTO && last.mode() != Mode.AUTO) {
      authority.join(bounds.lowMps);
      dynamics.settle(demand, max(0, bounds.highMps));
    }
    if (demand.mode() == Mode.AUTO) {
      demand.status = crossCheck(proposal, demand.status, elapsedS);
    }
    protect(reading, proposal, demand, elapsedS);
    last.setEfforts(demand);
  }

  /** Brings the bounds and the authority up to this cycle. */
  private void observe(TrainState reading, Proposal proposal, double elapsedS) {
    dynamics.advance(
        last, max(0, (bounds.lowMps + bounds.highMps) / 2), authority.massScale(), elapsedS);
    double stepS = reading.timeS - readS;
    boolean readable =
        Double.isFinite(reading.timeS + reading.speedMps)
            && reading.ageS <= settings.thresholds().stateTimeoutS()
            && (Double.isFinite(reading.positionM)
                || settings.positioning().kind() == PositioningSettings.Kind.GNSS);
    // A clock that restarts goes back once. One that keeps doing so times nothing.
    backwardSteps =
        reading.timeS < lastS ? backwardSteps + 1 : reading.timeS > lastS ? 0 : backwardSteps;
    lastS = reading.timeS;
    if (inDoubt || !readable || stepS == 0 || backwardSteps > 1) {
      estimator.grow(settings.brakeShare() * dynamics.strength(), elapsedS);
    } else {
      readS = reading.timeS;
      if (stepS > 0 && stepS <= GAP_S && knowsDirection(reading)) {
        estimator.update(
            reading, authority.direction(), reading.slip || proposal.slipping, inCharge, stepS);
      } else {
        estimator.restart(reading, authority.direction());
      }
    }
    if (!Double.isNaN(bounds.centreM)) {
      authority.follow(bounds.centreM, bounds.toleranceM, bounds.highMps);
    }
  }

  private boolean knowsDirection(TrainState reading) {
    firstM = Double.isNaN(firstM) ? reading.positionM : firstM;
    boolean knew = !open || oriented;
    oriented |= Math.abs(reading.positionM - firstM) > ORIENTED_M;
    return knew;
  }

  /** The fault that two values which should agree show; otherwise the status as it is. */
  private Status crossCheck(Proposal proposal, Status status, double elapsedS) {
    double jumpMps = settings.thresholds().speedJumpMps();
    boolean agrees =
        !dynamics.broken()
            && proposal.speedMps >= bounds.lowMps - jumpMps
            && proposal.speedMps <= bounds.highMps + jumpMps;
    mismatchS = agrees ? 0 : mismatchS + elapsedS;
    if (estimator.mismatch()) {
      // Many speed sensors have no sign, and then a roll-back shows as a mismatch.
      return bounds.lowMps < -Units.STANDSTILL_MPS ? Status.ROLL_BACK : Status.SPEED_MISMATCH;
    }
    return Double.isNaN(bounds.frontM)
        ? Status.POSITION_POOR
        : mismatchS > MISMATCH_S ? Status.ESTIMATE_MISMATCH : status;
  }

  private void protect(TrainState reading, Proposal proposal, Demand demand, double elapsedS) {
    boolean fault = demand.mode() == Mode.FAULT;
    boolean closing = reading.action == Action.SHUT_DOWN && demand.mode() == Mode.AUTO;
    if (closing || (fault && last.mode() != Mode.FAULT)) {
      failSafe.enter(demand);
      inCharge = true;
      faultS = 0;
      // Traction that goes at once makes a long train run in, and the brake should not add to that.
      runInS = last.forceN > 0 ? train.stretchingPeriodS() / 2 : 0;
    } else if (fault) {
      demand.setForces(last);
    }
    faultS += elapsedS;
    inCharge =
        fault
            ? inCharge && !reading.driverOverride && reading.action != Action.DISENGAGE
            : demand.mode() == Mode.AUTO;
    demand.intervention = Intervention.NONE;
    if (!inCharge) {
      demand.release();
      supervision.restart();
      return;
    }
    if (fault) {
      failSafe.keep(demand, reading.speedMps);
    }

    boolean lost = Double.isNaN(bounds.frontM) || dynamics.broken();
    // A slow brake that has been let go goes on braking for a while.
    double leftN = train.equipment().airBrake() == null ? 0 : dynamics.actuators.trainBrakeN();
    double netN = demand.forceN - max(leftN, train.frictionN(demand));
    boolean pulls =
        bounds.highMps > DRAWING_UP_MPS
            && (proposal.pulls
                || train.pullsOn(netN, bounds.highMps, dynamics.accelMps2(netN, bounds.highMps)));
    demand.intervention = lost ? Intervention.NONE : supervision.check(proposal, pulls, fault);
    if (demand.intervention.brakes()
        || (fault
            && (lost
                || (faultS >= runInS
                    && (demand.status.blamesController()
                        || faultS >= settings.thresholds().takeoverS()))))) {
      failSafe.applyFully(demand);
      if (train.equipment().couplers() != null
          && demand.intervention != Intervention.LIMIT_NOT_MET
          && !lost) {
        failSafe.ramp(last, demand, elapsedS);
        demand.forceN = fault ? min(0, demand.forceN) : demand.forceN;
      }
    } else if (demand.intervention == Intervention.TRACTION_CUT || !reading.tractionAvailable) {
      // A cut of traction lets the slack run in, so it too is a ramp while there is a supply.
      demand.forceN =
          min(
              demand.forceN,
              reading.tractionAvailable && !fault && train.equipment().couplers() != null
                  ? max(0, last.forceN - Ramps.locomotiveNPerS(train) * elapsedS)
                  : 0);
    }
    demand.sand =
        fault
            ? demand.brakes() && estimator.poorRail()
            : demand.sand || (demand.intervention.brakes() && estimator.poorRail());
    if (closing) {
      demand.status = demand.brakes() ? Status.SHUTDOWN : Status.DISENGAGED;
    }
  }
}
