package io.locospeed.files.railtoolkit;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.Selection;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Spelling;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** railtoolkit rolling stock, with the resistance and braking rules of TrainRuns.jl. */
public final class RailtoolkitTrain {
  private static final List<String> VEHICLE_KEYS =
      List.of(
          "name",
          "id",
          "UUID",
          "picture",
          "description",
          "vehicle_type",
          "power_type",
          "length",
          "mass",
          "load_limit",
          "mass_traction",
          "speed_limit",
          "a_braking",
          "rotation_mass",
          "base_resistance",
          "rolling_resistance",
          "air_resistance",
          "tractive_effort");

  private static final Quantity RESISTANCE = Quantity.of("‰", Units.PERMIL * Units.G, 0, 100);
  private static final Quantity ROTATION = Quantity.of("", 1, 1, 1.5).hinting("Write 6% as 1.06.");
  private static final double FREIGHT_DECEL_MPS2 = 0.225;
  private static final double PASSENGER_DECEL_MPS2 = 0.375;

  /**
   * What TrainRuns.jl assumes with no rotation_mass, and for the adhesion of a unit with no
   * tractive_effort.
   */
  private static final double UNIT_ROTATION = 1.09;

  private static final double CAR_ROTATION = 1.06;
  private static final double ASSUMED_ADHESION = 0.2;

  /** The format gives a deceleration and no force. The assumed brake gives it down this slope. */
  private static final double BRAKED_SLOPE = 40 * Units.PERMIL;

  /** ((V + 15)/100)², with V in km/h. */
  private static final Davis HEAD_WIND = Davis.perKmh(0.0225, 0.003, 0.0001);

  private RailtoolkitTrain() {}

  public static Train read(Node root, String id, Inputs inputs) {
    RailtoolkitPath.checkSchema(root, inputs, "trains", "vehicles");
    Node train =
        root.has("trains")
            ? Selection.pick(root.get("trains"), id, inputs)
            : alone(root.get("vehicles"), id, inputs);
    Map<String, Node> stock = Selection.byId(root.section("vehicles"));
    List<Vehicles> vehicles = new ArrayList<>();
    Polyline effortN = Polyline.constant(0);
    double emptyKg = 0;
    double rotatingKg = 0;
    double maxSpeedMps = Quantities.SPEED.max() * Units.KMH;
    double decelMps2 = Comfort.UNSET;
    boolean passenger = false;
    for (Node member : train.get("formation").items()) {
      Node vehicle = stock.get(member.text());
      if (vehicle == null) {
        throw member.error(
            "the formation names "
                + Place.quote(member.text())
                + ", which is not among the vehicles",
            stock.isEmpty()
                ? "Add it to this file."
                : Spelling.remedy(member.text(), stock.keySet()));
      }
      vehicle.expecting(VEHICLE_KEYS, inputs);
      String type =
          vehicle
              .get("vehicle_type")
              .choice("freight", "passenger", "traction unit", "multiple unit");
      double massKg = vehicle.number("mass", Quantities.VEHICLE_MASS);
      vehicles.add(vehicle(vehicle, type, massKg));
      if (type.endsWith("unit")) {
        effortN = effortN.plus(effortN(vehicle, massKg, inputs));
      }
      emptyKg += massKg;
      rotatingKg +=
          massKg
              * (vehicle.number(
                      "rotation_mass",
                      ROTATION,
                      type.endsWith("unit") ? UNIT_ROTATION : CAR_ROTATION)
                  - 1);
      maxSpeedMps =
          Math.min(maxSpeedMps, vehicle.number("speed_limit", Quantities.SPEED, maxSpeedMps));
      decelMps2 =
          Math.min(
              decelMps2, vehicle.find("a_braking").map(RailtoolkitTrain::decel).orElse(decelMps2));
      passenger |= type.equals("passenger") || type.equals("multiple unit");
    }
    if (effortN.max() == 0) {
      throw train.get("formation").error("the formation has no traction", "Add a traction unit.");
    }
    if (decelMps2 == Comfort.UNSET) {
      decelMps2 = passenger ? PASSENGER_DECEL_MPS2 : FREIGHT_DECEL_MPS2;
    }
    Consist consist = new Consist(vehicles, rotatingKg / emptyKg, 0, Polyline.constant(0));
    return braked(
        train.get("name").text(),
        consist,
        maxSpeedMps,
        effortN,
        new Comfort(Comfort.UNSET, decelMps2, Comfort.UNSET));
  }

