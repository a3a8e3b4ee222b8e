package io.locospeed.files;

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

  /** Assumed for a receiver with no corrections. */
  private static final double GNSS_ERROR_M = 3;

  private static final double GNSS_CORRELATION_S = 20;

  private SensorsYaml() {}

  static SensorSettings read(Node node, Route route) {
    node.only(
        "speed_noise_kmh",
        "speed_resolution_kmh",
        "speed_refresh_hz",
        "speed_blind_below_kmh",
        "wheel_error_percent",
        "position_noise_m",
        "position_resolution_m",
        "balises",
        "gnss",
        "force_noise_kn",
        "delay_s",
        "force_measured",
        "slip_reported");
    for (String key : List.of("balises", "position_noise_m", "position_resolution_m")) {
      if (node.has("gnss") && node.has(key)) {
        throw node.get(key)
            .error(
                "the position comes from gnss, so " + key + " has no effect", "Keep one of them.");
      }
    }
    return new SensorSettings(
        node.number("speed_noise_kmh", SPEED_FAULT, 0),
        node.number("speed_resolution_kmh", SPEED_FAULT, 0),
        node.number("position_noise_m", POSITION_FAULT, 0),
        node.number("position_resolution_m", POSITION_FAULT, 0),
        node.number("force_noise_kn", Quantity.of("kN", Units.KN, 0, 100), 0),
        node.number("delay_s", Quantities.LAG, 0),
        node.find("force_measured").map(Node::bool).orElse(true),
        node.find("slip_reported").map(Node::bool).orElse(true),
        odometry(node),
        node.find("gnss").map(gnss -> gnss(gnss, route)).orElse(null));
  }

  private static SensorSettings.Odometry odometry(Node node) {
    Node balises = node.section("balises").only("every_m", "before_stops_m", "error_m");
    return new SensorSettings.Odometry(
        node.number("wheel_error_percent", Quantity.of("%", Units.PERCENT, -20, 20), 0),
        1 / node.number("speed_refresh_hz", RATE, Double.POSITIVE_INFINITY),
        node.number("speed_blind_below_kmh", SPEED_FAULT, 0),
        balises.number(
            "every_m", DISTANCE.from(10).hinting("Is it in km?"), Double.POSITIVE_INFINITY),
        balises.section("before_stops_m").items().stream()
            .map(item -> item.number(DISTANCE))
            .toList(),
        balises.number("error_m", POSITION_FAULT, 0));
  }

  private static SensorSettings.Gnss gnss(Node node, Route route) {
    node.only("error_m", "correlation_s", "rate_hz", "outages", "multipath");
    Quantity offset = Quantity.of("m", 1, -10_000, 10_000);
    return new SensorSettings.Gnss(
        node.number("error_m", POSITION_FAULT, GNSS_ERROR_M),
        node.number("correlation_s", Quantity.of("s", 1, 0, 3600), GNSS_CORRELATION_S),
        1 / node.number("rate_hz", RATE, 1),
        stretches(
            node.section("outages"),
            route,
            item -> RouteYaml.span(item.only("from_m", "to_m", "name"), 0)),
        stretches(
            node.section("multipath"), route, item -> RouteYaml.closed(item, "offset_m", offset)));
  }

  private static List<Section> stretches(
      Node list, Route route, Function<Node, RouteDraft.Stretch> reader) {
    List<Section> sections = new ArrayList<>();
    for (Node item : list.items()) {
      RouteDraft.Stretch stretch = RouteDraft.forward(reader.apply(item), "stretch");
      RouteDraft.checkOnLine(stretch, route.startM(), route.endM());
      sections.add(stretch.section());
    }
    return sections;
  }
}
