package io.locospeed.simulation;

import io.locospeed.control.Controller;
import io.locospeed.loop.ControlLoop;
import io.locospeed.planning.FastestRun;
import io.locospeed.planning.Replanner;
import io.locospeed.plant.Plant;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.train.Sample;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A closed-loop run against the plant, as fast as it can go. */
public final class Simulation {
  private Simulation() {}

  /** Runs a scenario to its end, and streams a row at least every 0.1 s to the trace. */
  public static RunResult run(Scenario scenario, Consumer<Sample> trace) {
    return run(scenario, trace, UnaryOperator.identity());
  }

  /** The same, with something around the controller, such as a recorder. */
  public static RunResult run(
      Scenario scenario, Consumer<Sample> trace, UnaryOperator<Controller> wrapper) {
    PlantIo plant = new PlantIo(scenario, trace);
    try {
      Controller bare = scenario.newController();
      try {
        Controller controller = wrapper.apply(bare);
        checkTraction(scenario);
        boolean plans = !scenario.timetable().isEmpty() || scenario.advised();
        Controller planned =
            plans ? new Replanner(scenario, controller, Runnable::run) : controller;
        new ControlLoop(plant, driven(scenario, plant.plant(), planned)).run();
      } finally {
        bare.close();
      }
    } catch (ImpossibleJourney e) {
      plant.refuse(e.violation());
    }
    return plant.result();
  }

  /**
   * Refuses a journey on which the nominal train would stall, unless the actual one is the better.
   *
   * @throws ImpossibleJourney if neither can start from a stop or climb a hill
   */
  public static void checkTraction(Scenario scenario) {
    Comfort comfort = scenario.controller().comfort();
    Violation stall = FastestRun.stall(scenario.journey(), scenario.nominal(), comfort);
    if (stall != null && FastestRun.stall(scenario.journey(), scenario.actual(), comfort) != null) {
      throw new ImpossibleJourney(stall);
    }
  }

  /** The same controller, with the scenario's driver to act on its advice, if there is one. */
  public static Controller driven(Scenario scenario, Plant plant, Controller controller) {
    if (!scenario.advised()) {
      return controller;
    }
    DriverModel driver = new DriverModel(scenario, plant);
    return (state, demand) -> {
      controller.step(state, demand);
      driver.drive(demand);
    };
  }
}
