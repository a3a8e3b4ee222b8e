package io.locospeed.control;

import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Route;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/** Decides who drives, and what is demanded when the speed law does not. */
final class Supervisor implements Controller {
  /** A train this near its journey can be taken over. */
  private static final double NEAR_JOURNEY_M = 50;

  /** A train in fault that runs back faster than this gets its holding brake. */
  private static final double BACKWARDS_MPS = 0.1;

  private final SpeedLaw law;
  private final Train train;
  private final Direction direction;
  private final boolean hasRoute;
  private final boolean airByDriver;
  private final double firstM;
  private final double lastM;
  private final double timeoutS;
  private final double maxGapS;
  private final SensorChecks sensors;
  private final MotionChecks motion;
  private final Adviser adviser;
  private final LineLoad load;
  private final Demand output = new Demand();
  private final Demand holding = new Demand();

  private boolean planned;
  private double lastTimeS = Double.NaN;
  private double setSpeedMps = Double.NaN;

  /**
   * In a fault: whether the brakes are still the controller's to keep, and the dynamic brake's
   * share.
   */
  private boolean keepingBrakes;

  private double keptLocomotiveN;

  Supervisor(SpeedLaw law, Train nominal, Journey journey, ControllerSettings settings) {
    this.law = law;
    train = nominal;
    direction = journey.direction();
    hasRoute = !journey.isOpen();
    AirBrake air = nominal.equipment().airBrake();
    airByDriver = air != null && air.byDriver();
    Route route = journey.route();
    firstM = hasRoute ? journey.stopsTravelM()[0] - NEAR_JOURNEY_M : Double.NEGATIVE_INFINITY;
    lastM =
        Math.max(direction.travelM(route.startM()), direction.travelM(route.endM()))
            + NEAR_JOURNEY_M;
    timeoutS = settings.supervision().stateTimeoutS();
    // The loop takes only the newest reading, so a slow loop sees wider gaps than the link has.
    maxGapS = timeoutS + 1 / settings.rateHz();
    adviser = new Adviser(nominal, journey, settings);
    load = new LineLoad(journey, nominal.consist());
    sensors = new SensorChecks(nominal, journey, settings.supervision());
    motion = new MotionChecks(nominal, journey.withoutSignals(), settings.supervision());
  }

  @Override
  public void step(TrainState state, Demand demand) {
    boolean wasAuto = output.mode() == Mode.AUTO;
    boolean engaging = !wasAuto && state.action == Action.ENGAGE;
    double stepS = state.timeS - lastTimeS;
    lastTimeS = state.isReading() ? state.timeS : Double.NaN;
    if (state.action == Action.SET_SPEED && state.setSpeedMps >= 0) {
      setSpeedMps = state.setSpeedMps;
      setSpeed(setSpeedMps);
    }

    if (state.action == Action.SIGNAL) {
      law.itinerary().signals().change(state.signalM, state.aspect);
      adviser.signal(state.signalM, state.aspect);
    }
    PlannedTrajectory trajectory = state.trajectory;
    if (trajectory != null) {
      law.itinerary().guidance().follow(trajectory);
      adviser.follow(trajectory);
      planned = true;
    }
    double travelM = direction.travelM(state.positionM);
    Status trouble = trouble(state, stepS, wasAuto, engaging);
    boolean onJourney = travelM >= firstM && travelM <= lastM;
    output.status =
        ModeMachine.next(output.status, state.action, state.driverOverride, trouble, onJourney);

    switch (output.mode()) {
      case AUTO -> drive(state, stepS, wasAuto);
      case FAULT -> failSafe(state, wasAuto);
      case STANDBY, ADVISORY -> output.release();
    }
    boolean advises =
        output.mode() == Mode.ADVISORY
            ? planned || !hasRoute
            : output.mode() == Mode.AUTO && planned;
    if (advises && isFresh(state) && sensors.atOnce(state) == null) {
      adviser.advise(state, setSpeedMps, output.advice);
      output.referenceMps =
          output.mode() == Mode.ADVISORY ? output.advice.planMps : output.referenceMps;
      // In auto the driver has a part only where the air brake is the driver's.
      output.advice.airBrake =
          output.mode() == Mode.ADVISORY
              ? output.advice.airBrake
              : airByDriver ? output.trainBrake : 0;
    } else {
      output.advice.now = null;
    }
    if (state.action == Action.SHUT_DOWN && output.mode() == Mode.AUTO) {
      failSafe(state, true);
      output.status = output.brakes() ? Status.SHUTDOWN : Status.DISENGAGED;
    }
    demand.set(output);
    if (airByDriver) {
      demand.trainBrakeRequest = output.trainBrake;
      demand.trainBrake = 0;
    }
  }

