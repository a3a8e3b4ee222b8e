package io.locospeed.files;

import static io.locospeed.files.Span.FROM;
import static io.locospeed.files.Span.TO;

import io.locospeed.files.draft.PostReader;
import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.draft.RouteDraft.PlacedStop;
import io.locospeed.files.draft.RouteDraft.Stretch;
import io.locospeed.files.draft.Selection;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.linetable.RouteTable;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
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
public final class RouteYaml {
  static final String FORMAT = "locospeed-route";
  static final int VERSION = 1;
  private static final double UNCOVERED_M = 20;

  private static final Key<Double> OPEN_TO =
      new Key<>(TO.name(), Keys.POSITION, false, null, "Where it ends, if not at the next.");
  private static final Key<Double> AT =
      new Key<>("at_m", Keys.POSITION, true, null, "Where it is.");

  static final Keys RESTRICTION = span();
  private static final Key<Double> SPEED =
      RESTRICTION.required("limit_kmh", Quantities.SPEED, "The speed limit.");

  private static final Keys LIMIT = new Keys(Keys.NAME, FROM, OPEN_TO, SPEED);
  private static final Key<String> DIRECTION =
      LIMIT.optional(
          "direction",
          Shape.choice("up", "down"),
          "Up is towards higher positions. Without it, both.");

  private static final Keys GRADIENT = new Keys(Keys.NAME, FROM, OPEN_TO);
  private static final Key<Double> SLOPE =
      GRADIENT.required(
          "gradient_permil", Quantities.GRADIENT, "A rise towards higher positions is above zero.");

  private static final Keys CURVE = span();
  private static final Key<Double> RADIUS =
      CURVE.required("radius_m", Keys.RADIUS, "The radius, whose sign tells the hand.");
  private static final Key<Double> END_RADIUS =
      CURVE.optional("end_radius_m", Keys.RADIUS, "The radius at the end of a transition.");

  private static final Keys TUNNEL = span();
  private static final Key<Double> AREA =
      TUNNEL.required("area_m2", Quantities.TUNNEL_AREA, "Its cross-section.");

  private static final Keys TURNOUT = span();
  private static final Key<Double> TURNOUT_SPEED =
      TURNOUT.optional(
          "limit_kmh", Quantities.SPEED, SignalRules.TURNOUT_MPS, "The speed limit over it.");

  private static final Keys STOP = new Keys(Keys.NAME, AT);
  private static final Key<Double> DWELL =
      STOP.optional("dwell_s", Quantities.DWELL, Double.NaN, "How long a train stands there.");

  private static final Keys SIGNAL = new Keys(Keys.NAME, AT);
  private static final Key<String> FACING =
      SIGNAL.required(
          "facing",
          Shape.choice("up", "down"),
          "Up faces trains that run towards higher positions.");
  private static final Key<Boolean> ENTRY =
      SIGNAL.optional("entry", Keys.FLAG, false, "Whether it is an entry signal.");
  static final Key<Aspect> ASPECT =
      SIGNAL.required("aspect", Shape.choice(Aspect.values(), Aspect::label), "What it shows.");

  public static final Keys KEYS =
      Keys.file(FORMAT, VERSION).with(new Keys(Keys.NAME)).with(ZoneYaml.KEYS);
  private static final Key<Double> END =
      KEYS.optional("end_m", Keys.POSITION, "Where the line ends.");
  private static final Key<String> PROFILE =
      KEYS.optional("profile", Keys.TEXT, "A table, relative to this file.");
  private static final Key<Node> KM_JUMPS =
      KEYS.optional(
          "km_jumps", Shape.listOf(span()), "Where the km posts go on from another value.");
  private static final Key<String> GEOMETRY =
      KEYS.optional("geometry", Keys.TEXT, "A centre line, relative to this file.");
  private static final Key<Double> GEOMETRY_START =
      KEYS.optional("geometry_start_m", Keys.POSITION, "The position of its first point.");
  private static final Key<Node> STOPS =
      KEYS.optional("stops", Shape.listOf(STOP), "Where trains stop.");
  private static final Key<Node> LIMITS =
      KEYS.optional("limits", Shape.listOf(LIMIT), "The speed limits, which cover the line.");
  private static final Key<Node> GRADIENTS =
      KEYS.optional("gradients", Shape.listOf(GRADIENT), "Where the line is not level.");
  private static final Key<Node> CURVES =
      KEYS.optional("curves", Shape.listOf(CURVE), "Where it is not straight.");
  private static final Key<Node> TUNNELS =
      KEYS.optional("tunnels", Shape.listOf(TUNNEL), "Its tunnels.");
  private static final Key<Node> RESTRICTIONS =
      KEYS.optional(
          "restrictions", Shape.listOf(RESTRICTION), "Further limits, of which the lowest holds.");
  private static final Key<Node> TURNOUTS =
      KEYS.optional("turnouts", Shape.listOf(TURNOUT), "Diverging turnouts.");
  private static final Key<Node> SIGNALS =
      KEYS.optional("signals", Shape.listOf(SIGNAL), "Its signals.");
  private static final Key<Node> NEUTRAL_SECTIONS =
      KEYS.optional("neutral_sections", Shape.listOf(span()), "Where there is no supply.");

