package io.locospeed.files;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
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

  private static final Keys WHEEL_KEYS = new Keys();
  private static final Key<Double> AXLE_INERTIA =
      WHEEL_KEYS.optional(
          "axle_inertia_t",
          Quantity.of("t", Units.TONNE, 0.2, 10).hinting("It is one axle's, as a mass at the rim."),
          Wheels.ASSUMED_AXLE_KG,
          "That of one axle, as a mass at the rim.");
  private static final Key<Boolean> SANDERS =
      WHEEL_KEYS.optional("sanders", Keys.FLAG, true, "Whether it can sand.");

  private static final Keys NOTCH_KEYS = new Keys();
  private static final Key<Long> NOTCH_COUNT =
      NOTCH_KEYS.required("count", Shape.whole(2, 64), "How many there are.");
  private static final Key<Double> ENGINE_LAG =
      NOTCH_KEYS.optional(
          "engine_lag_s",
          Quantities.LAG,
          Notches.ASSUMED_ENGINE_LAG_S,
          "How slowly the engine follows.");

  private static final Keys AIR_KEYS = new Keys();
  private static final Key<String> POSITION =
      AIR_KEYS.required(
          "position", Shape.choice("G", "P"), "The brake position, which sets the other defaults.");
  private static final Key<Double> APPLICATION =
      AIR_KEYS.optional("application_s", WAIT.from(0.5), "The time to full service.");
  private static final Key<Double> RELEASE =
      AIR_KEYS.optional("release_s", WAIT.from(0.5), "The time to release from it.");
  private static final Key<Double> PROPAGATION =
      AIR_KEYS.optional(
          "propagation_mps",
          Quantity.of("m/s", 1, 50, 1e6),
          "How fast a change runs down the train.");
  private static final Key<Double> MIN_STEP =
      AIR_KEYS.optional(
          "min_step",
          Quantity.of("", 1, 0.01, 0.6).hinting("Write 25% as 0.25."),
          "The least application, as a share of full service.");
  private static final Key<String> WORKED_BY =
      AIR_KEYS.optional(
          "worked_by", Shape.choice("controller", "driver"), "controller", "Who works it.");
  private static final Key<Double> REACTION =
      AIR_KEYS.optional("driver_reaction_s", WAIT, "How late a driver works it.");

  private static final Key<String> RELEASE_KIND =
      AIR_KEYS.optional(
          "release",
          Shape.choice("graduated", "direct"),
          "graduated",
          "A direct-release brake can only be released fully.");
  private static final Key<Double> RECHARGE =
      AIR_KEYS.optional(
          "recharge_s",
          Quantity.of("s", 1, 0, 3600),
          "How long the last reservoir takes to recharge.");

  /** Assumed for a direct-release brake: a minute, and more for each metre of pipe. */
  private static final double RECHARGE_S = 60;

  private static final double RECHARGE_S_PER_M = 0.1;

  private static final Keys COUPLER_KEYS = new Keys();
  private static final Key<Double> SLACK =
      COUPLER_KEYS.optional(
          "slack_mm",
          Quantity.of("mm", 1e-3, 0, 300),
          Couplers.SCREW.slackM(),
          "The free play of one coupler.");
  private static final Key<Double> STIFFNESS =
      COUPLER_KEYS.optional(
          "stiffness_kn_per_mm",
          Quantity.of("kN/mm", 1e6, 0.5, 10_000),
          Couplers.SCREW.stiffnessNPerM(),
          "Its stiffness beyond that.");
  private static final Key<Double> DAMPING =
      COUPLER_KEYS.optional(
          "damping_kn_per_mps",
          Quantity.of("kN/(m/s)", Units.KN, 0, 50_000),
          Couplers.SCREW.dampingNPerMps(),
          "Its damping.");
  private static final Key<Double> MAX_DRAW =
      COUPLER_KEYS.optional(
          "max_draw_kn",
          Quantities.FORCE.from(10),
          Couplers.SCREW.maxDrawN(),
          "The most that it may pull.");
  private static final Key<Double> MAX_BUFF =
      COUPLER_KEYS.optional(
          "max_buff_kn",
          Quantities.FORCE.from(10),
          Couplers.SCREW.maxBuffN(),
          "The most that it may push.");

  /** Those that a locomotive has, and those of the whole train. */
  static final Keys OF_LOCOMOTIVE = new Keys();

  private static final Key<Double> DEAD_TIME =
      OF_LOCOMOTIVE.optional(
          "dead_time_s",
          Quantity.of("s", 1, 0, 3).hinting(WAIT.hint()),
          0,
          "From a demand to the start of any force.");
  private static final Key<String> SUPPLY =
      OF_LOCOMOTIVE.optional(
          "supply", Shape.choice("electric", "diesel"), "Whether neutral sections concern it.");
  private static final Key<Node> WHEELS =
      OF_LOCOMOTIVE.optional("wheels", WHEEL_KEYS, "Lets the wheels slip.");
  private static final Key<Node> NOTCHES =
      OF_LOCOMOTIVE.optional("notches", NOTCH_KEYS, "A throttle with notches.");
  private static final Key<Double> BRAKE_PAUSE =
      OF_LOCOMOTIVE.optional(
          "brake_pause_s", WAIT, 0, "How long after pulling the motors cannot brake.");
  private static final Key<Double> AUXILIARY =
      OF_LOCOMOTIVE.optional(
          "auxiliary_kw", Quantities.POWER.from(0), 0, "What the auxiliaries take.");

  private static final Key<Double> REMOTE_DELAY =
      OF_LOCOMOTIVE.optional(
          "remote_delay_s",
          Quantity.of("s", 1, 0, 30).hinting(WAIT.hint()),
          0,
          "How much later the remote locomotives follow the demand.");
  private static final Key<Node> FUEL =
      OF_LOCOMOTIVE.optional("fuel", FuelYaml.KEYS, "A diesel's consumption.");

  static final Keys OF_TRAIN = new Keys();
  private static final Key<Node> COUPLERS =
      OF_TRAIN.optional("couplers", COUPLER_KEYS, "Makes each vehicle a mass of its own.");
  private static final Key<Node> AIR_BRAKE =
      OF_TRAIN.optional("air_brake", AIR_KEYS, "Takes the place of the train brake's simple lag.");

  private EquipmentYaml() {}

  static Equipment read(Node root, Node locomotive, Train train) {
    Notches notches = NOTCHES.find(locomotive).map(EquipmentYaml::notches).orElse(null);
    int locomotives = train.consist().poweredCount();
    boolean electric =
        SUPPLY
            .find(locomotive)
            .map("electric"::equals)
            .orElse(notches == null && !FUEL.isIn(locomotive));
    if (electric && FUEL.isIn(locomotive)) {
      throw FUEL.get(locomotive)
          .error("an electric locomotive burns no fuel", "Set supply to diesel.");
    }
    return new Equipment(
        WHEELS.find(locomotive).map(node -> wheels(node, train)).orElse(null),
        AIR_BRAKE.find(root).map(node -> airBrake(node, train)).orElse(null),
        COUPLERS.find(root).map(EquipmentYaml::couplers).orElse(null),
        notches,
        BRAKE_PAUSE.of(locomotive),
        electric,
        DEAD_TIME.of(locomotive),
        AUXILIARY.of(locomotive) * locomotives,
        null,
        REMOTE_DELAY.of(locomotive),
        FUEL.find(locomotive).map(node -> FuelYaml.read(node, notches, locomotives)).orElse(null),
        RulesYaml.read(root, train));
  }

  /**
   * A format that does not count axles is taken to drive one for each 20 t on the driven wheels.
   */
  static Wheels assumedWheels(Train train) {
    Vehicles units = train.consist().vehicles().get(0);
    double axles =
        units.axles() > 0
            ? train.consist().poweredCount() * units.axles()
            : train.drive().adhesion().massKg() / (20 * Units.TONNE);
    return new Wheels(axles * Wheels.ASSUMED_AXLE_KG, true);
  }

  private static Wheels wheels(Node node, Train train) {

    double axleKg = AXLE_INERTIA.of(node);
    return new Wheels(
        assumedWheels(train).inertiaKg() * axleKg / Wheels.ASSUMED_AXLE_KG, SANDERS.of(node));
  }

  private static AirBrake airBrake(Node node, Train train) {

    if (train.trainBrake().maxN() == 0) {
      throw node.error("the air brake has no force", "Give train_brake its max_force_kn.");
    }
    AirBrake usual = POSITION.of(node).equals("G") ? AirBrake.G : AirBrake.P;
    boolean direct = RELEASE_KIND.of(node).equals("direct");
    return new AirBrake(
        APPLICATION.or(node, usual.applicationS()),
        RELEASE.or(node, usual.releaseS()),
        PROPAGATION.or(node, usual.propagationMps()),
        MIN_STEP.or(node, usual.minStep()),
        WORKED_BY.of(node).equals("driver"),
        REACTION.or(node, usual.reactionS()),
        direct,
        RECHARGE.or(node, direct ? RECHARGE_S + RECHARGE_S_PER_M * train.consist().lengthM() : 0));
  }

  private static Couplers couplers(Node node) {

    return new Couplers(
        SLACK.of(node), STIFFNESS.of(node), DAMPING.of(node), MAX_DRAW.of(node), MAX_BUFF.of(node));
  }

  private static Notches notches(Node node) {

    return new Notches(NOTCH_COUNT.of(node).intValue(), ENGINE_LAG.of(node));
  }
}
