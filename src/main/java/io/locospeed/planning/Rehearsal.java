package io.locospeed.planning;

import io.locospeed.control.ControllerSettings;
import io.locospeed.control.Wiring;
import io.locospeed.plant.ActuatorErrors;
import io.locospeed.plant.DemandPath;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * Drives a plan with the control path itself, against the estimated train as one mass. That counts
 * the time that a plan's cells cannot: the jerk limit, a hill start, a slow brake and a slow
 * engine.
 */
final class Rehearsal {
  private static final double STEP_S = 0.1;

  /** Of a long wait at the start, only so much is driven. */
  private static final double MOST_WAIT_S = 60;

  /** A rehearsal that takes this much longer than its plan, as a share and a time, has stalled. */
  private static final double STALLED_SHARE = 2;

  private static final double STALLED_S = 600;

  /**
   * The last metres of a stop are timed as an even braking from this speed. A few centimetres are
   * worth seconds there, so a rehearsal of them says little about the real stop.
   */
  private static final double LAST_MPS = 0.5;

  private static final double LAST_M = 10;

  private final Train train;
  private final Journey journey;
  private final ControllerSettings settings;
  private final double massScale;
  private final ModelCorrection correction;
  private final Start start;

  Rehearsal(
      Train train,
      Journey journey,
      ControllerSettings settings,
      double massScale,
      ModelCorrection correction,
      Start start) {
    this.massScale = massScale;
    this.train = train;
    this.journey = journey;
    this.settings = settings;
    this.correction = correction;
    this.start = start;
  }

  /** When the head gets to each node, or comes to rest at it. Null if the train stalls. */
  double @Nullable [] timesS(PlannedTrajectory plan) {
    Wiring path = Wiring.of(train, journey, journey, settings.withLaw(null));
    Actuators actuators = new Actuators(train);
    // To the loop, a late reading is the same as a late force.
    Equipment late =
        train.equipment().withDeadTime(train.equipment().deadTimeS() + settings.delayS());
    DemandPath delayed = new DemandPath(train.withEquipment(late), ActuatorErrors.NONE);
    LineLoad load = new LineLoad(journey, train.consist());
    double inertiaKg = correction.inertiaScale() * train.consist().inertiaKg();
    double[] timesS = new double[plan.size()];
    timesS[0] = plan.node(0).timeS();
    double giveUpS =
        timesS[0] + STALLED_S + STALLED_SHARE * (plan.node(plan.size() - 1).timeS() - timesS[0]);
    double travelM = start.travelM();
    Demand demand = new Demand();
    TrainState state = new TrainState();
    state.timeS = timesS[0] + Math.max(0, plan.node(0).waitS() - MOST_WAIT_S);
    state.speedMps = start.speedMps();
    state.positionM = journey.direction().positionM(travelM);
    state.forceN = start.forceN();
    state.trajectory = plan;
    state.action = Action.LOAD;
    state.massKg = massScale * train.consist().massKg();
    path.sensing().receive(state);
    state.action = Action.NONE;
    path.sensing().assume(correction.inertiaScale(), correction.loadScale(), correction.extraN());
    demand.trainBrake = start.trainBrake();
    path.sense(state, Mode.STANDBY, false, Double.NaN, demand);
    path.engage(state, demand);
    actuators.settle(delayed.settle(demand), state.speedMps);
    int next = 1;
    double evenS = Double.POSITIVE_INFINITY;
    while (next < timesS.length && state.timeS < giveUpS) {
      actuators.advance(delayed.advance(demand, STEP_S), state.speedMps, STEP_S);
      load.moveTo(travelM);
      double netN =
          actuators.forceN()
              - actuators.frictionBrakeN()
              - correction.loadScale() * load.totalN(state.speedMps)
              - correction.extraN();
      double speedMps = Math.max(0, state.speedMps + netN / inertiaKg * STEP_S);
      travelM += (state.speedMps + speedMps) / 2 * STEP_S;
      state.timeS += STEP_S;
      state.speedMps = speedMps;
      state.positionM = journey.direction().positionM(travelM);
      state.forceN = actuators.forceN();
      path.sense(state, Mode.AUTO, false, STEP_S, demand);
      path.drive(state, STEP_S, demand);
      double toGoM = path.sensing().authority.markM() - travelM;
      evenS =
          toGoM > LAST_M
              ? Double.POSITIVE_INFINITY
              : Double.isInfinite(evenS) && speedMps > 0 && speedMps < LAST_MPS && toGoM > 0
                  ? state.timeS + 2 * toGoM / speedMps
                  : evenS;
      boolean arrived = speedMps == 0 && !Double.isNaN(path.sensing().authority.dwellLeftS());
      double reachedM =
          arrived
              ? path.sensing().authority.markM()
              : Math.min(travelM, Math.nextDown(path.sensing().authority.markM()));
      // With no dwell, a stop may count as served a moment before the train is at rest.
      reachedM =
          speedMps == 0 ? Math.max(reachedM, path.sensing().authority.legStartM()) : reachedM;
      while (next < timesS.length && plan.node(next).travelM() <= reachedM) {
        timesS[next++] = Math.min(state.timeS, evenS);
      }
    }
    return next == timesS.length ? timesS : null;
  }
}
