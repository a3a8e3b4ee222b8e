package io.locospeed.files;

import io.locospeed.files.draft.PostReader;
import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.draft.RouteDraft.Stretch;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.KmPost;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Spelling;
import io.locospeed.physics.UnitSystem;
import io.locospeed.route.Aspect;
import io.locospeed.route.Journey;
import io.locospeed.route.LineChange;
import io.locospeed.route.Retiming;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The part of a scenario that says where the train goes: its ends, dwells and restrictions. */
final class JourneyYaml {

  static final Key<String> STOP =
      new Key<>("stop", Keys.TEXT, true, null, "A stop's name, or its position.");

  /** When something happens during a run. */
  static final Keys WHEN = new Keys();

  private static final Key<Double> PASSING =
      WHEN.optional("passing_m", Keys.POSITION, "It counts from when the head passes this.");
  static final Key<Double> AFTER =
      WHEN.optional("after_s", Quantities.DWELL, 0, "How long after that, or after the start.");

  private static final Keys SIGNAL_CHANGE = new Keys(RouteYaml.ASPECT).with(WHEN);
  private static final Key<Double> SIGNAL =
      SIGNAL_CHANGE.required("signal_m", Keys.POSITION, "The signal's position.");

  private static final Keys RESTRICTION_CHANGE = new Keys(Span.FROM, Span.TO).with(WHEN);
  private static final Key<Double> NEW_LIMIT =
      RESTRICTION_CHANGE.optional(
          "limit_kmh",
          Quantities.SPEED,
          Double.POSITIVE_INFINITY,
          "Without it, the limit with the same ends is lifted.");

  private static final Keys ADHESION_CHANGE = new Keys(Span.FROM, Span.TO).with(WHEN);
  private static final Key<Double> ADHESION =
      ADHESION_CHANGE.optional(
          "adhesion",
          ZoneYaml.ADHESION,
          Double.POSITIVE_INFINITY,
          "Without it, the zone with the same ends is lifted.");

  static final Keys KEYS = new Keys();
  static final Key<String> FROM =
      KEYS.optional("from", Keys.TEXT, "The origin: a stop's name, or a position.");
  static final Key<String> TO = KEYS.optional("to", Keys.TEXT, "The destination.");
  static final Key<Double> DWELL =
      KEYS.optional(
          "dwell_s", Quantities.DWELL, "The dwell at every stop, in place of the route's.");
  private static final Key<Node> RESTRICTIONS =
      KEYS.optional("restrictions", Shape.listOf(RouteYaml.RESTRICTION), "Temporary speed limits.");
  private static final Key<Node> SIGNAL_CHANGES =
      KEYS.optional(
          "signal_changes", Shape.listOf(SIGNAL_CHANGE), "Aspects that change during the run.");
  private static final Key<Node> RESTRICTION_CHANGES =
      KEYS.optional(
          "restriction_changes",
          Shape.listOf(RESTRICTION_CHANGE),
          "Limits that come or go during the run.");

  private static final Key<Node> ADHESION_CHANGES =
      KEYS.optional(
          "adhesion_changes",
          Shape.listOf(ADHESION_CHANGE),
          "Low adhesion that is announced during the run.");

  private JourneyYaml() {}

  /**
   * Reads an end that is a bare number as a milepost, where the units are not metric. An end in the
   * file goes by the file's own units, so that an option for display never changes a stored run.
   */
  static Node withMileposts(Node root, Node written, Route route) {
    Node marked = root;
    for (Key<String> key : List.of(FROM, TO)) {
      Node end = key.in(root);
      UnitSystem units = ScenarioKeys.UNITS.of(end.place().line() == 0 ? root : written);
      if (units != UnitSystem.METRIC
          && key.isIn(root)
          && end.isNumber()
          && route.stops().stream().noneMatch(stop -> stop.name().equals(end.text()))) {
        if (units == UnitSystem.UK && end.number() != Math.rint(end.number())) {
          throw end.error(
              "the digits after the point may be chains or parts of a mile",
              "Write it as '7m 54ch' or as 'MP 7.54'.");
        }
        marked = marked.with(key.name(), Node.scalar(end.name(), end.place(), "MP " + end.text()));
      }
    }
    return marked;
  }

  /** Narrows the whole route down to the scenario's journey. */
  static Journey read(Node root, Journey whole) {
    Route route = whole.route();
    List<Section> restrictions = new ArrayList<>();
    for (Node item : RESTRICTIONS.items(root)) {
      Stretch stretch = RouteDraft.forward(RouteYaml.restriction(item), "restriction");
      RouteDraft.checkOnLine(stretch, route.startM(), route.endM());
      restrictions.add(stretch.section());
    }
    Optional<Stop> from = root.find(FROM.name()).map(node -> stop(node, route));
    Optional<Stop> to = root.find(TO.name()).map(node -> stop(node, route));
    // With only one end named, the other is the far end of the line.
    Stop origin =
        from.orElse(to.equals(Optional.of(whole.origin())) ? whole.destination() : whole.origin());
    Stop destination =
        to.orElse(origin.equals(whole.destination()) ? whole.origin() : whole.destination());
    if (Math.abs(origin.positionM() - destination.positionM()) < 1e-3) {
      throw (TO.isIn(root) ? TO : FROM)
          .get(root)
          .error("the journey starts and ends at " + origin.label(), "Set both 'from' and 'to'.");
    }
    Journey journey = Journey.between(route.withRestrictions(restrictions), origin, destination);
    return new Journey(
        journey.route(),
        journey.stops().stream()
            .map(
                s ->
                    new Stop(
                        s.name(),
                        s.positionM(),
                        DWELL.or(root, s.dwellAssumed() ? Double.NaN : s.dwellS())))
            .toList());
  }

