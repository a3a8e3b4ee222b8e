package io.locospeed.files;

import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Body;
import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.ResistanceFormula;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Adhesion;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Our own train format. */
final class TrainYaml {
  static final String FORMAT = "locospeed-train";
  static final int VERSION = 1;

  private static final Quantity STARTING =
      Quantity.of("daN/t", Units.DAN_PER_T, 0, 30).hinting("Is it in N/t?");
  private static final Quantity RATE =
      Quantity.of("kN/s", Units.KN, 1, 10_000).hinting("Is it in N/s?");

  private static final List<String> POWERED_KEYS =
      List.of(
          "name",
          "count",
          "axles",
          "length_m",
          "area_m2",
          "resistance",
          "adhesion",
          "traction",
          "dynamic_brake",
          "direct_brake",
          "force_rate_kn_per_s",
          "force_lag_s",
          "dead_time_s",
          "supply",
          "wheels",
          "notches",
          "brake_pause_s",
          "auxiliary_kw");

  private TrainYaml() {}

  private static String[] powered(String... more) {
    return Stream.concat(POWERED_KEYS.stream(), Stream.of(more)).toArray(String[]::new);
  }

  /**
   * A multiple unit is one powered vehicle with its payload on board. Its mass factor is a share of
   * its tare, since the payload does not rotate.
   */
  private static Node asLocomotive(Node root) {
    Node unit = root.get("multiple_unit").only(powered("tare_t", "payload_t"));
    if (root.has("locomotive") || root.has("wagons")) {
      throw unit.error(
          "a multiple unit has no locomotive and no wagons beside it",
          "Couple several with count.");
    }
    double tareKg = unit.number("tare_t", Quantities.VEHICLE_MASS);
    double massKg = tareKg + unit.number("payload_t", Quantities.VEHICLE_MASS.from(0), 0);
    Node factor = root.get("mass_factor");
    return root.with(
            "mass_factor",
            Node.scalar(
                factor.name(),
                factor.place(),
                Double.toString(factor.number(Quantities.MASS_FACTOR) * tareKg / massKg)))
        .with(
            "locomotive",
            unit.with("tare_t", null)
                .with("payload_t", null)
                .with(
                    "mass_t",
                    Node.scalar(
                        "tare_t with payload_t",
                        unit.get("tare_t").place(),
                        Double.toString(massKg / Units.TONNE))));
  }

  static Train read(Node written, Inputs inputs) {
    Node root = written;
    // A train written out inside a scenario goes by the scenario's version.
    if (Documents.isFile(root) || root.has("format")) {
      Documents.checkFormat(root, FORMAT, VERSION);
    }
    if (root.has("base")) {
      return measured(root, inputs);
    }
    root.only(
        "format",
        "format_version",
        "name",
        "max_speed_kmh",
        "max_accel_mps2",
        "max_decel_mps2",
        "mass_factor",
        "starting_resistance_dan_per_t",
        "curve_resistance",
        "tunnel_resistance",
        "locomotive",
        "multiple_unit",
        "wagons",
        "couplers",
        "train_brake",
        "air_brake");
    root = root.has("multiple_unit") ? asLocomotive(root) : root;
    Node locomotive = root.get("locomotive").only(powered("mass_t"));
    List<Vehicles> vehicles = new ArrayList<>(List.of(vehicles(locomotive, true, inputs)));
    for (Node group : root.section("wagons").items()) {
      vehicles.add(
          vehicles(
              group.only("name", "count", "mass_t", "axles", "length_m", "area_m2", "resistance"),
              false,
              inputs));
    }
    Polyline tunnels =
        root.find("tunnel_resistance").map(TrainYaml::tunnels).orElse(Polyline.constant(0));
    Consist consist =
        new Consist(
                vehicles,
                root.number("mass_factor", Quantities.MASS_FACTOR),
                root.number("starting_resistance_dan_per_t", STARTING, 0),
                tunnels)
            .withCurves(
                root.find("curve_resistance")
                    .map(id -> id.choice(CurveFormula.ALL, CurveFormula::id))
                    .orElse(CurveFormula.ROECKL));
    int count = vehicles.get(0).count();
    Train train =
        new Train(
            root.text("name", root.place().source().fileName()),
            consist,
            root.number("max_speed_kmh", Quantities.SPEED),
            drive(locomotive, vehicles.get(0)),
            brake(
                locomotive.section("direct_brake"),
                Quantities.FORCE,
                count,
                FrictionBrake.ASSUMED_DIRECT_BUILD_UP_S),
            brake(
                root.section("train_brake"),
                Quantities.TRAIN_BRAKE_FORCE,
                1,
                FrictionBrake.ASSUMED_TRAIN_BUILD_UP_S),
            new Comfort(
                root.number("max_accel_mps2", Quantities.ACCELERATION, Comfort.UNSET),
                root.number("max_decel_mps2", Quantities.ACCELERATION, Comfort.UNSET),
                Comfort.UNSET));
    return train.withEquipment(EquipmentYaml.read(root, train));
  }

  /** Another train, in any format, with a measured mass and resistance in place of its own. */
  private static Train measured(Node root, Inputs inputs) {
    root.only("format", "format_version", "name", "mass_t", "resistance", "base");
    Node written = root.get("base");

    Train base = TrainFiles.read(written, "", inputs);
    double massKg = root.number("mass_t", Quantities.TRAIN_MASS, base.consist().massKg());
    Consist consist =
        base.consist()
            .measured(
                massKg,
                root.find("resistance")
                    .map(node -> DavisYaml.read(node, massKg))
                    .orElse(base.consist().running()));
    return base.withConsist(consist).withName(root.text("name", base.name()));
  }

