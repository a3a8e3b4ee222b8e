package io.locospeed.combined;

import io.locospeed.control.Controller;
import io.locospeed.planning.Replanner;
import io.locospeed.plant.Plant;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.OnboardUnit;
import io.locospeed.scoring.SignallingSimulator;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.AdviceRules;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.Sample;
import io.locospeed.train.TrainState;
import java.util.List;
import java.util.function.Consumer;

/** A closed-loop run in which the driver takes the train over now and then. */
final class InterruptedRun {
  private static final double SETTING_BACK_MPS = 1;
  private static final double SHUNTING_MPS2 = 0.25;
  private static final double LONGEST_S = 8000;

  private final Scenario scenario;
  private final Plant plant;
  private final SignallingSimulator signalling;
  private final OnboardUnit etcs;
  private final Controller controller;
  private final Consumer<Sample> trace;
  private final TrainState state = new TrainState();
  private final Demand demand = new Demand();
  private final Demand braked = new Demand();
  private final Sample sample = new Sample();
  private final double[] stopsM;

  InterruptedRun(Scenario scenario, Consumer<Sample> trace) {
    this.scenario = scenario;
    this.trace = trace;
    plant = scenario.newPlant(scenario.journey());
    signalling = new SignallingSimulator(plant, scenario);
    Etcs fitted = scenario.actual().equipment().etcs();
    etcs = fitted == null ? null : new OnboardUnit(fitted, plant, signalling, scenario.journey());
    controller =
        Simulation.driven(
            scenario,
            plant,
            new Replanner(scenario, AdviceRules.around(scenario.newController()), Runnable::run));
    stopsM = scenario.journey().stopsTravelM();
    braked.trainBrake = 1;
    braked.forceN = -scenario.actual().drive().unfadedBrakeN(0);
    braked.directBrakeN = scenario.actual().directBrake().maxN();
  }

  void run(List<Interruption> interruptions) {
    Action opening = scenario.advised() ? Action.ADVISE : Action.ENGAGE;
    cycle(opening, Double.NaN);
    for (Interruption one : interruptions) {
      while (plant.travelM() < stopsM[0] + one.afterM() && going()) {
        cycle(Action.NONE, Double.NaN);
      }
      double untilS = plant.timeS() + one.brakingS();
      cycle(Action.DISENGAGE, Double.NaN);
      while (plant.timeS() < untilS && plant.speedMps() > 0 && going()) {
        cycle(Action.NONE, Double.NaN);
      }
      double backToM =
          Double.isFinite(one.setBackM())
              ? plant.travelM() - one.setBackM()
              : stopsM[0] + one.afterM() - 31 - one.behindM();
      if (one.setBackM() > 0) {
        setBackTo(Math.max(backToM, stopsM[0]));
      }
      cycle(opening, Double.NaN);
    }
    double restS = 0;
    while (restS < 90 && going()) {
      cycle(Action.NONE, Double.NaN);
      restS =
          plant.speedMps() == 0 && plant.travelM() > stopsM[stopsM.length - 1] - 20
              ? restS + 1 / scenario.rateHz()
              : 0;
    }
  }

  private void setBackTo(double travelM) {
    double speedMps = 0;
    while (plant.travelM() > travelM + 0.01 && going()) {
      double stoppingMps = Math.sqrt(2 * SHUNTING_MPS2 * (plant.travelM() - travelM));
      speedMps =
          Math.min(
              speedMps + SHUNTING_MPS2 / scenario.rateHz(),
              Math.min(SETTING_BACK_MPS, stoppingMps));
      cycle(Action.NONE, -speedMps);
    }
    for (int i = 0; i < 3 * scenario.rateHz(); i++) {
      cycle(Action.NONE, i == 0 ? 0 : Double.NaN);
    }
  }

  private boolean going() {
    return plant.timeS() < LONGEST_S && demand.mode() != Mode.FAULT;
  }

  /** The plant has no reverser, so a train that sets back is given its speed in each cycle. */
  private void cycle(Action action, double givenMps) {
    if (!Double.isNaN(givenMps)) {
      plant.place(plant.positionM(), givenMps, braked);
    }
    plant.sense(state);
    state.action = action;
    signalling.play(state);
    controller.step(state, demand);
    if (state.seq++ % Math.round(scenario.rateHz() / 10) == 0 || demand.mode() == Mode.FAULT) {
      plant.describe(sample);
      sample.mode = demand.mode();
      if (etcs != null) {
        signalling.observe();
        etcs.supervise(demand);
        etcs.describe(sample);
      }
      sample.referenceMps = demand.referenceMps;
      trace.accept(sample);
    }
    for (int i = 0; i < scenario.plantStepsPerCycle(); i++) {
      plant.step(demand.mode() == Mode.STANDBY ? braked : demand);
    }
  }
}
