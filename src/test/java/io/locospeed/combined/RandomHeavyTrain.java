package io.locospeed.combined;

import io.locospeed.physics.Numbers;
import io.locospeed.route.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A synthetic scenario with a heavy train, from a seed: up to 240 wagons, remote locomotives, both
 * kinds of release, long descents, zones and driving rules, on real equipment or by advice.
 */
final class RandomHeavyTrain {
  private static final double LOCOMOTIVE_T = 190;
  private static final double TRACTION_KN = 600;

  private final Dice dice;
  private final int wagons;
  private final double wagonT;
  private final int locomotives;
  private final int remote;
  private final double drawKn;
  private final double massT;
  private final boolean real;
  private final double topKmh;
  private final double lengthM;
  private final boolean descends;

  RandomHeavyTrain(long seed) {
    dice = new Dice(seed);
    wagons = dice.chance(0.3) ? dice.whole(121, 240) : dice.whole(30, 120);
    wagonT = dice.oneOf(25, 60, 80, 100, 130);
    locomotives = (int) Math.max(2, Math.ceil(wagons * wagonT / dice.between(3000, 6000)));
    remote =
        dice.chance(locomotives > 3 ? 0.7 : 0.25)
            ? dice.whole(1, Math.floorDiv(locomotives, 2))
            : 0;
    massT = wagons * wagonT + locomotives * LOCOMOTIVE_T;
    drawKn = massT > 12_000 ? 2500 : 1500;
    real = dice.chance(0.6);
    topKmh = dice.oneOf(60, 80);
    descends = dice.chance(0.15);
    lengthM = descends ? 34_000 : 100 * dice.whole(50, 130);
  }

  String text() {
    return "format: locospeed-scenario\nformat_version: 1\ntolerances: {stop_m: 5, roll_back_m: 5}\n"
        + train()
        + route()
        + conditions();
  }

  private String train() {
    boolean diesel = dice.chance(0.35);
    return Numbers.format(
        """
        train:
          max_speed_kmh: %.0f
          mass_factor: 0.04
          starting_resistance_dan_per_t: 3
          locomotive: {count: %d, mass_t: %.0f, axles: 6, length_m: 22, resistance: davis-locomotive, dead_time_s: %.1f, remote_delay_s: %.0f,
            traction: {max_force_kn: %.0f, power_kw: %d}, dynamic_brake: {max_force_kn: 350, power_kw: 4000, fade_below_kmh: 6}, direct_brake: {max_force_kn: 200}%s}
          wagons: [%s]
          train_brake: {max_force_kn: %.0f}
          air_brake: {position: %s, release: %s}
          couplers: {slack_mm: %.0f, stiffness_kn_per_mm: 20, damping_kn_per_mps: 600, max_draw_kn: %.0f, max_buff_kn: %.0f}
          driving_rules: {%s}
        """,
        topKmh,
        locomotives - remote,
        LOCOMOTIVE_T,
        real ? dice.oneOf(0.1, 0.3, 0.6, 0.9) : 0,
        dice.oneOf(0, 1, 3),
        TRACTION_KN,
        diesel ? 3000 : 4500,
        diesel ? ", notches: {count: 8}, brake_pause_s: " + dice.oneOf(0, 10) : "",
        groups(),
        massT * dice.between(0.45, 0.65),
        dice.chance(0.3) ? "G" : "P",
        dice.chance(0.5) ? "direct" : "graduated",
        dice.oneOf(10, 25),
        drawKn,
        drawKn - 500,
        Stream.of(
                "cap_dynamic_brake: true",
                "wait_for_release_s: 60",
                "direct_brake_at_rest_only: true")
            .filter(rule -> dice.chance(0.08))
            .collect(Collectors.joining(", ")));
  }

  private String groups() {
    String group =
        "{count: %d, mass_t: " + wagonT + ", axles: 4, length_m: 14, resistance: china-loaded}";
    int front = dice.chance(0.4) ? wagons : (int) (wagons * dice.between(0.45, 0.7));
    return remote == 0
        ? Numbers.format(group, wagons)
        : Numbers.format(group + ", {locomotives: %d}", front, remote)
            + (front < wagons ? ", " + Numbers.format(group, wagons - front) : "");
  }