  private boolean isFresh(TrainState state) {
    return state.isReading() && state.ageS <= timeoutS;
  }

  private @Nullable Status trouble(TrainState state, double stepS, boolean auto, boolean engaging) {
    boolean unbroken = stepS >= 0 && stepS <= maxGapS;
    if (!unbroken || engaging) {
      sensors.restart(state);
      motion.restart(state);
    }
    if (!isFresh(state)) {
      return Status.STATE_TIMEOUT;
    }
    if (auto && !unbroken) {
      return stepS < 0 ? Status.TCMS_RESTART : Status.STATE_TIMEOUT;
    }
    if (!unbroken || engaging || stepS == 0) {
      return sensors.atOnce(state);
    }
    Status trouble = sensors.check(state, stepS, auto ? law.model() : null);
    return trouble != null || !auto ? trouble : motion.check(state, stepS);
  }

  private void drive(TrainState state, double stepS, boolean wasAuto) {
    if (!wasAuto) {
      if (Double.isNaN(setSpeedMps)) {
        // With no route and no set speed, it holds the speed at which it was engaged.
        double nowMps = state.speedMps > BACKWARDS_MPS ? state.speedMps : 0;
        setSpeed(hasRoute ? Double.POSITIVE_INFINITY : nowMps);
      }
      law.engage(state, output);
    } else if (stepS > 0) {
      law.step(state, stepS, output);
    }
    if (!state.tractionAvailable) {
      output.forceN = Math.min(0, output.forceN);
    }
  }

  private void setSpeed(double speedMps) {
    law.setSpeed(speedMps, 0);
    motion.setSpeed(speedMps);
  }

  /** Traction goes at once. Brakes can only grow, until the driver takes them over. */
  private void failSafe(TrainState state, boolean entering) {
    if (entering) {
      keepingBrakes = true;
      output.forceN = Math.min(0, output.forceN);
      output.sand = false;
      output.referenceMps = 0;
      keptLocomotiveN = output.directBrakeN - output.forceN;
      output.trainBrake = output.status == Status.OVERSPEED ? 1 : output.trainBrake;
    }
    if (state.driverOverride || state.action == Action.DISENGAGE) {
      keepingBrakes = false;
    }
    if (!keepingBrakes) {
      output.release();
      return;
    }
    if (!state.isReading()) {
      return;
    }
    // A kept dynamic brake would fade to nothing as the train slows.
    double fadedN = keptLocomotiveN - train.drive().maxDynamicBrakeN(Math.abs(state.speedMps));
    output.directBrakeN =
        Math.max(
            output.directBrakeN, Math.min(fadedN, train.directServiceN(Math.abs(state.speedMps))));
    if (output.status == Status.ROLL_BACK || state.speedMps < -BACKWARDS_MPS) {
      load.moveTo(direction.travelM(state.positionM));
      Holding.settled(train, load.gradientN(), holding);
      // The slope may be worse than the route says, so the train brake goes fully on.
      output.directBrakeN = Math.max(output.directBrakeN, holding.directBrakeN);
      output.trainBrake = 1;
      boolean noFriction = train.trainBrake().maxN() + train.directBrake().maxN() == 0;
      output.forceN = noFriction ? -train.drive().maxDynamicBrakeN(0) : output.forceN;
    }
  }
}
