package io.locospeed.control;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;

/**
 * Keeps an estimate of the train, and by it holds the train, starts it or has it track its
 * reference.
 */
final class DefaultController implements SpeedLaw {

  /** Above this speed, a train is moving in earnest, whatever it was meant to do. */
  static final double MOVING_MPS = 0.1;

  private static final double ROLL_BACK_MPS = 0.03;

  /** A locomotive may spring back this fast on its couplers. */
  private static final double RECOIL_MPS = 0.25;

  private final Train train;
  private final Direction direction;
  private final LineLoad load;
  private final ReferenceGenerator reference;
  private final Itinerary itinerary;
  private final Actuators model;
  private final Estimator estimator;
  private final HillStart departure;
  private final ForceLimiter restraints;
  private final Tracking tracking;
  private final boolean rigid;

  private boolean running;

  /**
   * The limits and stops are those of the second journey, which need not be the one whose hills it
   * feels.
   */
  DefaultController(Train nominal, Journey journey, Journey limited, ControllerSettings settings) {
    train = nominal;
    direction = journey.direction();
    rigid = nominal.equipment().couplers() == null;
    load = new LineLoad(journey, nominal.consist());
    model = new Actuators(nominal);
    restraints = new ForceLimiter(nominal, limited, settings, model);
    reference = new ReferenceGenerator(DrivingMargins.reference(nominal, settings));
    itinerary = new Itinerary(limited, nominal, DrivingMargins.automatic(nominal, settings));
    estimator = new Estimator(nominal);
    departure = new HillStart(nominal, model);
    tracking =
        new Tracking(
            nominal,
            settings,
            new LineLoad(load),
            model,
            restraints,
            reference,
            itinerary,
            estimator);
  }

  @Override
  public void setSpeed(double speedMps, double accelMps2) {
    reference.setSpeed(speedMps, accelMps2);
  }

  @Override
  public Itinerary itinerary() {
    return itinerary;
  }

  @Override
  public void forget() {
    tracking.forget();
    estimator.forget();
  }

  @Override
  public Actuators model() {
    return model;
  }

  @Override
  public void engage(TrainState state, Demand output) {
    double travelM = direction.travelM(state.positionM);
    double speedMps = max(0, state.speedMps);
    boolean atRest = speedMps < MOVING_MPS;
    estimator.reset(travelM, atRest ? 0 : speedMps);
    itinerary.join(travelM, atRest);
    restraints.restart(state);
    load.moveTo(travelM);
    running = !atRest;
    if (atRest) {
      Holding.settled(train, load.holdingGradientN(), output);
      model.settle(output, 0);
      output.referenceMps = 0;
      departure.begin();
    } else {
      double loadN = load.totalN(speedMps);
      if (!Double.isNaN(state.forceN)) {
        output.forceN = state.forceN;
      } else if (!output.brakes()) {
        // The best guess is a steady speed.
        restraints.envelope(travelM, speedMps, state.tractionAvailable).split(loadN, output);
      }
      model.settle(output, speedMps);
      output.forceN = model.forceN();
      output.referenceMps = speedMps;
      departure.skip();
      beginRunning(model.forceN() - model.frictionBrakeN(), loadN, output);
    }
  }

  @Override
  public void step(TrainState state, double stepS, Demand output) {
    double speedMps = max(0, estimator.speedMps());
    model.advance(output, speedMps, stepS);
    double driveN = Double.isNaN(state.forceN) ? model.forceN() : state.forceN;
    load.moveTo(estimator.travelM() + speedMps * stepS / 2);
    if (running) {
      estimator.predict(driveN, model.frictionBrakeN(), load.totalN(speedMps), stepS);
    } else {
      estimator.predictHeld(stepS);
    }
    restraints.update(state, direction.travelM(state.positionM), driveN, estimator, stepS);
    output.sand = restraints.poorRail() && !itinerary.holding();
    itinerary.update(estimator.travelM(), estimator.speedMps(), state.timeS, stepS);
    estimator.describe(output);
    boolean uphill = load.gradientN() + load.unknownGradientN() > 0;
    double rollBackMps = rigid && uphill ? ROLL_BACK_MPS : RECOIL_MPS;
    if (running && estimator.speedMps() > Tracking.CRUISING_MPS) {
      departure.skip();
    }
    if (running
        && (rigid || uphill)
        && estimator.speedMps() < -rollBackMps - 4 * estimator.speedNoiseMps()) {
      running = false;
      departure.retry();
    }
    boolean stranded =
        !state.tractionAvailable && (!running || estimator.speedMps() < MOVING_MPS / 2);
    if (itinerary.holding() || reference.halted(estimator.speedMps()) || stranded) {
      running = false;
      departure.begin();
      Holding.demand(train, load.holdingGradientN(), model.frictionBrakeN(), output);
      output.referenceMps = 0;
    } else if (running) {
      tracking.step(state.tractionAvailable, stepS, output);
    } else {
      departure.step(load, driveN, restraints.rateNPerS(0), stepS, output);
      ForceLimits envelope = restraints.envelope(estimator.travelM(), 0, true);
      restraints.cutForSlip(envelope);
      output.forceN = min(tracking.startingN(output.forceN), envelope.tractionN);
      output.referenceMps = 0;
      boolean rolling =
          departure.stage() == HillStart.Stage.RELEASING && estimator.speedMps() > MOVING_MPS / 2;
      if (departure.stage() == HillStart.Stage.READY || rolling) {
        beginRunning(departure.totalN(), load.totalN(0), output);
      }
    }
  }

  private void beginRunning(double totalN, double loadN, Demand output) {
    running = true;
    tracking.begin(totalN, loadN, output);
  }
}
