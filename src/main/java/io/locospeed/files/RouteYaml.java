package io.locospeed.files;

import io.locospeed.files.RouteDraft.PlacedStop;
import io.locospeed.files.RouteDraft.Stretch;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.route.Aspect;
import io.locospeed.route.Direction;
import io.locospeed.route.Geometry;
import io.locospeed.route.Route;
import io.locospeed.route.Signal;
import io.locospeed.route.SignalRules;
import io.locospeed.route.Stop;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Our own route format. */
final class RouteYaml {
  static final String FORMAT = "locospeed-route";
  static final int VERSION = 1;
  private static final double UNCOVERED_M = 20;

  private RouteYaml() {}

  static RouteDraft read(Node written, TableChoice choice, Inputs inputs) {
    Node root = written;
    if (Documents.isFile(root) || root.has("format")) {
      Documents.checkFormat(root, FORMAT, VERSION);
    }
    root.only(
        "format",
        "format_version",
        "name",
        "end_m",
        "profile",
        "km_jumps",
        "geometry",
        "geometry_start_m",
        "stops",
        "limits",
        "gradients",
        "curves",
        "tunnels",
        "restrictions",
        "turnouts",
        "signals",
        "neutral_sections");
    Source source = root.place().source();
    RouteDraft draft = new RouteDraft(root.place(), root.text("name", source.fileName()));
    for (Node jump : root.section("km_jumps").items()) {
      jump.only("from_m", "to_m", "name");
      draft.posts =
          PostReader.jump(
              draft.posts,
              Quantities.position(jump.get("from_m")),
              Quantities.position(jump.get("to_m")),
              jump.place());
    }
    if (root.has("profile")) {
      Node profile = root.get("profile");
      Source table = profile.place().source().sibling(profile.text());
      RouteTable.read(Selection.of(table, inputs), choice, draft, inputs);
    }
    root = PostReader.resolved(Node.map("", root.place(), root.fields()), draft.posts);
    if (root.has("geometry") || root.has("geometry_start_m")) {
      draft.geometry = root;
    }
    for (Node limit : root.section("limits").items()) {
      if (limit.text("name", "").equals(RouteWriter.PLACEHOLDER)) {
        inputs.notice(
            limit.place(),
            "warning: this speed limit is the placeholder that 'survey' wrote. Replace it with the line's limits.");
      }
    }
    root.find("end_m").ifPresent(end -> draft.endM = Quantities.position(end));

    Node limits = root.section("limits");
    fill(draft, draft.limits, limits(limits, "up"), n -> open(n, "limit_kmh", Quantities.SPEED));
    if (limits.items().stream().anyMatch(limit -> limit.has("direction"))) {
      fill(
          draft,
          draft.limitsDown,
          limits(limits, "down"),
          n -> open(n, "limit_kmh", Quantities.SPEED));
    }
    fill(
        draft,
        draft.gradients,
        root.section("gradients"),
        n -> open(n, "gradient_permil", Quantities.GRADIENT));
    fill(draft, draft.curvatures, root.section("curves"), RouteYaml::curve);
    fill(
        draft,
        draft.tunnels,
        root.section("tunnels"),
        n -> closed(n, "area_m2", Quantities.TUNNEL_AREA));
    root.section("restrictions").items().forEach(n -> draft.restrictions.add(restriction(n)));
    root.section("turnouts").items().forEach(n -> draft.restrictions.add(turnout(n)));
    root.section("neutral_sections")
        .items()
        .forEach(n -> draft.neutralSections.add(span(n.only("from_m", "to_m", "name"), 1)));
    if (root.has("stops")) {
      draft.stops.clear();
      root.get("stops").items().forEach(n -> draft.stops.add(stop(n)));
    }
    root.section("signals").items().forEach(n -> draft.signals.add(signal(n)));

    root.section("signals")
        .items()
        .forEach(n -> draft.places.add(Map.entry(n.place(), Quantities.position(n.get("at_m")))));
    return draft.inMetres();
  }

  /**
   * The route with the geometry that its file names. Positions rise along that, unless it starts at
   * the route's far end.
   */
  static Route placed(Route route, Node root, Inputs inputs) {
    Node file = root.get("geometry");
    double[] pointsM =
        CentreLine.read(ScenarioFiles.named(file, inputs), TableChoice.NONE, inputs).pointsM();
    double firstM = root.find("geometry_start_m").map(Quantities::position).orElse(route.startM());
    Geometry rising = new Geometry(pointsM, firstM, Direction.UP);
    Geometry falling = new Geometry(pointsM, firstM, Direction.DOWN);
    Geometry line = coveredM(falling, route) > coveredM(rising, route) ? falling : rising;
    String span =
        Numbers.format(
            "the geometry runs from %.0f m to %.0f m, and the route from %.0f m to %.0f m",
            line.startM(), line.endM(), route.startM(), route.endM());
    if (coveredM(line, route) <= 0) {
      throw file.error(span, "Give geometry_start_m as the position of its first point.");
    }
    if (coveredM(line, route) < route.endM() - route.startM() - UNCOVERED_M) {
      inputs.notice(file.place(), "warning: " + span + ". No fix can be placed on the rest.");
    }
    return route.withGeometry(line);
  }

