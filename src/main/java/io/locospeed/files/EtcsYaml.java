package io.locospeed.files;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.EtcsCurves;
import io.locospeed.rollingstock.BrakeConversion;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.rollingstock.Steps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import java.util.List;
import java.util.TreeMap;

/** A scenario's {@code etcs} block. The national values default to those of SUBSET-026, A.3.2. */
final class EtcsYaml {

  private static final Quantity FACTOR = Quantity.of("", 1, 0.1, 3);
  private static final Quantity DECEL = Quantity.of("m/s²", 1, 0.05, 5);
  private static final Quantity TIME = Quantity.of("s", 1, 0, 120);
  private static final Quantity DISTANCE = Quantity.of("m", 1, 0, 2000);
  private static final double ASSUMED_CUT_OFF_S = 1;
  private static final double CONVERSION_TOP_MPS = 200 * Units.KMH;

  private static final Shape<Node> FACTORS = stepped(FACTOR);
  private static final Shape<Node> DECELERATIONS = stepped(DECEL);

  private static final Keys LAMBDA = new Keys();
  private static final Key<Double> PERCENTAGE =
      LAMBDA.optional(
          "lambda_pct", Quantity.of("%", 1, 30, 250), "The brake percentage of a lambda train.");
  private static final Key<Node> KV = LAMBDA.optional("kv", FACTORS, "The correction by speed.");
  private static final Key<Node> KV_B =
      LAMBDA.optional("kv_b", FACTORS, "Its second table, for a passenger train.");
  private static final Key<Double> NVP12 =
      LAMBDA.optional("a_nvp12_mps2", DECEL, "The deceleration up to which kv holds.");
  private static final Key<Double> NVP23 =
      LAMBDA.optional("a_nvp23_mps2", DECEL, "The deceleration from which kv_b holds.");
  private static final Key<Double> KR =
      LAMBDA.optional("kr", FACTOR, 0.9, "The correction by length.");
  private static final Key<Double> KT =
      LAMBDA.optional("kt", FACTOR, 1.1, "The correction of the build-up time.");

  private static final Keys GAMMA = new Keys();
  private static final Key<Node> EMERGENCY =
      GAMMA.optional(
          "a_emergency_mps2", DECELERATIONS, "The emergency deceleration of a gamma train.");
  private static final Key<Node> SERVICE =
      GAMMA.optional("a_service_mps2", DECELERATIONS, "Its service deceleration.");
  private static final Key<Node> KDRY =
      GAMMA.optional("kdry", FACTORS, "The correction for dry rail.");
  private static final Key<Node> KWET =
      GAMMA.optional("kwet", FACTORS, "The correction for wet rail.");
  private static final Key<Double> WEIGHT =
      GAMMA.optional("m_nvavadh", Quantity.of("", 1, 0, 1), 0, "How far kwet is set aside.");
  private static final Key<Double> EMERGENCY_TIME =
      GAMMA.optional("t_emergency_s", TIME, "The emergency brake's build-up time.");
  private static final Key<Double> SERVICE_TIME =
      GAMMA.optional("t_service_s", TIME, "The service brake's build-up time.");

  static final Keys KEYS = new Keys().with(LAMBDA).with(GAMMA);
  private static final Key<BrakeConversion.Position> POSITION =
      KEYS.optional(
          "position",
          Shape.choice(BrakeConversion.Position.values(), BrakeConversion.Position::label),
          "The brake position.");
  private static final Key<Double> ROTATING_MASS =
      KEYS.optional(
          "rotating_mass_pct",
          Quantity.of("%", Units.PERCENT, 0, 100),
          Double.NaN,
          "The rotating mass, if it is known.");
  private static final Key<Double> CUT_OFF =
      KEYS.optional(
          "t_traction_cut_off_s", TIME, ASSUMED_CUT_OFF_S, "How long traction takes to go.");
  private static final Key<Boolean> SERVICE_INTERFACE =
      KEYS.optional(
          "service_brake_interface",
          Keys.FLAG,
          true,
          "Whether ETCS can command the service brake.");
  private static final Key<Boolean> CUT_OFF_INTERFACE =
      KEYS.optional("cut_off_interface", Keys.FLAG, false, "Whether it can cut traction.");
  private static final Key<Boolean> COMPENSATE =
      KEYS.optional(
          "compensate_v_ura", Keys.FLAG, true, "Whether it allows for a speed that reads low.");
  private static final Key<Double> RELEASE_SPEED =
      KEYS.optional(
          "release_speed_kmh",
          Quantity.of("km/h", Units.KMH, 5, 100),
          40 * Units.KMH,
          "The release speed.");
  private static final Key<Double> POSITION_BOUND =
      KEYS.optional("position_bound_m", DISTANCE, 0, "The confidence interval of its position.");
  private static final Key<Double> OVERLAP =
      KEYS.optional(
          "overlap_m", DISTANCE, 0, "From the end of authority to the supervised location.");

  /** The part that differs between a lambda train and a gamma train. */
  private record Brakes(
      Steps emergency,
      Steps safe,
      Steps service,
      double emergencyS,
      double safeS,
      double serviceS,
      double slowingFactor) {}

  private EtcsYaml() {}

  private static Shape<Node> stepped(Quantity quantity) {
    return Shape.either(
        Shape.of(quantity), Shape.listOf(new Shape.Pair(Quantities.SPEED.from(0), quantity)));
  }

