package io.locospeed.control.supervision;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.positioning.Measurement;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Intervention;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides who drives, runs the monitors, and has the last word on the demand. */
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

  private final MovementAuthority authority;
  private final Measurement measurement;
  private final Estimate estimate;
  private final Consumer<Demand> limiter;
  private final SensorChecks sensors;
  private final MotionChecks motion;
  private final BrakingMonitor braking;
  private final FailSafe failSafe;
  private final LineLoad load;
  private final double firstM;
  private final double lastM;
  private final double timeoutS;
  private final double cycleS;
  private final TrainState wheel = new TrainState();

  private double lastTimeS = Double.NaN;
  private double stepS;
  private double clockS;
  private double elapsedS;
  private double pullingS;
  private double overruledS;
  private @Nullable Status fault;
  private boolean usable;

  /**
   * How the supervisor is set. The share is that of the brakes which its braking monitor counts on.
   */
  public record Settings(FaultThresholds thresholds, double brakeShare, double rateHz) {}

  public Supervisor(
      Train nominal,
      Journey journey,
      Settings settings,
      MovementAuthority authority,
      Measurement measurement,
      Estimate estimate,
      Consumer<Demand> limiter) {
    this.authority = authority;
    this.measurement = measurement;
    this.estimate = estimate;
    this.limiter = limiter;
    Route route = journey.route();
    firstM =
        journey.isOpen() ? Double.NEGATIVE_INFINITY : journey.stopsTravelM()[0] - NEAR_JOURNEY_M;
    lastM =
        max(authority.travelM(route.startM()), authority.travelM(route.endM())) + NEAR_JOURNEY_M;
    FaultThresholds thresholds = settings.thresholds();
    timeoutS = thresholds.stateTimeoutS();
    cycleS = 1 / settings.rateHz();
    load = new LineLoad(journey, nominal.consist());
    TrainTuning tuning = TrainTuning.of(nominal);
    sensors = new SensorChecks(nominal, tuning, journey, thresholds);
    motion = new MotionChecks(tuning, journey, thresholds);
    braking = new BrakingMonitor(nominal, journey, authority, estimate, settings);
    failSafe = new FailSafe(nominal, journey, thresholds.takeoverS());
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
    // A fault's time runs on while the readings are stale, or while their clock is no use.
    double nowS = state.timeS + state.ageS;
    elapsedS = nowS >= clockS && nowS < clockS + 1 + timeoutS ? nowS - clockS : cycleS;
    clockS = nowS;
    // The loop takes only the newest reading, so a slow loop sees wider gaps than the link has.
    boolean unbroken = stepS >= 0 && stepS <= timeoutS + cycleS;
    boolean restarts = !unbroken || (!auto && state.action == Action.ENGAGE);
    if (restarts) {
      sensors.restart(state);
      motion.restart(state);
      braking.restart();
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
                  state,
                  measurement.resolutionMps,
                  stepS,
                  auto && estimate.knowsBrakes ? estimate : null);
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
      double limitMps = min(braking.limitMps(), authority.setSpeedMps());
      fault = motion.check(state, estimate.speedMps, limitMps, stepS);
    }
    Status next =
        ModeMachine.next(
            now, state.action, state.driverOverride, fault, travelM >= firstM && travelM <= lastM);
    return ModeMachine.allowed(now, next, state.link);
  }

  /** Overrides the demand where it must. The force is the one that the law wanted. */
  public void protect(TrainState state, Mode before, double lawN, Demand output) {
    if (output.mode() == Mode.AUTO) {
      watchLaw(lawN, output);
    }
    boolean closing = state.action == Action.SHUT_DOWN && output.mode() == Mode.AUTO;
    boolean faulted = output.mode() == Mode.FAULT;
    if (closing || (faulted && before != Mode.FAULT)) {
      failSafe.enter(output);
    }
    boolean inCharge =
        faulted
            ? failSafe.step(state, estimate.travelM, elapsedS, output)
            : output.mode() == Mode.AUTO;
    if (!inCharge) {
      output.release();
      braking.restart();
    }
    output.intervention =
        inCharge && usable() ? braking.check(faulted ? 0 : lawN) : Intervention.NONE;
    if (output.intervention.brakes() || (faulted && inCharge && failSafe.stops(output.status))) {
      limiter.accept(output);
    } else if (output.intervention == Intervention.TRACTION_CUT || !state.tractionAvailable) {
      output.forceN = min(output.forceN, 0);
    }
    if (closing) {
      output.status = output.brakes() ? Status.SHUTDOWN : Status.DISENGAGED;
    }
  }

  private void watchLaw(double lawN, Demand output) {
    overruledS = braking.overrules() ? overruledS + elapsedS : 0;
    if (!Double.isFinite(lawN)) {
      output.status = Status.LAW_FAILED;
    } else if (pullsAtStop(max(lawN, output.forceN))) {
      output.status = Status.TRACTION_AT_STOP;
    } else if (overruledS > NOTICE_S) {
      output.status = Status.LAW_OVERRULED;
    }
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
