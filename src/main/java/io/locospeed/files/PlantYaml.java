package io.locospeed.files;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.ResistanceFormula;
import io.locospeed.physics.Units;
import io.locospeed.plant.ActuatorErrors;
import io.locospeed.plant.Call;
import io.locospeed.plant.Conditions;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The parts of a scenario that the controller is never told: the actual train and its conditions.
 */
final class PlantYaml {

  private static final Quantity GAIN = Quantity.of("", 1, 0.1, 3).hinting("Write 10% less as 0.9.");

  private static final Keys PATCH = RouteYaml.span();
  private static final Key<Double> ADHESION =
      PATCH.required("adhesion", Quantities.ADHESION, "The peak adhesion there.");

  private static final Keys CALL = new Keys(JourneyYaml.STOP);
  private static final Key<Double> HELD =
      CALL.optional("held_s", Quantities.DWELL, 0, "How much longer the doors stay open.");
  private static final Key<Double> LOAD_CHANGE =
      CALL.optional(
          "load_change_t",
          Quantity.of("t", Units.TONNE, -50_000, 50_000),
          0,
          "What is added to the mass.");
  private static final Key<Boolean> TOLD =
      CALL.optional("told", Keys.FLAG, false, "Whether the controller is told of that.");

  static final Keys KEYS = new Keys();
  static final Key<Node> TRAIN =
      KEYS.optional("train", TrainYaml.NAMED, "A different train to simulate.");
  private static final Key<Double> MASS_SCALE =
      KEYS.optional("mass_scale", Quantities.SCALE, 1, "A factor on the mass.");
  private static final Key<Double> MASS_FACTOR =
      KEYS.optional("mass_factor", Quantities.MASS_FACTOR, "In place of the nominal value.");
  private static final Key<ResistanceFormula> WAGON_RESISTANCE =
      KEYS.optional("wagon_resistance", TrainYaml.FORMULA, "In place of the wagons' own.");
  private static final Key<Double> RESISTANCE_SCALE =
      KEYS.optional("resistance_scale", Quantities.SCALE.from(0), 1, "A factor on the resistance.");
  private static final Key<Double> TRACTION_SCALE =
      KEYS.optional("traction_scale", Quantities.SCALE, 1, "A factor on the most traction.");
  private static final Key<Double> MAX_ADHESION =
      KEYS.optional("max_adhesion", Quantities.ADHESION, "The most adhesion that the drive uses.");
  private static final Key<Double> FORCE_LAG =
      KEYS.optional("force_lag_s", Quantities.LAG, "In place of the nominal value.");
  private static final Key<Double> DEAD_TIME_ERROR =
      KEYS.optional(
          "dead_time_error_s",
          Quantity.of("s", 1, -3, 3).hinting("Is it in ms?"),
          0,
          "What is added to the dead time.");
  private static final Key<Double> DEAD_BAND =
      KEYS.optional(
          "dead_band_percent",
          Quantity.of("%", Units.PERCENT, 0, 25),
          0,
          "A demand under this does nothing.");
  private static final Key<Double> TRACTION_GAIN =
      KEYS.optional("traction_gain", GAIN, 1, "The traction for each newton demanded.");
  private static final Key<Double> BRAKE_GAIN =
      KEYS.optional("brake_gain", GAIN, 1, "The braking for each newton demanded.");
  private static final Key<Double> SHOE_BITE =
      KEYS.optional(
          "shoe_bite_percent",
          Quantity.of("%", Units.PERCENT, 0, 200),
          0,
          "How much friction brakes gain near rest.");
  private static final Key<Double> GRADIENT_ERROR =
      KEYS.optional(
          "gradient_error_permil",
          Quantity.of("‰", Units.PERMIL, 0, 20),
          0,
          "How far the route's gradients are off.");
  private static final Key<Double> BRAKE_SCALE =
      KEYS.optional(
          "train_brake_scale", Quantities.SCALE.from(0), 1, "A factor on the train brake.");
  private static final Key<Double> BUILD_UP =
      KEYS.optional(
          "train_brake_build_up_s", Quantities.BUILD_UP, "In place of the nominal value.");
  private static final Key<Double> REACTION =
      KEYS.optional(
          "driver_reaction_s", EquipmentYaml.WAIT, "That of a driver who works the air brake.");
  private static final Key<Double> WIND =
      KEYS.optional(
          "wind_kmh", Quantity.of("km/h", Units.KMH, -200, 200), 0, "A head wind is above zero.");
  private static final Key<Double> RAIL =
      KEYS.optional(
          "rail_adhesion", Quantities.ADHESION, Conditions.DRY_RAIL, "The rail's peak adhesion.");
  private static final Key<Node> PATCHES =
      KEYS.optional("patches", Shape.listOf(PATCH), "Stretches with an adhesion of their own.");
  private static final Key<Node> CALLS =
      KEYS.optional("calls", Shape.listOf(CALL), "What happens at the stops.");

