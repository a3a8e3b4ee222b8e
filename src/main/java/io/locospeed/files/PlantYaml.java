package io.locospeed.files;

import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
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
  private static final Quantity DEAD_TIME_ERROR =
      Quantity.of("s", 1, -3, 3).hinting("Is it in ms?");
  private static final Quantity GAIN = Quantity.of("", 1, 0.1, 3).hinting("Write 10% less as 0.9.");

  private PlantYaml() {}

  /** The train with the scenario's deviations. */
  static Train actual(Node node, Train train) {
    node.only(
        "train",
        "mass_scale",
        "mass_factor",
        "wagon_resistance",
        "resistance_scale",
        "traction_scale",
        "max_adhesion",
        "force_lag_s",
        "dead_time_error_s",
        "dead_band_percent",
        "traction_gain",
        "brake_gain",
        "shoe_bite_percent",
        "gradient_error_permil",
        "train_brake_scale",
        "train_brake_build_up_s",
        "driver_reaction_s",
        "wind_kmh",
        "rail_adhesion",
        "patches",
        "calls");
    Consist consist =
        node.find("wagon_resistance")
            .map(id -> train.consist().withWagonResistance(TrainYaml.formula(id)))
            .orElse(train.consist())
            .withMassFactor(
                node.number("mass_factor", Quantities.MASS_FACTOR, train.consist().massFactor()))
            .scaled(
                node.number("mass_scale", Quantities.SCALE, 1),
                node.number("resistance_scale", Quantities.SCALE.from(0), 1));
    Drive drive = train.drive();
    FrictionBrake brake = train.trainBrake();
    return train
        .withEquipment(equipment(node, train))
        .withConsist(consist)
        .withDrive(
            new Drive(
                drive.traction().times(node.number("traction_scale", Quantities.SCALE, 1)),
                drive.dynamicBrake(),
                drive.fadeMps(),
                drive
                    .adhesion()
                    .cappedAt(
                        node.number(
                            "max_adhesion", Quantities.ADHESION, drive.adhesion().ceiling())),
                drive.rateNPerS(),
                node.number("force_lag_s", Quantities.LAG, drive.lagS())))
        .withTrainBrake(
            new FrictionBrake(
                brake.maxN() * node.number("train_brake_scale", Quantities.SCALE.from(0), 1),
                node.number("train_brake_build_up_s", Quantities.BUILD_UP, brake.buildUpS())));
  }

  private static Equipment equipment(Node node, Train train) {
    double deadTimeS =
        train.equipment().deadTimeS() + node.number("dead_time_error_s", DEAD_TIME_ERROR, 0);
    Equipment equipment = train.equipment().withDeadTime(Math.max(0, deadTimeS));
    AirBrake air = equipment.airBrake();
    double reactionS =
        node.number("driver_reaction_s", EquipmentYaml.WAIT, air == null ? 0 : air.reactionS());
    if (air != null) {
      equipment = equipment.withAirBrake(air.withReaction(reactionS));
    }
    // Poor rail means nothing to wheels that cannot slip.
    boolean slippery = node.has("patches") || node.has("rail_adhesion");
    return slippery && equipment.wheels() == null
        ? equipment.withWheels(EquipmentYaml.assumedWheels(train))
        : equipment;
  }

  private static List<Call> calls(Node list, Journey journey, Train actual) {
    List<Call> calls = new ArrayList<>();
    for (Node item : list.items()) {
      double atM =
          JourneyYaml.place(
              item.only("stop", "held_s", "load_change_t", "told").get("stop"), journey);
      if (journey.stops().stream().noneMatch(stop -> stop.positionM() == atM)
          || calls.stream().anyMatch(call -> call.positionM() == atM)) {
        throw item.error(
            "the train does not call there, or this stop is listed twice",
            "Give each of its stops once at most.");
      }
      calls.add(
          new Call(
              atM,
              item.number("held_s", Quantities.DWELL, 0),
              item.number("load_change_t", Quantity.of("t", Units.TONNE, -50_000, 50_000), 0),
              item.find("told").map(Node::bool).orElse(false)));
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
    for (Node item : node.section("patches").items()) {
      RouteDraft.Stretch stretch =
          RouteDraft.forward(RouteYaml.closed(item, "adhesion", Quantities.ADHESION), "patch");
      RouteDraft.checkOnLine(stretch, route.startM(), route.endM());
      if (patches.stream()
          .anyMatch(other -> other.fromM() < stretch.toM() && stretch.fromM() < other.toM())) {
        throw item.error("this patch overlaps an earlier one", "Give each stretch of rail once.");
      }
      patches.add(stretch.section());
    }
    return new Conditions(
        node.number("wind_kmh", Quantity.of("km/h", Units.KMH, -200, 200), 0),
        node.number("rail_adhesion", Quantities.ADHESION, Conditions.DRY_RAIL),
        patches,
        node.number("gradient_error_permil", Quantity.of("‰", Units.PERMIL, 0, 20), 0),
        new ActuatorErrors(
            node.number("traction_gain", GAIN, 1),
            node.number("brake_gain", GAIN, 1),
            node.number("dead_band_percent", Quantity.of("%", Units.PERCENT, 0, 25), 0),
            node.number("shoe_bite_percent", Quantity.of("%", Units.PERCENT, 0, 200), 0)),
        calls(node.section("calls"), journey, actual),
        FailureYaml.all(failures, route));
  }
}
