package io.locospeed.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.control.ControllerSettings;
import io.locospeed.control.ControllerType;
import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.Setting;
import io.locospeed.files.text.Inputs;
import io.locospeed.plant.SensorSettings;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.scenario.Scenario;
import io.locospeed.scenario.Tolerances;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import java.util.stream.Stream;

/** Sets up a closed-loop run in a few words. */
public final class Trip {
  public final Rows rows = new Rows();

  private final Train nominal;
  private final Journey journey;
  private Train actual;
  private Comfort comfort = Comfort.NONE;
  private ControllerType type = ControllerType.DEFAULT;
  private SensorSettings sensors = SensorSettings.PERFECT;
  private double rateHz = 50;
  private long seed = 1;

  public Trip(Train train, Journey journey) {
    nominal = train;
    actual = train;
    this.journey = journey;
  }

  /** A scenario file, with KEY=VALUE settings. */
  public static Scenario load(String file, String... settings) {
    return ScenarioFiles.load(
        new ScenarioRequest(file, null, null, Stream.of(settings).map(Setting::parse).toList()),
        new Inputs());
  }

  /**
   * Wheels, air brake, couplers, notches, a pause, a neutral section, signals, wind, noise and
   * plans.
   */
  public static Scenario withEveryOption(String... more) {
    return load(
        "src/test/resources/version-1/scenario.yaml",
        Stream.concat(
                Stream.of(
                    "plant.train=null",
                    "driver=null",
                    "controller.ignore=[]",
                    "controller.rate_hz=50"),
                Stream.of(more))
            .toArray(String[]::new));
  }

  public Trip actually(Train train) {
    actual = train;
    return this;
  }

  public Trip comfort(double accel, double decel, double jerk) {
    comfort = new Comfort(accel, decel, jerk);
    return this;
  }

  public Trip controller(ControllerType other) {
    type = other;
    return this;
  }

  public Trip sensors(SensorSettings other, long otherSeed) {
    sensors = other;
    seed = otherSeed;
    return this;
  }

  public Trip rate(double hz) {
    rateHz = hz;
    return this;
  }

  public Scenario scenario() {
    return new Scenario(
        "trip",
        nominal,
        actual,
        journey,
        ControllerSettings.of(type, comfort, rateHz),
        sensors,
        seed,
        Tolerances.DEFAULT);
  }

  public RunResult run() {
    return Simulation.run(scenario(), rows);
  }

  /** Runs, and requires no overspeed at all, no roll-back and each stop within 0.5 m. */
  public RunResult runClean() {
    return clean(run(), journey);
  }

  public static RunResult clean(RunResult result, Journey journey) {
    assertThat(result.violations()).isEmpty();
    assertThat(result.completed()).isTrue();
    assertThat(result.maxOverspeedMps()).as("overspeed").isZero();
    assertThat(result.maxRollBackM()).as("roll-back").isLessThan(0.01);
    assertThat(result.arrivals()).hasSize(journey.stops().size() - 1);
    assertThat(result.stopErrorM()).as("stop error").isBetween(-0.5, 0.5);
    return result;
  }
}