  private static double coveredM(Geometry line, Route route) {
    return Math.min(line.endM(), route.endM()) - Math.max(line.startM(), route.startM());
  }

  /** A position that must lie on the route. */
  static double onLine(Node node, Route route) {
    double atM = Quantities.position(node);
    if (atM < route.startM() || atM > route.endM()) {
      throw RouteDraft.offLine(node.place(), atM, route.startM(), route.endM());
    }
    return atM;
  }

  /** Those for one direction, and those for both. */
  private static Node limits(Node list, String direction) {
    list.items().forEach(limit -> limit.only("from_m", "to_m", "limit_kmh", "name", "direction"));
    List<Node> own =
        list.items().stream()
            .filter(
                limit ->
                    limit
                        .find("direction")
                        .map(way -> way.choice("up", "down"))
                        .orElse(direction)
                        .equals(direction))
            .map(limit -> limit.with("direction", null))
            .toList();
    if (own.isEmpty() && !list.items().isEmpty()) {
      throw list.error(
          "no limit holds for the direction '" + direction + "'", "Cover the whole line in both.");
    }
    return Node.list(list.name(), list.place(), own);
  }

  private static void fill(
      RouteDraft draft, List<Stretch> into, Node list, Function<Node, Stretch> reader) {
    if (list.items().isEmpty()) {
      return;
    }
    if (!into.isEmpty()) {
      throw list.error(
          "the profile table gives " + list.name() + " too", "Keep them in one place.");
    }
    list.items().forEach(item -> into.add(reader.apply(item)));
    if (draft.falling) {
      Collections.reverse(into); // These rise, and the draft turns its lists round.
    }
  }

  private static Stretch open(Node node, String key, Quantity quantity) {
    node.only("from_m", "to_m", key, "name");
    double toM = node.find("to_m").map(Quantities::position).orElse(RouteDraft.OPEN);
    return new Stretch(
        node.place(), Quantities.position(node.get("from_m")), toM, node.number(key, quantity));
  }

  static Stretch closed(Node node, String key, Quantity quantity) {
    node.only("from_m", "to_m", key, "name");
    return span(node, node.number(key, quantity));
  }

  static Stretch span(Node node, double value) {
    return new Stretch(
        node.place(),
        Quantities.position(node.get("from_m")),
        Quantities.position(node.get("to_m")),
        value);
  }

  static Stretch restriction(Node node) {
    return closed(node, "limit_kmh", Quantities.SPEED);
  }

  private static Stretch turnout(Node node) {
    node.only("from_m", "to_m", "limit_kmh", "name");
    return span(node, node.number("limit_kmh", Quantities.SPEED, SignalRules.TURNOUT_MPS));
  }

  private static Stretch curve(Node node) {
    Node radius = node.only("from_m", "to_m", "radius_m", "end_radius_m", "name").get("radius_m");
    Stretch span = span(node, curvature(radius));
    return new Stretch(
        span.place(),
        span.fromM(),
        span.toM(),
        span.value(),
        curvature(node.find("end_radius_m").orElse(radius)));
  }

  private static double curvature(Node radius) {
    return radius.text().equals("straight")
        ? 0
        : Quantities.curvature(radius.number(), Quantities.RADIUS, radius.name(), radius.place());
  }

  private static PlacedStop stop(Node node) {
    node.only("name", "at_m", "dwell_s");
    return new PlacedStop(
        node.place(),
        new Stop(
            node.text("name", ""),
            Quantities.position(node.get("at_m")),
            node.number("dwell_s", Quantities.DWELL, Double.NaN)));
  }

  private static Signal signal(Node node) {
    node.only("name", "at_m", "facing", "entry", "aspect");
    return new Signal(
        Quantities.position(node.get("at_m")),
        node.get("facing").choice("up", "down").equals("up") ? Direction.UP : Direction.DOWN,
        node.find("entry").map(Node::bool).orElse(false),
        aspect(node));
  }

  static Aspect aspect(Node node) {
    return node.get("aspect").choice(List.of(Aspect.values()), Aspect::label);
  }
}
