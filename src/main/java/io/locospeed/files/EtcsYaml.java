package io.locospeed.files;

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
import java.util.stream.Stream;

/** A scenario's {@code etcs} block. The national values default to those of SUBSET-026, A.3.2. */
final class EtcsYaml {
  private static final List<String> GAMMA =
      List.of(
          "a_emergency_mps2",
          "a_service_mps2",
          "kdry",
          "kwet",
          "m_nvavadh",
          "t_emergency_s",
          "t_service_s");
  private static final List<String> LAMBDA =
      List.of("lambda_pct", "kv", "kv_b", "a_nvp12_mps2", "a_nvp23_mps2", "kr", "kt");
  private static final List<String> BOTH =
      List.of(
          "position",
          "rotating_mass_pct",
          "t_traction_cut_off_s",
          "service_brake_interface",
          "cut_off_interface",
          "compensate_v_ura",
          "release_speed_kmh",
          "position_bound_m",
          "overlap_m");
  private static final Quantity FACTOR = Quantity.of("", 1, 0.1, 3);
  private static final Quantity DECEL = Quantity.of("m/s²", 1, 0.05, 5);
  private static final Quantity TIME = Quantity.of("s", 1, 0, 120);
  private static final Quantity DISTANCE = Quantity.of("m", 1, 0, 2000);
  private static final double ASSUMED_CUT_OFF_S = 1;
  private static final double CONVERSION_TOP_MPS = 200 * Units.KMH;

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

  /** The same train, fitted with ETCS if the block is there. */
  static Train fitted(Node node, Train train, Journey journey, Inputs inputs) {
    if (node.isEmpty()) {
      return train;
    }
    node.only(Stream.of(BOTH, LAMBDA, GAMMA).flatMap(List::stream).toArray(String[]::new));
    boolean lambda = node.has("lambda_pct");
    if (!lambda && !node.has("a_emergency_mps2")) {
      throw node.error(
          "etcs does not say how the train brakes",
          "Give lambda_pct and position, or a_emergency_mps2 and the other values of a gamma train.");
    }
    (lambda ? GAMMA : LAMBDA)
        .stream()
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
            node.number("t_traction_cut_off_s", TIME, ASSUMED_CUT_OFF_S),
            flag(node, "service_brake_interface", true),
            flag(node, "cut_off_interface", false),
            flag(node, "compensate_v_ura", true),
            node.number("rotating_mass_pct", Quantity.of("%", Units.PERCENT, 0, 100), Double.NaN),
            node.number(
                "release_speed_kmh", Quantity.of("km/h", Units.KMH, 5, 100), 40 * Units.KMH),
            node.number("position_bound_m", DISTANCE, 0),
            node.number("overlap_m", DISTANCE, 0));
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
    double percent = node.number("lambda_pct", Quantity.of("%", 1, 30, 250));
    BrakeConversion.Position position =
        node.get("position")
            .choice(List.of(BrakeConversion.Position.values()), BrakeConversion.Position::label);
    double lengthM = train.consist().lengthM();
    if (lengthM > (position == BrakeConversion.Position.PASSENGER_P ? 900 : 1500)
        || train.maxSpeedMps() > CONVERSION_TOP_MPS + 1e-9) {
      inputs.notice(
          node.place(),
          "warning: the conversion model holds up to 200 km/h, and to 900 m for a passenger train or 1,500 m for freight. Describe this one as a gamma train.");
    }
    Steps emergency = BrakeConversion.deceleration(percent);
    Steps kv = steps(node, "kv", FACTOR, 0.7);
    if (node.has("kv_b")) {
      // A passenger train's Kv lies between two tables, by its greatest deceleration.
      double fromMps2 = node.number("a_nvp12_mps2", DECEL);
      double share =
          Numbers.clamp(
              (emergency.upTo(train.maxSpeedMps()).max().orElseThrow() - fromMps2)
                  / Math.max(1e-9, node.number("a_nvp23_mps2", DECEL) - fromMps2),
              0,
              1);
      kv = kv.with(steps(node, "kv_b", FACTOR, 0.7), (a, b) -> a + share * (b - a));
    }
    double emergencyS = BrakeConversion.emergencyS(position, lengthM);
    return new Brakes(
        emergency,
        emergency.times(kv).times(Steps.constant(node.number("kr", FACTOR, 0.9))),
        BrakeConversion.deceleration(Math.min(percent, BrakeConversion.MOST_SERVICE_PERCENT)),
        emergencyS,
        node.number("kt", FACTOR, 1.1) * emergencyS,
        BrakeConversion.serviceS(position, lengthM),
        BrakeConversion.slowingFactor(position));
  }

  private static Brakes gamma(Node node) {
    node.find("position")
        .ifPresent(
            given ->
                given.choice(
                    List.of(BrakeConversion.Position.values()), BrakeConversion.Position::label));
    Steps emergency = steps(node.get("a_emergency_mps2"), DECEL);
    double weight = node.number("m_nvavadh", Quantity.of("", 1, 0, 1), 0);
    Steps factor =
        steps(node, "kdry", FACTOR, 1)
            .with(steps(node, "kwet", FACTOR, 1), (dry, wet) -> dry * (wet + weight * (1 - wet)));
    double emergencyS = node.number("t_emergency_s", TIME);
    return new Brakes(
        emergency,
        emergency.times(factor),
        steps(node.get("a_service_mps2"), DECEL),
        emergencyS,
        emergencyS,
        node.number("t_service_s", TIME),
        1);
  }

  private static Steps steps(Node node, String key, Quantity quantity, double fallback) {
    return node.has(key) ? steps(node.get(key), quantity) : Steps.constant(fallback);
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

  private static boolean flag(Node node, String key, boolean fallback) {
    return node.find(key).map(Node::bool).orElse(fallback);
  }
}