  static List<LineChange> changes(Node root, Journey journey) {
    List<LineChange> changes = new ArrayList<>();
    for (Node item : RESTRICTION_CHANGES.items(root)) {

      Stretch stretch = RouteDraft.forward(RouteYaml.span(item, NEW_LIMIT.of(item)), "restriction");
      RouteDraft.checkOnLine(stretch, journey.route().startM(), journey.route().endM());
      changes.add(change(item, stretch.section(), null, Double.NaN, Aspect.GREEN, journey));
    }
    for (Node item : ADHESION_CHANGES.items(root)) {
      Stretch stretch = RouteDraft.forward(RouteYaml.span(item, ADHESION.of(item)), "zone");
      RouteDraft.checkOnLine(stretch, journey.route().startM(), journey.route().endM());
      changes.add(
          new LineChange(
              stretch.section(),
              null,
              Double.NaN,
              Aspect.GREEN,
              passingM(item, journey.route()),
              AFTER.of(item),
              true));
    }
    for (Node item : SIGNAL_CHANGES.items(root)) {
      Node signal = SIGNAL.get(item);
      double atM = Quantities.position(signal);
      if (journey.signals().stream().noneMatch(known -> known.isAt(atM))) {
        throw signal.error(
            "no signal at " + RouteDraft.metres(atM) + " faces this train",
            "Give the at_m of one of the route's signals.");
      }
      changes.add(change(item, null, null, atM, RouteYaml.ASPECT.of(item), journey));
    }
    return changes;
  }

  static LineChange change(
      Node item,
      @Nullable Section restriction,
      @Nullable Retiming retiming,
      double signalM,
      Aspect aspect,
      Journey journey) {
    return new LineChange(
        restriction,
        retiming,
        signalM,
        aspect,
        passingM(item, journey.route()),
        AFTER.of(item),
        false);
  }

  /** NaN for what counts from the start. */
  static double passingM(Node item, Route route) {
    return PASSING.isIn(item) ? RouteYaml.onLine(PASSING.get(item), route) : Double.NaN;
  }

  /** Drops the file's ends and restrictions if they mean nothing on a route put in its place. */
  static Node fittedTo(Route route, Node root, Node written, Inputs inputs) {
    try {
      read(PostReader.resolved(written, route.posts()), Journey.whole(route));
      return root;
    } catch (InputException e) {
      Node fitted = root;
      for (String key : List.of(FROM.name(), TO.name(), RESTRICTIONS.name())) {
        if (root.has(key) && root.find(key).equals(written.find(key))) {
          inputs.notice(
              root.get(key).place(), "'" + key + "' is for another route, and is not used.");
          fitted = fitted.with(key, null);
        }
      }
      return fitted;
    }
  }

  /** One of a journey's stops or timing points, by its name or its position. */
  static double place(Node node, Journey journey) {
    double atM =
        node.isNumber() || KmPost.parse(node.text()).isPresent()
            ? Quantities.position(node)
            : Double.NaN;
    double[] placesM =
        journey.placesNamed(label -> Spelling.fold(label).equals(Spelling.fold(node.text())));
    if (placesM.length != 1
        && DoubleStream.of(journey.placesNamed(label -> true)).noneMatch(placeM -> placeM == atM)) {
      throw node.error(
          Place.quote(node.text()) + " is no one place of the journey",
          Spelling.remedy(node.text(), journey.stops().stream().map(Stop::label).toList()));
    }
    return placesM.length == 1 ? placesM[0] : atM;
  }

  /** A stop by its name, or any position on the line. */
  private static Stop stop(Node node, Route route) {
    List<Stop> named = route.stops().stream().filter(stop -> !stop.name().isEmpty()).toList();
    String wanted = Spelling.fold(node.text());
    List<Stop> matches =
        named.stream().filter(s -> Spelling.fold(s.name()).equals(wanted)).toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    if (node.isNumber() || KmPost.parse(node.text()).isPresent()) {
      double atM = RouteYaml.onLine(node, route);
      return route.stops().stream()
          .filter(stop -> Math.abs(stop.positionM() - atM) < 1e-3)
          .findFirst()
          .orElse(Stop.unnamed(atM));
    }
    throw node.error(
        "the route has "
            + (matches.isEmpty() ? "no stop" : "several stops")
            + " named "
            + Place.quote(node.text()),
        named.isEmpty() || !matches.isEmpty()
            ? "Give its position."
            : Spelling.remedy(node.text(), named.stream().map(Stop::name).toList()));
  }
}