  private PlantYaml() {}

  /** The train with the scenario's deviations. */
  static Train actual(Node node, Train train) {

    Consist consist =
        WAGON_RESISTANCE
            .find(node)
            .map(train.consist()::withWagonResistance)
            .orElse(train.consist())
            .withMassFactor(MASS_FACTOR.or(node, train.consist().massFactor()))
            .scaled(MASS_SCALE.of(node), RESISTANCE_SCALE.of(node));
    Drive drive = train.drive();
    FrictionBrake brake = train.trainBrake();
    return train
        .withEquipment(equipment(node, train))
        .withConsist(consist)
        .withDrive(
            new Drive(
                drive.traction().times(TRACTION_SCALE.of(node)),
                drive.dynamicBrake(),
                drive.fadeMps(),
                drive.adhesion().cappedAt(MAX_ADHESION.or(node, drive.adhesion().ceiling())),
                drive.rateNPerS(),
                FORCE_LAG.or(node, drive.lagS())))
        .withTrainBrake(
            new FrictionBrake(
                brake.maxN() * BRAKE_SCALE.of(node), BUILD_UP.or(node, brake.buildUpS())));
  }

  private static Equipment equipment(Node node, Train train) {
    double deadTimeS = train.equipment().deadTimeS() + DEAD_TIME_ERROR.of(node);
    Equipment equipment = train.equipment().withDeadTime(Math.max(0, deadTimeS));
    AirBrake air = equipment.airBrake();
    double reactionS = REACTION.or(node, air == null ? 0 : air.reactionS());
    if (air != null) {
      equipment = equipment.withAirBrake(air.withReaction(reactionS));
    }
    // Poor rail means nothing to wheels that cannot slip.
    boolean slippery = PATCHES.isIn(node) || RAIL.isIn(node);
    return slippery && equipment.wheels() == null
        ? equipment.withWheels(EquipmentYaml.assumedWheels(train))
        : equipment;
  }

  private static List<Call> calls(Node list, Journey journey, Train actual) {
    List<Call> calls = new ArrayList<>();
    for (Node item : list.items()) {
      double atM = JourneyYaml.place(JourneyYaml.STOP.get(item), journey);
      if (journey.stops().stream().noneMatch(stop -> stop.positionM() == atM)
          || calls.stream().anyMatch(call -> call.positionM() == atM)) {
        throw item.error(
            "the train does not call there, or this stop is listed twice",
            "Give each of its stops once at most.");
      }
      calls.add(new Call(atM, HELD.of(item), LOAD_CHANGE.of(item), TOLD.of(item)));
    }
    calls.sort(Comparator.comparingDouble(call -> journey.direction().travelM(call.positionM())));
    double massKg = actual.consist().massKg();
    for (Call call : calls) {
      massKg += call.loadChangeKg();
      if (massKg < actual.consist().massKg() / 10) {
        throw list.error("the train sets down more than it carries", "Check load_change_t.");
      }
    }
    return calls;
  }

  static Conditions conditions(Node node, Node failures, Journey journey, Train actual) {
    Route route = journey.route();
    List<Section> patches = new ArrayList<>();
    for (Node item : PATCHES.items(node)) {
      RouteDraft.Stretch stretch =
          RouteDraft.forward(RouteYaml.span(item, ADHESION.of(item)), "patch");
      RouteDraft.checkOnLine(stretch, route.startM(), route.endM());
      if (patches.stream()
          .anyMatch(other -> other.fromM() < stretch.toM() && stretch.fromM() < other.toM())) {
        throw item.error("this patch overlaps an earlier one", "Give each stretch of rail once.");
      }
      patches.add(stretch.section());
    }
    return new Conditions(
        WIND.of(node),
        RAIL.of(node),
        patches,
        GRADIENT_ERROR.of(node),
        new ActuatorErrors(
            TRACTION_GAIN.of(node), BRAKE_GAIN.of(node), DEAD_BAND.of(node), SHOE_BITE.of(node)),
        calls(CALLS.in(node), journey, actual),
        FailureYaml.all(failures, route));
  }
}
