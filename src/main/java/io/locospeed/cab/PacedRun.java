package io.locospeed.cab;

import io.locospeed.control.Controller;
import io.locospeed.control.allocation.ForceLimits;
import io.locospeed.loop.ControlLoop;
import io.locospeed.planning.Replanner;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Violation;
import io.locospeed.runtime.Clock;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.PlantIo;
import io.locospeed.simulation.Simulation;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A run against the plant in real time, or a multiple of it, in which a person may take the levers.
 */
public final class PacedRun {
  private PacedRun() {}

  /** Runs until the journey ends, or until it is told to stop. */
  public static RunResult run(
      Scenario scenario,
      Cab cab,
      double pace,
      BooleanSupplier stop,
      Consumer<Sample> trace,
      UnaryOperator<Controller> wrapper) {
    PlantIo plant = new PlantIo(scenario, false, trace);
    Controller driven;
    try {
      Simulation.checkTraction(scenario);
      driven =
          Simulation.driven(
              scenario,
              plant.plant(),
              new Replanner(
                  scenario,
                  wrapper.apply(scenario.newController()),
                  pace > 1 ? Runnable::run : Replanner.inBackground()));
    } catch (ImpossibleJourney e) {
      plant.refuse(e.violation());
      return plant.result();
    }
    Controller withLevers =
        (state, demand) -> {
          Cab.Levers levers = cab.levers();
          state.driverOverride = levers != null;
          driven.step(state, demand);
          if (levers != null) {
            work(levers, scenario.actual(), Math.abs(state.speedMps), demand);
          }
        };
    ControlLoop loop =
        new ControlLoop(plant, cab.around(new Cab.Subject(scenario, true, true, true), withLevers));
    long startNanos = Clock.SYSTEM.nanos();
    while (loop.cycle()) {
      Clock.SYSTEM.sleepUntil(startNanos + Clock.toNanos(plant.plant().timeS() / pace));
      if (stop.getAsBoolean()) {
        plant.refuse(
            new Violation(
                Violation.Kind.NO_PROGRESS,
                plant.plant().positionM(),
                plant.plant().timeS(),
                "the run was stopped before its end"));
      }
    }
    return plant.result();
  }

  /**
   * One brake lever works the locomotive's brakes first, and then the train brake. It cuts the
   * traction.
   */
  private static void work(Cab.Levers levers, Train train, double speedMps, Demand demand) {
    double brakeN = levers.brake() * train.serviceBrakeN(speedMps);
    new ForceLimits(train)
        .at(speedMps)
        .split(
            brakeN > 0 ? -brakeN : levers.throttle() * train.drive().maxTractionN(speedMps),
            demand);
    demand.trainBrakeRequest = 0;
  }
}
