package io.locospeed.simulation;

import io.locospeed.control.DrivingMargins;
import io.locospeed.loop.TrainIo;
import io.locospeed.plant.Plant;
import io.locospeed.profile.BrakingCurves;
import io.locospeed.route.Aspect;
import io.locospeed.route.Journey;
import io.locospeed.route.Retiming;
import io.locospeed.route.Section;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunMonitor;
import io.locospeed.scoring.RunResult;
import io.locospeed.scoring.SignallingSimulator;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.train.TrainState;
import java.util.function.Consumer;

/** The plant as a {@link TrainIo}, with a monitor on its truth. It ends when the run does. */
public final class PlantIo implements TrainIo {

  private static final double ENTRY_SHARE = 0.97;

  private final int stepsPerCycle;
  private final Plant plant;
  private final SignallingSimulator signalling;
  private final RunMonitor monitor;

  private final StationCalls calls;
  private final Action opening;
  private long cycles;

  /** A run with no driver: it engages at once, and ends on a fault. */
  public PlantIo(Scenario scenario, Consumer<Sample> trace) {
    this(scenario, true, trace);
  }

  public PlantIo(Scenario scenario, boolean endsOnFault, Consumer<Sample> trace) {
    opening = scenario.advised() ? Action.ADVISE : Action.ENGAGE;
    stepsPerCycle = scenario.plantStepsPerCycle();
    plant = scenario.newPlant(scenario.journey());
    if (scenario.journey().timetable().entryMps() > 0) {
      enter(scenario);
    }
    signalling = new SignallingSimulator(plant, scenario);
    calls = new StationCalls(plant, scenario);
    monitor = new RunMonitor(plant, signalling, scenario, endsOnFault, trace);
  }

  /**
   * Puts the train on the move at its origin: at its booked speed, but no faster than a driver
   * would be there.
   */
  private void enter(Scenario scenario) {
    Journey journey = scenario.journey();
    double mostMps =
        new BrakingCurves(
                journey,
                scenario.nominal(),
                DrivingMargins.advised(scenario.nominal(), scenario.controller()))
            .legs()
            .get(0)
            .moveTo(plant.travelM())
            .speedMps();
    plant.place(
        plant.positionM(),
        Math.min(journey.timetable().entryMps(), ENTRY_SHARE * mostMps),
        new Demand());
  }

  @Override
  public boolean read(TrainState state) {
    plant.sense(state);
    state.seq = cycles++;
    state.receivedS = plant.timeS() - state.ageS;
    state.action = state.seq == 0 ? opening : Action.NONE;
    signalling.play(state);
    Retiming retiming = state.retimed();
    if (retiming != null) {
      retime(retiming);
    }
    calls.play(state, monitor.journey());
    return !monitor.finished();
  }

  @Override
  public void write(Demand demand) {
    for (int i = 0; i < stepsPerCycle; i++) {
      Demand applied = monitor.observe(demand);
      if (monitor.finished()) {
        return;
      }
      plant.step(applied);
    }
  }

  /** Ends the run where the train stands. */
  public void refuse(Violation reason) {
    monitor.observe(new Demand());
    monitor.abort(reason);
  }

  /** A change of aspect that is not the scenario's. */
  public void signal(double signalM, Aspect aspect) {
    signalling.change(signalM, aspect);
  }

  public void retime(Retiming change) {
    monitor.retime(change);
  }

  /** A temporary limit that is not the scenario's. */
  public void restrict(Section restriction) {
    signalling.restrict(restriction);
  }

  public Plant plant() {
    return plant;
  }

  public boolean finished() {
    return monitor.finished();
  }

  public RunResult result() {
    return monitor.result();
  }
}
