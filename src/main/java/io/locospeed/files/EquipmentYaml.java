package io.locospeed.files;

import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import io.locospeed.rollingstock.Wheels;

/** The parts of our train format that make the plant more than one rigid mass. */
final class EquipmentYaml {
  static final Quantity WAIT = Quantity.of("s", 1, 0, 120).hinting("Is it in ms?");

  private static final Quantity DEAD_TIME = Quantity.of("s", 1, 0, 3).hinting(WAIT.hint());

  private EquipmentYaml() {}

  static Equipment read(Node root, Train train) {
    Node locomotive = root.get("locomotive");
    Notches notches = locomotive.find("notches").map(EquipmentYaml::notches).orElse(null);
    return new Equipment(
        locomotive.find("wheels").map(node -> wheels(node, train)).orElse(null),
        root.find("air_brake").map(node -> airBrake(node, train)).orElse(null),
        root.find("couplers").map(EquipmentYaml::couplers).orElse(null),
        notches,
        locomotive.number("brake_pause_s", WAIT, 0),
        locomotive
            .find("supply")
            .map(node -> node.choice("electric", "diesel").equals("electric"))
            .orElse(notches == null),
        locomotive.number("dead_time_s", DEAD_TIME, 0),
        locomotive.number("auxiliary_kw", Quantities.POWER.from(0), 0)
            * train.consist().vehicles().get(0).count(),
        null);
  }

  /**
   * A format that does not count axles is taken to drive one for each 20 t on the driven wheels.
   */
  static Wheels assumedWheels(Train train) {
    Vehicles units = train.consist().vehicles().get(0);
    double axles =
        units.axles() > 0
            ? units.count() * units.axles()
            : train.drive().adhesion().massKg() / (20 * Units.TONNE);
    return new Wheels(axles * Wheels.ASSUMED_AXLE_KG, true);
  }

  private static Wheels wheels(Node node, Train train) {
    node.only("axle_inertia_t", "sanders");
    double axleKg =
        node.number(
            "axle_inertia_t",
            Quantity.of("t", Units.TONNE, 0.2, 10)
                .hinting("It is one axle's, as a mass at the rim."),
            Wheels.ASSUMED_AXLE_KG);
    return new Wheels(
        assumedWheels(train).inertiaKg() * axleKg / Wheels.ASSUMED_AXLE_KG,
        node.find("sanders").map(Node::bool).orElse(true));
  }

  private static AirBrake airBrake(Node node, Train train) {
    node.only(
        "position",
        "application_s",
        "release_s",
        "propagation_mps",
        "min_step",
        "worked_by",
        "driver_reaction_s");
    if (train.trainBrake().maxN() == 0) {
      throw node.error("the air brake has no force", "Give train_brake its max_force_kn.");
    }
    AirBrake usual = node.get("position").choice("G", "P").equals("G") ? AirBrake.G : AirBrake.P;
    return new AirBrake(
        node.number("application_s", WAIT.from(0.5), usual.applicationS()),
        node.number("release_s", WAIT.from(0.5), usual.releaseS()),
        node.number("propagation_mps", Quantity.of("m/s", 1, 50, 1e6), usual.propagationMps()),
        node.number(
            "min_step",
            Quantity.of("", 1, 0.01, 0.6).hinting("Write 25% as 0.25."),
            usual.minStep()),
        node.find("worked_by")
            .map(who -> who.choice("controller", "driver").equals("driver"))
            .orElse(false),
        node.number("driver_reaction_s", WAIT, usual.reactionS()));
  }

  private static Couplers couplers(Node node) {
    node.only(
        "slack_mm", "stiffness_kn_per_mm", "damping_kn_per_mps", "max_draw_kn", "max_buff_kn");
    Couplers usual = Couplers.SCREW;
    return new Couplers(
        node.number("slack_mm", Quantity.of("mm", 1e-3, 0, 300), usual.slackM()),
        node.number(
            "stiffness_kn_per_mm", Quantity.of("kN/mm", 1e6, 0.5, 10_000), usual.stiffnessNPerM()),
        node.number(
            "damping_kn_per_mps",
            Quantity.of("kN/(m/s)", Units.KN, 0, 50_000),
            usual.dampingNPerMps()),
        node.number("max_draw_kn", Quantities.FORCE.from(10), usual.maxDrawN()),
        node.number("max_buff_kn", Quantities.FORCE.from(10), usual.maxBuffN()));
  }

  private static Notches notches(Node node) {
    node.only("count", "engine_lag_s");
    return new Notches(
        (int) node.get("count").whole(2, 64),
        node.number("engine_lag_s", Quantities.LAG, Notches.ASSUMED_ENGINE_LAG_S));
  }
}
