package io.locospeed.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.api.ControlLaw;
import io.locospeed.control.Controller;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.plant.Plant;
import io.locospeed.route.Aspect;
import io.locospeed.route.Section;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A controller and a plant that a test steps, with no scoring to end the run. */
public final class Ride {
  public final Plant plant;
  public final TrainState state = new TrainState();
  public final Demand demand = new Demand();
  private final Controller controller;

  public Ride(Scenario scenario, ControlLaw law) {
    plant = scenario.newPlant(scenario.journey());
    controller =
        scenario
            .withLaw(law == null ? null : new OwnLaw("law", "law", () -> law, List.of()))
            .newController();
  }

  public Ride(Scenario scenario) {
    this(scenario, null);
  }

  /** Runs one cycle, with the plant under a demand that may not be the controller's. */
  public void cycle(Action action, Demand applied) {
    plant.sense(state);
    state.action = action;
    controller.step(state, demand);
    plant.step(applied);
  }

  public void tell(Action action) {
    cycle(action, demand);
  }

  public void runFor(double seconds) {
    double untilS = plant.timeS() + seconds;
    runWhile(() -> plant.timeS() < untilS);
  }

  public void runWhile(BooleanSupplier going) {
    while (going.getAsBoolean()) {
      assertThat(plant.timeS()).as("the time at %s m", plant.travelM()).isLessThan(3000);
      tell(Action.NONE);
    }
  }

  public void restrict(double fromM, double toM, double kmh) {
    state.restriction = new Section(fromM, toM, kmh / 3.6);
    tell(Action.RESTRICTION);
  }

  public void signal(double atM, Aspect aspect) {
    state.signalM = atM;
    state.aspect = aspect;
    tell(Action.SIGNAL);
  }
}
