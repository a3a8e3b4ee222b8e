package io.locospeed.files;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.AdhesionLaw;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Adhesion;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Vehicles;

/** The traction and the brakes of our train format. */
final class DriveYaml {
  private static final Keys EFFORT = new Keys();
  private static final Key<Double> MAX_FORCE =
      EFFORT.optional("max_force_kn", Quantities.FORCE.from(1), "The highest force, at any speed.");
  private static final Key<Node> TABLE =
      EFFORT.optional(
          "effort_kmh_kn",
          Shape.listOf(new Shape.Pair(Quantities.SPEED.from(0), Quantities.FORCE)),
          "Rows of speed and force, with rising speed.");
  private static final Key<Double> POWER =
      EFFORT.optional(
          "power_kw",
          Quantities.POWER,
          Double.POSITIVE_INFINITY,
          "The highest power at the wheel.");

  static {
    EFFORT.oneOf(MAX_FORCE, TABLE);
  }

  private static final Keys TRACTION_KEYS = new Keys().with(EFFORT);
  private static final Key<Double> EFFICIENCY =
      TRACTION_KEYS.optional(
          "efficiency", Quantities.EFFICIENCY.from(0.1), 1, "From the supply to the wheel.");

  private static final Keys DYNAMIC_KEYS = new Keys().with(EFFORT);
  private static final Key<Double> RECOVERED =
      DYNAMIC_KEYS.optional(
          "efficiency", Quantities.EFFICIENCY, 0, "The share of its work that is fed back.");
  private static final Key<Double> FADE =
      DYNAMIC_KEYS.optional(
          "fade_below_kmh", Quantities.LOW_SPEED, 0, "Under this speed it fades to nothing.");

  private static final Keys ADHESION_KEYS = new Keys();
  private static final Key<Node> LAW =
      ADHESION_KEYS.required(
          "law",
          Shape.either(
              new Shape.Choice<>(AdhesionLaw.ALL, AdhesionLaw::id), Shape.of(Quantities.ADHESION)),
          "A formula, or a constant.");
  private static final Key<Double> DRIVEN_MASS =
      ADHESION_KEYS.optional("mass_t", Quantities.VEHICLE_MASS, "The mass on the driven axles.");
  private static final Key<Double> FROM =
      ADHESION_KEYS.optional(
          "from_kmh", Quantities.LOW_SPEED, 0, "The speed from which the formula holds.");

  private static final Keys DIRECT_KEYS = new Keys();
  private static final Key<Double> DIRECT_FORCE =
      DIRECT_KEYS.required("max_force_kn", Quantities.FORCE, "Its full force.");
  private static final Key<Double> DIRECT_BUILD_UP =
      DIRECT_KEYS.optional(
          "build_up_s",
          Quantities.BUILD_UP,
          FrictionBrake.ASSUMED_DIRECT_BUILD_UP_S,
          "The time to 95% of that.");

  static final Keys TRAIN_BRAKE_KEYS = new Keys();
  private static final Key<Double> TRAIN_FORCE =
      TRAIN_BRAKE_KEYS.required(
          "max_force_kn", Quantities.TRAIN_BRAKE_FORCE, "Its force at full service.");
  private static final Key<Double> TRAIN_BUILD_UP =
      TRAIN_BRAKE_KEYS.optional(
          "build_up_s",
          Quantities.BUILD_UP,
          FrictionBrake.ASSUMED_TRAIN_BUILD_UP_S,
          "The time to 95% of that.");

  static final Keys OF_LOCOMOTIVE = new Keys();
  private static final Key<Node> ADHESION =
      OF_LOCOMOTIVE.optional(
          "adhesion", ADHESION_KEYS, "The adhesion that the drive keeps within.");
  private static final Key<Node> TRACTION =
      OF_LOCOMOTIVE.required("traction", TRACTION_KEYS, "Its tractive effort.");
  private static final Key<Node> DYNAMIC_BRAKE =
      OF_LOCOMOTIVE.optional("dynamic_brake", DYNAMIC_KEYS, "Its dynamic brake.");
  private static final Key<Node> DIRECT_BRAKE =
      OF_LOCOMOTIVE.optional("direct_brake", DIRECT_KEYS, "Its own friction brake.");
  private static final Key<Double> RATE =
      OF_LOCOMOTIVE.optional(
          "force_rate_kn_per_s",
          Quantity.of("kN/s", Units.KN, 1, 10_000).hinting("Is it in N/s?"),
          "How fast its force can change.");
  private static final Key<Double> LAG =
      OF_LOCOMOTIVE.optional(
          "force_lag_s", Quantities.LAG, Drive.ASSUMED_LAG_S, "The lag of that force.");

  private DriveYaml() {}

  static Drive drive(Node locomotive, Vehicles units) {
    Node tractionNode = TRACTION.of(locomotive);
    Node brakeNode = DYNAMIC_BRAKE.in(locomotive);
    Effort traction = effort(tractionNode, EFFICIENCY.of(tractionNode));
    Effort brake = brakeNode.isEmpty() ? Effort.NONE : effort(brakeNode, RECOVERED.of(brakeNode));
    double assumedRate = traction.forceN().max() / Drive.ASSUMED_RISE_S;
    return new Drive(
        traction.times(units.count()),
        brake.times(units.count()),
        FADE.of(brakeNode),
        adhesion(ADHESION.in(locomotive), units),
        RATE.or(locomotive, assumedRate) * units.count(),
        LAG.of(locomotive));
  }

  private static Effort effort(Node node, double efficiency) {
    if (TABLE.isIn(node) && MAX_FORCE.isIn(node)) {
      throw MAX_FORCE
          .get(node)
          .error(
              "both "
                  + MAX_FORCE.get(node).name()
                  + " and "
                  + TABLE.get(node).name()
                  + " are given",
              "Keep one of them.");
    }
    Polyline forceN =
        TABLE.isIn(node)
            ? Quantities.effort(TABLE.of(node), Quantities.FORCE)
            : Polyline.constant(MAX_FORCE.of(node));
    return new Effort(forceN, POWER.of(node), efficiency);
  }

  private static Adhesion adhesion(Node node, Vehicles units) {
    if (node.isEmpty()) {
      return Adhesion.unlimited(units.count() * units.massKg());
    }
    double massKg = DRIVEN_MASS.or(node, units.massKg());
    // The two may be written in different units.
    if (massKg > units.massKg() + 1) {
      throw DRIVEN_MASS
          .get(node)
          .error("the driven axles carry more than the locomotive's mass", "Lower it.");
    }
    return new Adhesion(
        TrainFiles.adhesionLaw(LAW.of(node)),
        units.count() * Math.min(massKg, units.massKg()),
        FROM.of(node),
        Double.POSITIVE_INFINITY);
  }

  static FrictionBrake directBrake(Node locomotive, int count) {
    return DIRECT_BRAKE
        .find(locomotive)
        .map(node -> new FrictionBrake(count * DIRECT_FORCE.of(node), DIRECT_BUILD_UP.of(node)))
        .orElse(FrictionBrake.NONE);
  }

  static FrictionBrake trainBrake(Node node) {
    return node.isEmpty()
        ? FrictionBrake.NONE
        : new FrictionBrake(TRAIN_FORCE.of(node), TRAIN_BUILD_UP.of(node));
  }
}
