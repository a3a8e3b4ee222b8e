package io.locospeed.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.locospeed.control.Controller;
import io.locospeed.control.ControllerType;
import io.locospeed.plant.SensorSettings;
import io.locospeed.route.Journey;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trip;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StepCostTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @ParameterizedTest
  @EnumSource(ControllerType.class)
  void aControlStepAndAPlantStepAllocateNothing(ControllerType type) {
    Journey line =
        new Line(9000, 60)
            .slope(500, 4000, 8)
            .slope(4000, 6000, -9)
            .curve(900, 1500, 400)
            .tunnel(2000, 2500)
            .restrict(5000, 5100, 30)
            .stop(3000, 10)
            .up();
    SensorSettings sensors = new SensorSettings(0.01, 0.01, 0.05, 0.01, 500, 0.04, true, true);
    Scenario scenario =
        new Trip(Trains.paper(), line).controller(type).sensors(sensors, 1).scenario();
    assertAllocatesNothing(() -> bytesAllocated(scenario));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "leaf-fall",
        "long-descent",
        "diesel-notches",
        "neutral-section",
        "changing-signals",
        "etcs-freight"
      })
  void norDoTheyWithEveryOptionOn(String name) {
    Scenario scenario =
        Trip.load(
            "config/scenarios/" + name + ".yaml",
            "train.couplers.slack_mm=20",
            "train.air_brake.position=P",
            "train.locomotive.wheels.sanders=true",
            "plant.wind_kmh=10");
    assertAllocatesNothing(() -> bytesAllocated(scenario));
  }

  @ParameterizedTest
  @ValueSource(strings = {"driver=null", "driver.reaction_s=2"})
  void norDoesTakingUpAPlanOrAdvisingByIt(String driver) {
    Set<PlannedTrajectory> plans = new HashSet<>();
    assertAllocatesNothing(
        () -> {
          long[] bytes = new long[1];
          Simulation.run(
              Trip.withEveryOption(driver),
              sample -> {},
              controller ->
                  (state, demand) -> {
                    long before = THREADS.getCurrentThreadAllocatedBytes();
                    controller.step(state, demand);
                    bytes[0] += THREADS.getCurrentThreadAllocatedBytes() - before;
                    plans.add(state.trajectory);
                  });
          return bytes[0];
        });
    assertThat(plans).hasSizeGreaterThan(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"odometer", "gnss"})
  void norDoTheyOnRealEquipment(String positioning) {
    Scenario scenario =
        Trip.load(
            "config/scenarios/real-unit.yaml",
            "train.locomotive.dead_time_s=0.7",
            "tolerances.stop_m=10",
            "controller.positioning=" + positioning,
            positioning.equals("gnss") ? "sensors={gnss: {error_m: 3}}" : "seed=1");
    assertAllocatesNothing(() -> bytesAllocated(scenario));
  }

  /**
   * The JVM allocates once as it loads and compiles a class. A step that allocates does so in every
   * run.
   */
  private static void assertAllocatesNothing(LongSupplier run) {
    long bytes = run.getAsLong();
    for (int again = 0; again < 3 && bytes > 0; again++) {
      bytes = run.getAsLong();
    }
    assertThat(bytes).isZero();
  }

  /** Over a whole run, with the monitor: starts, stops and dwells included. */
  private static long bytesAllocated(Scenario scenario) {

    PlantIo plant = new PlantIo(scenario, sample -> {});
    Controller controller =
        Controller.of(scenario.nominal(), scenario.journey(), scenario.controller());
    TrainState state = new TrainState();
    Demand demand = new Demand();
    long before = THREADS.getCurrentThreadAllocatedBytes();
    while (plant.read(state)) {
      controller.step(state, demand);
      plant.write(demand);
    }
    long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    assertThat(plant.result().completed()).isTrue();
    return bytes;
  }
}