  /** A train with no dynamic brake, and with a train brake that gives its deceleration. */
  public static Train braked(
      String name, Consist consist, double maxSpeedMps, Polyline effortN, Comfort limits) {
    double brakeN =
        consist.inertiaKg() * limits.decelMps2() + consist.massKg() * Units.G * BRAKED_SLOPE;
    return new Train(
        name,
        consist,
        maxSpeedMps,
        Drive.withAssumedResponse(
            new Effort(effortN, Double.POSITIVE_INFINITY, 1), Effort.NONE, consist.massKg()),
        FrictionBrake.NONE,
        new FrictionBrake(brakeN, FrictionBrake.ASSUMED_TRAIN_BUILD_UP_S),
        limits);
  }

  /** A file with no trains stands for its powered vehicle alone. */
  private static Node alone(Node vehicles, String id, Inputs inputs) {
    List<Node> powered =
        vehicles.items().stream()
            .filter(one -> one.text("vehicle_type", "").endsWith("unit"))
            .toList();
    Node vehicle =
        Selection.pick(
            id.isEmpty() && !powered.isEmpty()
                ? Node.list("powered vehicles", vehicles.place(), powered)
                : vehicles,
            id,
            inputs);
    if (!powered.contains(vehicle)) {
      throw vehicle.error(
          "this vehicle has no traction, and the file has no trains",
          "Add a traction unit to its vehicles, and form a train: trains: [{id: t1, name: My train, formation: [UNIT_ID, "
              + Place.printable(vehicle.get("id").text())
              + "]}].");
    }
    inputs.notice(vehicle.place(), "the file has no trains, so this vehicle runs alone.");
    return vehicle.with(
        "formation", Node.list("formation", vehicle.place(), List.of(vehicle.get("id"))));
  }

  private static Polyline effortN(Node vehicle, double massKg, Inputs inputs) {
    if (vehicle.has("tractive_effort")) {
      return Quantities.effort(vehicle.get("tractive_effort"), Quantities.FORCE.in("N", 1));
    }
    double forceN =
        ASSUMED_ADHESION
            * Units.G
            * vehicle.number("mass_traction", Quantities.VEHICLE_MASS, massKg);
    inputs.warn(
        vehicle.place(),
        Numbers.format(
            "this vehicle has no tractive_effort, so it is assumed to pull %.0f kN at every speed, as in TrainRuns.jl.",
            forceN / Units.KN));
    return Polyline.constant(forceN);
  }

  public static double decel(Node node) {
    return Quantities.ACCELERATION.check(Math.abs(node.number()), node.name(), node.place());
  }

  private static Vehicles vehicle(Node vehicle, String type, double emptyKg) {
    double fullKg = emptyKg + vehicle.number("load_limit", Quantities.VEHICLE_MASS.from(0), 0);
    double base = vehicle.number("base_resistance", RESISTANCE, 0);
    double rolling = vehicle.number("rolling_resistance", RESISTANCE, 0);
    double air = vehicle.number("air_resistance", RESISTANCE, 0);
    Davis resistance =
        switch (type) {
          case "freight" -> Davis.perKmh(base, 0, air / 10_000).times(fullKg);
          case "passenger" ->
              Davis.perKmh(base, rolling / 100, 0).plus(HEAD_WIND.times(air)).times(fullKg);
          default -> {
            double drivenKg = vehicle.number("mass_traction", Quantities.VEHICLE_MASS, emptyKg);
            yield new Davis(base * drivenKg + rolling * Math.max(0, emptyKg - drivenKg), 0, 0)
                .plus(HEAD_WIND.times(air * emptyKg));
          }
        };
    double lengthM = vehicle.number("length", Quantities.VEHICLE_LENGTH);
    return new Vehicles(type.endsWith("unit"), 1, fullKg, 0, lengthM, resistance);
  }
}
