package io.locospeed.scenario;

import io.locospeed.control.Controller;
import io.locospeed.control.ControllerSettings;
import io.locospeed.control.ControllerType;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.plant.Conditions;
import io.locospeed.plant.Plant;
import io.locospeed.plant.SensorSettings;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.LineChange;
import io.locospeed.route.Timetable;
import io.locospeed.route.TimingPoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one run needs.
 *
 * @param nominal the train as the controller is told it
 * @param actual the train as the plant has it
 * @param seed for the sensors' noise
 * @param driverReactionS NaN if there is no driver
 */
public record Scenario(
    String name,
    Train nominal,
    Train actual,
    Journey journey,
    ControllerSettings controller,
    SensorSettings sensors,
    long seed,
    Tolerances tolerances,
    Conditions conditions,
    List<LineChange> changes,
    double driverReactionS) {

  /** A slow control cycle is cut into plant steps no longer than this. */
  private static final double MAX_STEP_S = 0.02;

  /** In fair weather, with signals that do not change. */
  public Scenario(
      String name,
      Train nominal,
      Train actual,
      Journey journey,
      ControllerSettings controller,
      SensorSettings sensors,
      long seed,
      Tolerances tolerances) {
    this(
        name,
        nominal,
        actual,
        journey,
        controller,
        sensors,
        seed,
        tolerances,
        Conditions.FAIR,
        List.of(),
        Double.NaN);
  }

  /** A controller that is told the nominal train alone. */
  public Controller newController() {
    return Controller.of(nominal, journey, controller, advised());
  }

  /** The actual train in this scenario's weather, on a journey along its route. */
  public Plant newPlant(Journey on) {
    return new Plant(actual, on, conditions, sensors, 1 / rateHz() / plantStepsPerCycle(), seed);
  }

  public int plantStepsPerCycle() {
    return (int) Math.ceil(1 / rateHz() / MAX_STEP_S - 1e-9);
  }

  public double rateHz() {
    return controller.rateHz();
  }

  public Scenario withLaw(@Nullable OwnLaw law) {
    return withController(controller.withLaw(law));
  }

  public Scenario withController(ControllerType type) {
    return withController(controller.withType(type));
  }

  private Scenario withController(ControllerSettings other) {
    return new Scenario(
        name,
        nominal,
        actual,
        journey,
        other,
        sensors,
        seed,
        tolerances,
        conditions,
        changes,
        driverReactionS);
  }

  /** Empty for a run that is as fast as it may be. */
  public List<TimingPoint> timetable() {
    return journey.timetable().points();
  }

  public Scenario withTimetable(Timetable other) {
    return new Scenario(
        name,
        nominal,
        actual,
        journey.withTimetable(other),
        controller,
        sensors,
        seed,
        tolerances,
        conditions,
        changes,
        driverReactionS);
  }

  /** Whether a driver drives by the advice, in place of the controller. */
  public boolean advised() {
    return !Double.isNaN(driverReactionS);
  }

  /** The same train on another journey, driven by the controller with no timetable. */
  public Scenario untimed(Journey other) {
    return new Scenario(
        name,
        nominal,
        actual,
        other.withTimetable(Timetable.NONE),
        controller,
        sensors,
        seed,
        tolerances,
        conditions,
        changes,
        Double.NaN);
  }
}