  /** The same train, fitted with ETCS if the block is there. */
  static Train fitted(Node node, Train train, Journey journey, Inputs inputs) {
    if (node.isEmpty()) {
      return train;
    }

    boolean lambda = PERCENTAGE.isIn(node);
    if (!lambda && !EMERGENCY.isIn(node)) {
      throw node.error(
          "etcs does not say how the train brakes",
          "Give lambda_pct and position, or a_emergency_mps2 and the other values of a gamma train.");
    }
    (lambda ? GAMMA : LAMBDA)
        .all().stream()
            .map(Key::name)
            .filter(node::has)
            .forEach(
                key ->
                    inputs.notice(
                        node.get(key).place(),
                        key
                            + " is for a "
                            + (lambda ? "gamma" : "lambda")
                            + " train, and is not used."));
    Brakes brakes = lambda ? lambda(node, train, inputs) : gamma(node);
    Etcs etcs =
        new Etcs(
            brakes.emergency,
            brakes.safe,
            brakes.service,
            brakes.emergencyS,
            brakes.safeS,
            brakes.serviceS,
            brakes.slowingFactor,
            CUT_OFF.of(node),
            SERVICE_INTERFACE.of(node),
            CUT_OFF_INTERFACE.of(node),
            COMPENSATE.of(node),
            ROTATING_MASS.of(node),
            RELEASE_SPEED.of(node),
            POSITION_BOUND.of(node),
            OVERLAP.of(node));
    double unbrakedM =
        new EtcsCurves(etcs, journey, train.consist().lengthM())
            .unbrakedM(train.maxSpeedMps() + Etcs.emergencyMarginMps(train.maxSpeedMps()));
    if (!Double.isNaN(unbrakedM)) {
      throw node.error(
          "ETCS has no braking curve on the descent at "
              + RouteDraft.metres(
                  Numbers.clamp(
                      journey.direction().positionM(unbrakedM),
                      journey.route().startM(),
                      journey.route().endM()))
              + ", which is steeper than its deceleration",
          "Give the train a better brake, or check the gradient.");
    }
    return train.withEquipment(train.equipment().withEtcs(etcs));
  }

  private static Brakes lambda(Node node, Train train, Inputs inputs) {
    double percent = PERCENTAGE.of(node);
    BrakeConversion.Position position = POSITION.of(node);
    double lengthM = train.consist().lengthM();
    if (lengthM > (position == BrakeConversion.Position.PASSENGER_P ? 900 : 1500)
        || train.maxSpeedMps() > CONVERSION_TOP_MPS + 1e-9) {
      inputs.warn(
          node.place(),
          "the conversion model holds up to 200 km/h, and to 900 m for a passenger train or 1,500 m for freight. Describe this one as a gamma train.");
    }
    Steps emergency = BrakeConversion.deceleration(percent);
    Steps kv = steps(node, KV, FACTOR, 0.7);
    if (KV_B.isIn(node)) {
      // A passenger train's Kv lies between two tables, by its greatest deceleration.
      double fromMps2 = NVP12.of(node);
      double share =
          Numbers.clamp(
              (emergency.upTo(train.maxSpeedMps()).max().orElseThrow() - fromMps2)
                  / Math.max(1e-9, NVP23.of(node) - fromMps2),
              0,
              1);
      kv = kv.with(steps(node, KV_B, FACTOR, 0.7), (a, b) -> a + share * (b - a));
    }
    double emergencyS = BrakeConversion.emergencyS(position, lengthM);
    return new Brakes(
        emergency,
        emergency.times(kv).times(Steps.constant(KR.of(node))),
        BrakeConversion.deceleration(Math.min(percent, BrakeConversion.MOST_SERVICE_PERCENT)),
        emergencyS,
        KT.of(node) * emergencyS,
        BrakeConversion.serviceS(position, lengthM),
        BrakeConversion.slowingFactor(position));
  }

  private static Brakes gamma(Node node) {
    var unused = POSITION.find(node); // It is checked, though only a lambda train needs it.

    Steps emergency = steps(EMERGENCY.get(node), DECEL);
    double weight = WEIGHT.of(node);
    Steps factor =
        steps(node, KDRY, FACTOR, 1)
            .with(steps(node, KWET, FACTOR, 1), (dry, wet) -> dry * (wet + weight * (1 - wet)));
    double emergencyS = EMERGENCY_TIME.of(node);
    return new Brakes(
        emergency,
        emergency.times(factor),
        steps(SERVICE.get(node), DECEL),
        emergencyS,
        emergencyS,
        SERVICE_TIME.of(node),
        1);
  }

  private static Steps steps(Node node, Key<Node> key, Quantity quantity, double fallback) {
    return key.isIn(node) ? steps(key.get(node), quantity) : Steps.constant(fallback);
  }

  /** One value, or rows of the speed in km/h above which a value holds and that value. */
  private static Steps steps(Node node, Quantity quantity) {
    if (!node.isList()) {
      return Steps.constant(node.number(quantity));
    }
    TreeMap<Double, Double> rows = new TreeMap<>();
    for (Node item : node.items()) {
      List<Node> row = item.row("above_kmh", node.name());
      double aboveMps = row.get(0).number(Quantities.SPEED.from(0));
      if (rows.isEmpty() ? aboveMps > 0 : aboveMps <= rows.lastKey()) {
        throw item.error(
            "the speeds of " + node.name() + " do not rise from 0",
            "Write it as [[0, 1.1], [120, 0.9]].");
      }
      rows.put(aboveMps, row.get(1).number(quantity));
    }
    if (rows.isEmpty()) {
      throw node.error(node.name() + " is empty", "Give a value.");
    }
    return Steps.of(
        rows.keySet().stream().skip(1).mapToDouble(Double::doubleValue),
        mps -> rows.lowerEntry(Math.max(1e-9, mps)).getValue());
  }
}
