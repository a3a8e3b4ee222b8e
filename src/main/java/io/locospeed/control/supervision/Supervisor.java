package io.locospeed.control.supervision;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.positioning.Measurement;
import io.locospeed.control.reference.PlanFollower;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Stop;
import io.locospeed.safety.FaultThresholds;
import io.locospeed.train.Action;
import io.locospeed.train.CycleTimer;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/** Decides who drives, and checks the readings, the motion and the law for faults. */
public final class Supervisor {
  /** A train this near its journey can be taken over. */
  private static final double NEAR_JOURNEY_M = 50;

  /**
   * Past a stopping point the motors may hold the train on a climb, with this much room, but not
   * drive it.
   */
  private static final double HOLDING_FACTOR = 2;

  /**
   * A law is given this long to notice the supervision's brake, or a stopping point that has come
   * up behind it.
   */
  private static final double NOTICE_S = 0.5;

  /** Under this speed a law that pulls may be drawing up. */
  private static final double DRAWING_UP_MPS = 1;

  private final MovementAuthority authority;
  private final PlanFollower plan;
  private final Measurement measurement;
  private final Estimate estimate;
  private final Train train;
  private final SensorChecks sensors;
  private final MotionChecks motion;
  private final CycleTimer timer;
  private final LineLoad load;
  private final double firstM;
  private final double lastM;
  private final double timeoutS;
  private final double cycleS;
  private final TrainState wheel = new TrainState();

  private double lastTimeS = Double.NaN;
  private double stepS;

  private double elapsedS;
  private double pullingS;
  private double overruledS;
  private @Nullable Status fault;
  private boolean usable;

  public Supervisor(
      Train nominal,
      Journey journey,
      FaultThresholds thresholds,
      double rateHz,
      MovementAuthority authority,
      PlanFollower plan,
      Measurement measurement,
      Estimate estimate) {
    this.authority = authority;
    this.plan = plan;
    this.measurement = measurement;
    this.estimate = estimate;
    train = nominal;
    Route route = journey.route();
    firstM =
        journey.isOpen() ? Double.NEGATIVE_INFINITY : journey.stopsTravelM()[0] - NEAR_JOURNEY_M;
    lastM =
        max(authority.travelM(route.startM()), authority.travelM(route.endM())) + NEAR_JOURNEY_M;

    timeoutS = thresholds.stateTimeoutS();
    cycleS = 1 / rateHz;
    load = new LineLoad(journey, nominal.consist());
    TrainTuning tuning = TrainTuning.of(nominal);
    sensors = new SensorChecks(nominal, tuning, journey, thresholds);
    motion = new MotionChecks(tuning, journey, thresholds);
    timer = new CycleTimer(timeoutS, cycleS);
  }

  /**
   * Checks a reading, as it came and as it was located, before anything else uses it.
   *
   * @return the time since the last one; NaN if there is none to go on from
   */
  public double read(TrainState raw, TrainState located, boolean auto) {
    TrainState state = raw == located ? raw : withWheelSpeed(raw, located, auto);
    stepS = state.timeS - lastTimeS;
    lastTimeS = state.isReading() ? state.timeS : Double.NaN;
    elapsedS = timer.elapsedS(state);
    // The loop takes only the newest reading, so a slow loop sees wider gaps than the link has.
    boolean unbroken = stepS >= 0 && stepS <= timeoutS + cycleS;
    boolean restarts = !unbroken || (!auto && state.action == Action.ENGAGE);
    if (restarts) {
      sensors.restart(state);
      motion.restart(state);
    }
    if (!state.isReading() || state.ageS > timeoutS) {
      fault = Status.STATE_TIMEOUT;
    } else if (auto && !unbroken) {
      fault = stepS < 0 ? Status.TCMS_RESTART : Status.STATE_TIMEOUT;
    } else {
      fault =
          restarts || stepS == 0
              ? sensors.atOnce(state)
              : sensors.check(
                  state, measurement, stepS, auto && estimate.knowsBrakes ? estimate : null);
    }
    usable = fault != Status.STATE_TIMEOUT && fault != Status.IMPOSSIBLE_SPEED;
    // Before its first fix a train has no position, which is not the link's fault.
    boolean unplaced =
        Double.isNaN(state.positionM) && Double.isFinite(state.speedMps) && state.ageS <= timeoutS;
    if (measurement.fault != null && (usable || unplaced)) {
      fault = measurement.fault;
    }
    return unbroken ? stepS : Double.NaN;
  }

