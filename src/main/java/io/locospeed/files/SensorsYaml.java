package io.locospeed.files;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Units;
import io.locospeed.plant.SensorSettings;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The part of a scenario that gives the actual train its sensors. */
final class SensorsYaml {
  private static final Quantity SPEED_FAULT = Quantity.of("km/h", Units.KMH, 0, 10);
  private static final Quantity POSITION_FAULT = Quantity.of("m", 1, 0, 100);
  private static final Quantity RATE = Quantity.of("Hz", 1, 0.1, 2000);
  private static final Quantity DISTANCE = Quantity.of("m", 1, 0, 100_000);

  private static final Keys BALISE_KEYS = new Keys();
  private static final Key<Double> EVERY =
      BALISE_KEYS.optional(
          "every_m",
          DISTANCE.from(10).hinting("Is it in km?"),
          Double.POSITIVE_INFINITY,
          "Their spacing.");
  private static final Key<Node> BEFORE_STOPS =
      BALISE_KEYS.optional(
          "before_stops_m",
          Shape.listOf(Shape.of(DISTANCE)),
          "How far before each stop there is one.");
  private static final Key<Double> BALISE_ERROR =
      BALISE_KEYS.optional("error_m", POSITION_FAULT, 0, "How far one may be off.");

  private static final Keys MULTIPATH_KEYS = RouteYaml.span();
  private static final Key<Double> OFFSET =
      MULTIPATH_KEYS.required(
          "offset_m", Quantity.of("m", 1, -10_000, 10_000), "How far the fixes are off.");

  /** The defaults are assumed for a receiver with no corrections. */
  private static final Keys GNSS_KEYS = new Keys();

  private static final Key<Double> GNSS_ERROR =
      GNSS_KEYS.optional("error_m", POSITION_FAULT, 3, "One standard deviation of a fix.");
  private static final Key<Double> CORRELATION =
      GNSS_KEYS.optional(
          "correlation_s", Quantity.of("s", 1, 0, 3600), 20, "How slowly that error changes.");
  private static final Key<Double> GNSS_RATE =
      GNSS_KEYS.optional("rate_hz", RATE, 1, "Fixes each second.");
  private static final Key<Node> OUTAGES =
      GNSS_KEYS.optional("outages", Shape.listOf(RouteYaml.span()), "Stretches with no fixes.");
  private static final Key<Node> MULTIPATH =
      GNSS_KEYS.optional("multipath", Shape.listOf(MULTIPATH_KEYS), "Stretches with false fixes.");

  static final Keys KEYS = new Keys();
  private static final Key<Double> SPEED_NOISE =
      KEYS.optional("speed_noise_kmh", SPEED_FAULT, 0, "One standard deviation of the speed.");
  private static final Key<Double> SPEED_RESOLUTION =
      KEYS.optional("speed_resolution_kmh", SPEED_FAULT, 0, "What the speed is rounded to.");
  private static final Key<Double> REFRESH =
      KEYS.optional(
          "speed_refresh_hz", RATE, Double.POSITIVE_INFINITY, "How often the speed is sampled.");
  private static final Key<Double> BLIND =
      KEYS.optional("speed_blind_below_kmh", SPEED_FAULT, 0, "Under this the speed reads zero.");
  private static final Key<Double> WHEEL_ERROR =
      KEYS.optional(
          "wheel_error_percent",
          Quantity.of("%", Units.PERCENT, -20, 20),
          0,
          "How much too high the wheel counts.");
  private static final Key<Double> POSITION_NOISE =
      KEYS.optional(
          "position_noise_m", POSITION_FAULT, 0, "One standard deviation of the position.");
  private static final Key<Double> POSITION_RESOLUTION =
      KEYS.optional("position_resolution_m", POSITION_FAULT, 0, "What the position is rounded to.");
  private static final Key<Node> BALISES =
      KEYS.optional("balises", BALISE_KEYS, "Where the position is set right.");
  static final Key<Node> GNSS =
      KEYS.optional("gnss", GNSS_KEYS, "A receiver that gives the position.");
  private static final Key<Double> FORCE_NOISE =
      KEYS.optional(
          "force_noise_kn",
          Quantity.of("kN", Units.KN, 0, 100),
          0,
          "One standard deviation of the force.");
  private static final Key<Double> DELAY =
      KEYS.optional("delay_s", Quantities.LAG, 0, "The age of each reading.");
  private static final Key<Boolean> FORCE_MEASURED =
      KEYS.optional("force_measured", Keys.FLAG, true, "Whether the force is reported.");
  private static final Key<Boolean> SLIP_REPORTED =
      KEYS.optional("slip_reported", Keys.FLAG, true, "Whether slip is reported.");

  private SensorsYaml() {}

  static SensorSettings read(Node node, Route route) {
    for (Key<?> key : List.of(BALISES, POSITION_NOISE, POSITION_RESOLUTION)) {
      if (GNSS.isIn(node) && key.isIn(node)) {
        throw key.get(node)
            .error(
                "the position comes from gnss, so " + key.get(node).name() + " has no effect",
                "Keep one of them.");
      }
    }
    return new SensorSettings(
        SPEED_NOISE.of(node),
        SPEED_RESOLUTION.of(node),
        POSITION_NOISE.of(node),
        POSITION_RESOLUTION.of(node),
        FORCE_NOISE.of(node),
        DELAY.of(node),
        FORCE_MEASURED.of(node),
        SLIP_REPORTED.of(node),
        odometry(node),
        GNSS.find(node).map(gnss -> gnss(gnss, route)).orElse(null));
  }

  private static SensorSettings.Odometry odometry(Node node) {
    Node balises = BALISES.in(node);
    return new SensorSettings.Odometry(
        WHEEL_ERROR.of(node),
        1 / REFRESH.of(node),
        BLIND.of(node),
        EVERY.of(balises),
        BEFORE_STOPS.items(balises).stream().map(item -> item.number(DISTANCE)).toList(),
        BALISE_ERROR.of(balises));
  }

  private static SensorSettings.Gnss gnss(Node node, Route route) {
    return new SensorSettings.Gnss(
        GNSS_ERROR.of(node),
        CORRELATION.of(node),
        1 / GNSS_RATE.of(node),
        stretches(OUTAGES.items(node), route, item -> 0.0),
        stretches(MULTIPATH.items(node), route, OFFSET::of));
  }

  private static List<Section> stretches(
      List<Node> items, Route route, Function<Node, Double> value) {
    List<Section> sections = new ArrayList<>();
    for (Node item : items) {
      RouteDraft.Stretch stretch =
          RouteDraft.forward(RouteYaml.span(item, value.apply(item)), "stretch");
      RouteDraft.checkOnLine(stretch, route.startM(), route.endM());
      sections.add(stretch.section());
    }
    return sections;
  }
}
