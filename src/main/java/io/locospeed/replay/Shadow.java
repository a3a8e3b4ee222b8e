package io.locospeed.replay;

import io.locospeed.files.log.Reading;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.train.TrainState;
import java.util.List;
import java.util.function.Consumer;

/** The controller reads the recorded states, and its demand is set beside the recorded effort. */
public final class Shadow extends Replay {
  /** Below this the train is at rest, and efforts are not compared. */
  private static final double COMPARED_MPS = 0.5;

  /** A force this small, per kg, counts as coasting. */
  private static final double IDLE_N_PER_KG = 0.01;

  /** A driver who is this far past a stop has not called there. */
  private static final double PASSED_M = 5;

  private final Tracker tracker;
  private final boolean ownReference;
  private final LineLoad load;
  private final double[] stopsM;

  private final TrainState state = new TrainState();
  private final Demand demand = new Demand();
  private final Errors errors = new Errors();
  private final Errors agreement = new Errors();
  private int nextStop;

  /**
   * With its own reference the controller drives to the route's limits, and otherwise to the
   * recorded speed.
   */
  public Shadow(
      Scenario scenario, Placement placement, boolean ownReference, Consumer<Sample> trace) {
    super(scenario, placement, trace);
    this.ownReference = ownReference;
    Journey journey = placement.journey();
    Train train = scenario.nominal();
    tracker =
        ownReference
            ? Tracker.ofRoute(train, journey, scenario.controller())
            : Tracker.ofSpeed(train, journey, scenario.controller());
    load = new LineLoad(journey, train.consist());
    stopsM = journey.stopsTravelM();
  }

  @Override
  void start(Reading reading) {
    sense(reading, reading, 0);
    demand.release();
    tracker.takeOver(state, demand);

    while (nextStop < stopsM.length && placement.travelM(reading) > stopsM[nextStop] + PASSED_M) {
      nextStop++;
    }
  }

  @Override
  void advance(Reading from, Reading to) {
    long steps = stepsBetween(from, to);
    double stepS = (to.timeS - from.timeS) / (double) steps;
    for (long i = 1; i <= steps; i++) {
      double share = (double) i / (double) steps;
      sense(from, to, share);
      state.speedMps = smoothMps(share);
      if (!ownReference) {
        track(tracker, share);
      }
      tracker.shadow(state, stepS, demand);
    }
    // The driver moves off, and passes stops, without asking the controller.
    boolean movedOff = from.speedMps <= COMPARED_MPS && to.speedMps > COMPARED_MPS;
    if (movedOff
        || (nextStop < stopsM.length && placement.travelM(to) > stopsM[nextStop] + PASSED_M)) {
      start(to);
    }
  }

  private void sense(Reading from, Reading to, double share) {
    state.timeS = between(from.timeS, to.timeS, share);
    state.speedMps = between(from.speedMps, to.speedMps, share);
    state.positionM = between(placement.positionM(from), placement.positionM(to), share);
    double recordedN = between(from.forceN, to.forceN, share);
    // Where the log has no effort, the estimator is given the one that explains the speed.
    load.moveTo(between(placement.travelM(from), placement.travelM(to), share));
    double accel =
        to.timeS > from.timeS ? (to.speedMps - from.speedMps) / (to.timeS - from.timeS) : 0;
    state.forceN =
        Double.isNaN(recordedN)
            ? load.totalN(state.speedMps) + scenario.nominal().consist().inertiaKg() * accel
            : recordedN;
  }

  @Override
  void describe(Reading reading) {
    Train train = scenario.nominal();
    load.moveTo(placement.travelM(reading));
    sample.positionM = placement.positionM(reading);
    sample.speedMps = reading.speedMps;
    sample.controller = tracker;
    sample.referenceMps = demand.referenceMps;
    sample.forceN = demand.forceN;
    sample.frictionBrakeN = train.frictionN(demand);
    sample.gradient = load.gradient();
    if (reading.speedMps > COMPARED_MPS && !Double.isNaN(reading.forceN)) {
      double coastingN = IDLE_N_PER_KG * train.consist().massKg();
      errors.add(demand.forceN - reading.forceN);
      agreement.add(side(demand.forceN, coastingN) == side(reading.forceN, coastingN) ? 1 : 0);
    }
  }

  private static int side(double forceN, double coastingN) {
    return forceN > coastingN ? 1 : forceN < -coastingN ? -1 : 0;
  }

  @Override
  List<Measure> figures() {
    return List.of(
        Measure.of(
            "mean_force_difference_kn",
            "Demand less recorded effort, mean",
            "kN",
            1,
            errors.mean() / Units.KN),
        Measure.of("rms_force_difference_kn", "The same, RMS", "kN", 1, errors.rms() / Units.KN),
        Measure.of(
            "max_force_difference_kn", "The same, worst", "kN", 1, errors.worst() / Units.KN),
        Measure.of(
            "same_direction_percent",
            "Both pull, coast or brake",
            "%",
            1,
            agreement.mean() / Units.PERCENT));
  }
}