  /** A file's name, or a route in any format that is written out in its place. */
  static final Shape<Node> NAMED =
      Shape.either(Keys.TEXT, new Shape.Foreign(List.of("paths", "schema", "speed limits")), KEYS);

  private RouteYaml() {}

  static RouteDraft read(Node written, TableChoice choice, Inputs inputs) {
    if (written.has("format")) {
      Documents.checkFormat(written, FORMAT, VERSION);
    }
    Node root = KEYS.checked(written);
    Source source = root.place().source();
    RouteDraft draft = new RouteDraft(root.place(), Keys.NAME.or(root, source.fileName()));
    for (Node jump : KM_JUMPS.items(root)) {

      draft.posts = PostReader.jump(draft.posts, FROM.of(jump), TO.of(jump), jump.place());
    }
    if (PROFILE.isIn(root)) {
      Node profile = PROFILE.get(root);
      Source table = profile.place().source().sibling(profile.text());
      RouteTable.read(Selection.of(table, inputs), choice, draft, inputs);
    }
    root = PostReader.resolved(Node.map("", root.place(), root.fields()), draft.posts);
    if (GEOMETRY.isIn(root) || GEOMETRY_START.isIn(root)) {
      Node keys = root;
      draft.placing = route -> placed(route, keys, inputs);
    }
    for (Node limit : LIMITS.items(root)) {
      if (Keys.NAME.or(limit, "").equals(RouteWriter.PLACEHOLDER)) {
        inputs.warn(
            limit.place(),
            "this speed limit is the placeholder that 'survey' wrote. Replace it with the line's limits.");
      }
    }
    draft.endM = END.or(root, draft.endM);

    Node limits = LIMITS.in(root);
    fill(draft, draft.limits, limits(limits, "up"), n -> open(n, SPEED));
    if (limits.items().stream().anyMatch(DIRECTION::isIn)) {
      fill(draft, draft.limitsDown, limits(limits, "down"), n -> open(n, SPEED));
    }
    fill(draft, draft.gradients, GRADIENTS.in(root), n -> open(n, SLOPE));
    fill(draft, draft.curvatures, CURVES.in(root), RouteYaml::curve);
    fill(draft, draft.tunnels, TUNNELS.in(root), n -> span(n, AREA.of(n)));
    RESTRICTIONS.items(root).forEach(n -> draft.restrictions.add(restriction(n)));
    TURNOUTS.items(root).forEach(n -> draft.restrictions.add(span(n, TURNOUT_SPEED.of(n))));
    NEUTRAL_SECTIONS.items(root).forEach(n -> draft.neutralSections.add(span(n, 1)));
    ZoneYaml.read(root, draft);
    if (STOPS.isIn(root)) {
      draft.stops.clear();
      STOPS.get(root).items().forEach(n -> draft.stops.add(stop(n)));
    }
    SIGNALS.items(root).forEach(n -> draft.signals.add(signal(n)));

    SIGNALS.items(root).forEach(n -> draft.places.add(Map.entry(n.place(), AT.of(n))));
    return draft.inMetres();
  }

  /**
   * The route with the geometry that its file names. Positions rise along that, unless it starts at
   * the route's far end.
   */
  private static Route placed(Route route, Node root, Inputs inputs) {
    Node file = GEOMETRY.get(root);
    double[] pointsM =
        CentreLine.read(ScenarioFiles.named(file, inputs), TableChoice.NONE, inputs).pointsM();
    double firstM = GEOMETRY_START.or(root, route.startM());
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
      inputs.warn(file.place(), span + ". No fix can be placed on the rest.");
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

    List<Node> own =
        list.items().stream()
            .filter(limit -> DIRECTION.or(limit, direction).equals(direction))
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

  private static Stretch open(Node node, Key<Double> value) {
    return new Stretch(
        node.place(), FROM.of(node), OPEN_TO.or(node, RouteDraft.OPEN), value.of(node));
  }

  /** The keys of a stretch with both its ends. */
  static Keys span() {
    return new Keys(Keys.NAME, FROM, TO);
  }

  static Stretch span(Node node, double value) {
    return new Stretch(node.place(), FROM.of(node), TO.of(node), value);
  }

  static Stretch restriction(Node node) {
    return span(node, SPEED.of(node));
  }

  private static Stretch curve(Node node) {
    return new Stretch(
        node.place(),
        FROM.of(node),
        TO.of(node),
        RADIUS.of(node),
        END_RADIUS.or(node, RADIUS.of(node)));
  }

  private static PlacedStop stop(Node node) {
    return new PlacedStop(
        node.place(), new Stop(Keys.NAME.or(node, ""), AT.of(node), DWELL.of(node)));
  }

  private static Signal signal(Node node) {
    return new Signal(
        AT.of(node),
        FACING.of(node).equals("up") ? Direction.UP : Direction.DOWN,
        ENTRY.of(node),
        ASPECT.of(node));
  }
}