  private static Polyline tunnels(Node list) {
    List<Node> rows = new ArrayList<>();
    for (Node row : list.items()) {
      row.only("area_m2", "n_per_kmh2");
      rows.add(
          Node.list(list.name(), row.place(), List.of(row.get("area_m2"), row.get("n_per_kmh2"))));
    }
    return Quantities.table(
        Node.list(list.name(), list.place(), rows),
        "area_m2",
        Quantities.TUNNEL_AREA,
        "n_per_kmh2",
        Quantities.TUNNEL_COEFFICIENT);
  }

  private static Vehicles vehicles(Node group, boolean powered, Inputs inputs) {
    int count = group.find("count").map(node -> (int) node.whole(1, 1000)).orElse(1);
    double massKg = group.number("mass_t", Quantities.VEHICLE_MASS);
    int axles = (int) group.get("axles").whole(1, 200);
    double axleLoadT = massKg / axles / Units.TONNE;
    if (axleLoadT > 50) {
      throw group
          .get("mass_t")
          .error(
              Numbers.format("mass_t puts %.0f t on each of %d axles", axleLoadT, axles),
              "Give the mass of one vehicle, not of the group.");
    }
    double lengthM = group.number("length_m", Quantities.VEHICLE_LENGTH);
    Node resistance = group.get("resistance");
    Body body =
        new Body(
            massKg,
            axles,
            lengthM,
            group.number("area_m2", Quantities.FRONTAL_AREA, Body.ASSUMED_AREA_M2),
            count);
    Davis davis =
        resistance.isMap() ? DavisYaml.read(resistance, massKg) : formula(resistance).of(body);
    if (IntStream.rangeClosed(0, 100).anyMatch(mps -> davis.forceN(mps) < 0)) {
      throw resistance.error(
          "this resistance falls below zero for such a vehicle",
          "Check it, or use another formula.");
    }
    if (resistance.isMap()) {
      Quantities.checkSize(davis, massKg, resistance.place(), inputs);
    }
    return Vehicles.of(powered, body, davis);
  }

  static ResistanceFormula formula(Node id) {
    return id.choice(ResistanceFormula.ALL, ResistanceFormula::id);
  }

  private static Drive drive(Node locomotive, Vehicles units) {
    Node tractionNode =
        locomotive.get("traction").only("max_force_kn", "effort_kmh_kn", "power_kw", "efficiency");
    Node brakeNode =
        locomotive
            .section("dynamic_brake")
            .only("max_force_kn", "effort_kmh_kn", "power_kw", "efficiency", "fade_below_kmh");
    Effort traction =
        effort(tractionNode, tractionNode.number("efficiency", Quantities.EFFICIENCY.from(0.1), 1));
    Effort brake =
        brakeNode.isEmpty()
            ? Effort.NONE
            : effort(brakeNode, brakeNode.number("efficiency", Quantities.EFFICIENCY, 0));
    double assumedRate = traction.forceN().max() / Drive.ASSUMED_RISE_S;
    return new Drive(
        traction.times(units.count()),
        brake.times(units.count()),
        brakeNode.number("fade_below_kmh", Quantities.LOW_SPEED, 0),
        adhesion(locomotive.section("adhesion"), units),
        locomotive.number("force_rate_kn_per_s", RATE, assumedRate) * units.count(),
        locomotive.number("force_lag_s", Quantities.LAG, Drive.ASSUMED_LAG_S));
  }

  private static Effort effort(Node node, double efficiency) {
    if (node.has("effort_kmh_kn") && node.has("max_force_kn")) {
      throw node.get("max_force_kn")
          .error("both max_force_kn and effort_kmh_kn are given", "Keep one of them.");
    }
    Polyline forceN =
        node.has("effort_kmh_kn")
            ? Quantities.effort(node.get("effort_kmh_kn"), Quantities.FORCE)
            : Polyline.constant(node.number("max_force_kn", Quantities.FORCE.from(1)));
    return new Effort(
        forceN, node.number("power_kw", Quantities.POWER, Double.POSITIVE_INFINITY), efficiency);
  }

  private static Adhesion adhesion(Node node, Vehicles units) {
    if (node.isEmpty()) {
      return Adhesion.unlimited(units.count() * units.massKg());
    }
    Node law = node.only("law", "mass_t", "from_kmh").get("law");
    double massKg = node.number("mass_t", Quantities.VEHICLE_MASS, units.massKg());
    if (massKg > units.massKg()) {
      throw node.get("mass_t")
          .error("the driven axles carry more than the locomotive's mass", "Lower it.");
    }
    return new Adhesion(
        TrainFiles.adhesionLaw(law),
        units.count() * massKg,
        node.number("from_kmh", Quantities.LOW_SPEED, 0),
        Double.POSITIVE_INFINITY);
  }

  private static FrictionBrake brake(Node node, Quantity force, int count, double assumedBuildUpS) {
    if (node.isEmpty()) {
      return FrictionBrake.NONE;
    }
    node.only("max_force_kn", "build_up_s");
    return new FrictionBrake(
        count * node.number("max_force_kn", force),
        node.number("build_up_s", Quantities.BUILD_UP, assumedBuildUpS));
  }
}
