package io.locospeed.files;

import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Units;
import io.locospeed.plant.Conditions;
import io.locospeed.plant.SensorSettings;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import java.util.ArrayList;
import java.util.List;

/** The parts of a scenario that the controller is never told: the actual train and its sensors. */
final class PlantYaml {
  private static final Quantity SPEED_FAULT = Quantity.of("km/h", Units.KMH, 0, 10);
  private static final Quantity POSITION_FAULT = Quantity.of("m", 1, 0, 100);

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
        "train_brake_scale",
        "train_brake_build_up_s",
        "driver_reaction_s",
        "wind_kmh",
        "rail_adhesion",
        "patches");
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
    Equipment equipment = train.equipment();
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

  static Conditions conditions(Node node, Route route) {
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
        patches);
  }

  static SensorSettings sensors(Node node) {
    node.only(
        "speed_noise_kmh",
        "speed_resolution_kmh",
        "position_noise_m",
        "position_resolution_m",
        "force_noise_kn",
        "delay_s",
        "force_measured",
        "slip_reported");
    return new SensorSettings(
        node.number("speed_noise_kmh", SPEED_FAULT, 0),
        node.number("speed_resolution_kmh", SPEED_FAULT, 0),
        node.number("position_noise_m", POSITION_FAULT, 0),
        node.number("position_resolution_m", POSITION_FAULT, 0),
        node.number("force_noise_kn", Quantity.of("kN", Units.KN, 0, 100), 0),
        node.number("delay_s", Quantities.LAG, 0),
        node.find("force_measured").map(Node::bool).orElse(true),
        node.find("slip_reported").map(Node::bool).orElse(true));
  }
}
