package io.locospeed.files;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.UnitSystem;
import io.locospeed.scenario.Tolerances;

/** The top level of a scenario, and its parts that have no reader of their own. */
public final class ScenarioKeys {
  private static final Quantity DISTANCE = Quantity.of("m", 1, 0, 50);

  private static final Keys TABLE_KEYS = new Keys();
  static final Key<Node> SHEETS =
      TABLE_KEYS.optional("sheets", Shape.listOf(Keys.TEXT), "The sheets of a workbook to read.");
  static final Key<Node> WHERE =
      TABLE_KEYS.optional(
          "where", Shape.listOf(Keys.TEXT), "The rows to read, each as HEADER=VALUE.");
  static final Key<String> ENCODING =
      TABLE_KEYS.optional("encoding", Keys.TEXT, "The character set.");

  private static final Keys DRIVER_KEYS = new Keys();
  static final Key<Double> REACTION =
      DRIVER_KEYS.optional("reaction_s", Quantities.LAG, Double.NaN, "How late the driver acts.");

  private static final Keys TOLERANCE_KEYS = new Keys();
  static final Key<Double> OVERSPEED =
      TOLERANCE_KEYS.optional(
          "overspeed_kmh",
          Quantities.LOW_SPEED,
          Tolerances.DEFAULT.overspeedMps(),
          "How far over a limit.");
  static final Key<Double> STOP_ERROR =
      TOLERANCE_KEYS.optional(
          "stop_m", DISTANCE, Tolerances.DEFAULT.stopM(), "How far from a stop's mark.");
  static final Key<Double> ROLL_BACK =
      TOLERANCE_KEYS.optional(
          "roll_back_m", DISTANCE, Tolerances.DEFAULT.rollBackM(), "How far backwards.");

  public static final Keys KEYS =
      Keys.file("locospeed-scenario", 1).with(new Keys(Keys.NAME)).with(JourneyYaml.KEYS);
  static final Key<Node> TRAIN =
      KEYS.required("train", TrainYaml.NAMED, "The train, as the controller is told it.");
  static final Key<Node> ROUTE = KEYS.required("route", RouteYaml.NAMED, "The line, or none.");
  static final Key<Node> TABLE =
      KEYS.optional("table", TABLE_KEYS, "How to read a route or a timetable that is a table.");
  static final Key<Node> TIMETABLE =
      KEYS.optional("timetable", TimetableYaml.KEYS, "Asks for least-energy driving.");
  static final Key<Node> DRIVER =
      KEYS.optional("driver", DRIVER_KEYS, "A driver model drives, by the advice.");
  static final Key<Node> COMFORT =
      KEYS.optional("comfort", ControllerYaml.COMFORT, "The comfort limits.");
  static final Key<Node> CONTROLLER =
      KEYS.optional("controller", ControllerYaml.CONTROLLER, "How the controller is set.");
  static final Key<Node> SUPERVISION =
      KEYS.optional("supervision", ControllerYaml.SUPERVISION, "When the controller gives up.");
  static final Key<Node> ETCS = KEYS.optional("etcs", EtcsYaml.KEYS, "Fits the train with ETCS.");
  static final Key<Node> PLANT =
      KEYS.optional(
          "plant", PlantYaml.KEYS, "How the actual train differs. The controller is never told.");
  static final Key<Node> SENSORS =
      KEYS.optional("sensors", SensorsYaml.KEYS, "The errors of its readings.");
  static final Key<Node> FAILURES =
      KEYS.optional("failures", Shape.listOf(FailureYaml.TIMED), "Inputs and parts that fail.");
  static final Key<UnitSystem> UNITS =
      KEYS.optional(
          "units",
          Shape.choice(UnitSystem.values(), UnitSystem::label),
          UnitSystem.METRIC,
          "The units of what people read.");
  static final Key<Long> SEED =
      KEYS.optional("seed", Shape.whole(0, 1L << 53), 1L, "The seed of the sensors' noise.");
  static final Key<Node> TOLERANCES =
      KEYS.optional("tolerances", TOLERANCE_KEYS, "Beyond these, a run has a violation.");

  private ScenarioKeys() {}
}