  private String route() {
    // The train can start anywhere, within its couplers' limit.
    double startingKn =
        0.7 * Math.min(locomotives * TRACTION_KN, drawKn * locomotives / (locomotives - remote));
    double steepest = Numbers.clamp(startingKn / massT / 0.00981 - 5, 0, 12);
    NavigableMap<Double, Double> gradients = new TreeMap<>();
    double fall = dice.between(8, 18);
    for (double atM = 0; atM < lengthM - 200; atM += 100 * dice.whole(6, 25)) {
      boolean falls = descends && atM > 1000 && atM < 31_000;
      gradients.put(
          atM,
          falls ? -fall * dice.between(0.6, 1) : dice.between(-Math.max(4, steepest), steepest));
    }
    List<String> limits = new ArrayList<>();
    for (double atM = 0; atM < lengthM - 200; atM += 100 * dice.whole(25, 90)) {
      limits.add(
          Numbers.format("{from_m: %.0f, limit_kmh: %.0f}", atM, dice.oneOf(40, 50, 60, 80)));
    }
    double signalM = 100 * dice.whole(25, lengthM / 100 - 10);
    boolean red = dice.chance(0.2);
    return Numbers.format(
            "route:\n  stops: [{at_m: 0}, %s{at_m: %.0f}]\n  limits: %s\n",
            dice.chance(0.3) ? "{at_m: " + Math.rint(lengthM * dice.between(0.3, 0.7)) + "}, " : "",
            lengthM,
            limits)
        + zone("  power_limits", "max_power_kw: " + locomotives * dice.oneOf(1500, 2500))
        + zone("  dynamic_brake_limits", "max_force_kn: " + dice.oneOf(0, 150, 300))
        + lowAdhesion(gradients)
        + "  gradients: "
        + gradients.entrySet().stream()
            .map(
                slope ->
                    Numbers.format(
                        "{from_m: %.0f, gradient_permil: %.2f}", slope.getKey(), slope.getValue()))
            .toList()
        + "\n"
        + (red
            ? Numbers.format(
                "  signals: [{at_m: %.0f, facing: up, aspect: red}]\nsignal_changes: [{signal_m: %.0f, aspect: green, passing_m: %.0f, after_s: 400}]\n",
                signalM, signalM, signalM - 600)
            : "")
        + zone("adhesion_changes", "adhesion: 0.3, after_s: 60");
  }

  /** Eases the gradients under the zone, so that the train can start there too. */
  private String lowAdhesion(NavigableMap<Double, Double> gradients) {
    double adhesion = dice.oneOf(0.08, 0.15, 0.25);
    Section zone = stretch();
    if (zone != null) {
      double gripKn = locomotives * (0.75 * adhesion * 9.81 * LOCOMOTIVE_T - TRACTION_KN / 8);
      double trainM = 14 * wagons + 22 * locomotives;
      gradients
          .subMap(gradients.floorKey(Math.max(0, zone.fromM() - trainM)), zone.toM() + trainM)
          .replaceAll((atM, permil) -> Math.min(permil, gripKn / massT / 0.00981 - 5));
    }
    return zone("  low_adhesion", zone, "adhesion: " + adhesion);
  }

  /** Null for the most of the lines, which have no such zone. */
  private Section stretch() {
    double fromM = 100 * dice.whole(10, lengthM / 100 - 5);
    return dice.chance(0.12)
        ? new Section(fromM, Math.min(lengthM, fromM + 100 * dice.whole(3, 30)), 0)
        : null;
  }

  private String zone(String key, String value) {
    return zone(key, stretch(), value);
  }

  private static String zone(String key, Section zone, String value) {
    return zone == null
        ? ""
        : Numbers.format(
            "%s: [{from_m: %.0f, to_m: %.0f, %s}]\n", key, zone.fromM(), zone.toM(), value);
  }

  private String conditions() {
    return "comfort: {accel_mps2: 0.3, decel_mps2: 0.3}\n"
        + (dice.chance(0.3) ? "driver: {reaction_s: " + dice.oneOf(1, 2, 2.5) + "}\n" : "")
        + (!real
            ? Numbers.format(
                "controller: {rate_hz: 10}\nplant: {mass_scale: %.2f, train_brake_scale: %.2f}\n",
                dice.between(0.92, 1.08), dice.between(0.9, 1.1))
            : Numbers.format(
                """
                controller: {rate_hz: 10, positioning: odometer}
                sensors: {wheel_error_percent: %.2f, speed_resolution_kmh: 1, speed_refresh_hz: 2.5, speed_blind_below_kmh: 1.5, force_measured: %b,
                  balises: {every_m: 1400, before_stops_m: [250, 60, 8], error_m: 0.03}}
                plant: {mass_scale: %.2f, train_brake_scale: %.2f, traction_gain: %.2f, brake_gain: %.2f, dead_band_percent: %.2f, shoe_bite_percent: %.2f, gradient_error_permil: %.2f}
                """,
                dice.between(-2.5, 2.5),
                dice.chance(0.5),
                dice.between(0.92, 1.08),
                dice.between(0.9, 1.1),
                dice.between(0.93, 1.07),
                dice.between(0.9, 1.1),
                dice.between(0, 4),
                dice.between(0, 25),
                dice.between(0, 2)));
  }
}