  /**
   * The checks judge the wheel's own speed, and take no correction of the position for motion. Only
   * advice can do with no wheel.
   */
  private TrainState withWheelSpeed(TrainState raw, TrainState located, boolean auto) {
    double shiftM = located.positionM - wheel.positionM - measurement.wheelM;
    if (!Double.isNaN(shiftM)) {
      sensors.shift(shiftM);
      motion.shift(measurement.shiftM);
    }
    wheel.set(located);
    boolean drives = auto || raw.action == Action.ENGAGE;
    wheel.speedMps = drives || Double.isFinite(raw.speedMps) ? raw.speedMps : located.speedMps;
    return wheel;
  }

  /** Whether the last reading is fresh, and one that a train could give. */
  public boolean usable() {
    return usable;
  }

  /** The status for this cycle, once the estimate and the authority are up to date. */
  public Status status(TrainState state, Status now) {
    double travelM = authority.travelM(state.positionM);
    if (fault == null && now.mode() == Mode.AUTO && stepS > 0) {
      double limitMps =
          min(authority.limits().at(estimate.effectiveTravelM), authority.setSpeedMps());
      fault = motion.check(state, estimate.speedMps, limitMps, stepS);
      fault = fault == null && stalls(state) ? Status.STALLED : fault;
    }
    Status next =
        ModeMachine.next(
            now, state.action, state.driverOverride, fault, travelM >= firstM && travelM <= lastM);
    return ModeMachine.allowed(now, next, state.link);
  }

  /** Doors that are open at a stop show as a train with no traction, which is no stall. */
  private boolean stalls(TrainState state) {
    double travelM = estimate.travelM;
    boolean waits =
        authority.holds(estimate.speedMps)
            || state.timeS < plan.leaveS(travelM)
            || (!state.tractionAvailable
                && min(
                        Math.abs(travelM - authority.legStartM()),
                        Math.abs(authority.markM() - travelM))
                    < Stop.PLATFORM_M);
    return motion.stalls(estimate, authority.stopM() - travelM, waits, stepS);
  }

  /**
   * Raises the faults of the law, from the force that it wanted. The intervention is that of the
   * last cycle.
   */
  public void watchLaw(double lawN, Demand output) {
    overruledS = output.intervention.brakes() && pullsOn(lawN) ? overruledS + elapsedS : 0;
    if (!Double.isFinite(lawN)) {
      output.status = Status.LAW_FAILED;
    } else if (pullsAtStop(max(lawN, output.forceN))) {
      output.status = Status.TRACTION_AT_STOP;
    } else if (overruledS > NOTICE_S + train.stretchingPeriodS() / 2) {
      // A law that follows the head of a long train pulls for half of each swing.
      output.status = Status.LAW_OVERRULED;
    }
  }

  /** Whether a law that wants this force would speed the train up, or use all the traction. */
  public boolean pullsOn(double lawN) {
    // A diesel gives nothing for a wish of under half a notch.
    Notches notches = train.equipment().notches();
    if (!(lawN > Actuators.IDLE_N)
        || (notches != null
            && notches.nearest(lawN, train.drive().maxTractionN(estimate.effectiveSpeedMps))
                == 0)) {
      return false;
    }
    double speedMps = estimate.effectiveSpeedMps;
    load.moveTo(estimate.effectiveTravelM);
    return speedMps > DRAWING_UP_MPS
        && train.pullsOn(lawN, speedMps, estimate.model.accelMps2(lawN, 0, load.totalN(speedMps)));
  }

  private boolean pullsAtStop(double forceN) {
    double travelM = estimate.effectiveTravelM;
    if (travelM < authority.stopM()) {
      pullingS = 0;
      return false;
    }
    load.moveTo(travelM);
    double holdingN = max(0, load.totalN(max(0, estimate.speedMps)));
    pullingS = forceN > HOLDING_FACTOR * holdingN + Actuators.IDLE_N ? pullingS + elapsedS : 0;
    return pullingS > NOTICE_S;
  }
}
