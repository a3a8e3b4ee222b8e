package io.locospeed.files.draft;

import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Curve;
import io.locospeed.route.Journey;
import io.locospeed.route.KmPosts;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Signal;
import io.locospeed.route.Stop;
import io.locospeed.route.Zone;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A route as it is being read. Each part keeps its line, for the checks that all formats share. */
public final class RouteDraft {
  private static final double SAME_PLACE_M = 1e-6;

  /** Marks a stretch that runs to the start of the next one, or to the end of the line. */
  public static final double OPEN = Double.NaN;

  /** No line in metres is this short, and most lines in kilometres are. */
  private static final double SHORTEST_LINE_M = 100;

  /** A stretch with a value at each end. Only a transition curve has two different ones. */
  public record Stretch(Place place, double fromM, double toM, double value, double endValue) {
    public Stretch(Place place, double fromM, double toM, double value) {
      this(place, fromM, toM, value, value);
    }

    public Stretch between(double startM, double endM) {
      return new Stretch(place, startM, endM, value, endValue);
    }

    public Section section() {
      return new Section(fromM, toM, value);
    }
  }

  /** A stop and its line in the file. */
  public record PlacedStop(Place place, Stop stop) {}

  public final List<PlacedStop> stops = new ArrayList<>();
  public final List<Stretch> limits = new ArrayList<>();
  public final List<Stretch> gradients = new ArrayList<>();
  public final List<Stretch> curvatures = new ArrayList<>();
  public final List<Stretch> tunnels = new ArrayList<>();
  public final List<Stretch> restrictions = new ArrayList<>();
  public final List<Stretch> neutralSections = new ArrayList<>();
  public final List<Signal> signals = new ArrayList<>();

  /** The limits towards lower positions, where they differ from the others. */
  public final List<Stretch> limitsDown = new ArrayList<>();

  /** A timetable that comes with the route, and the offset of its clock; NaN for local time. */
  public final List<Booking> bookings = new ArrayList<>();

  public double utcOffsetS = Double.NaN;
  public KmPosts posts = KmPosts.PLAIN;

  /** Further positions that must lie on the line. */
  public final List<Map.Entry<Place, Double>> places = new ArrayList<>();

  /** Where the line ends. If it is not set, the last limit or else the last stop says. */
  public double endM = OPEN;

  private final List<Zone> zones = new ArrayList<>();
  private final List<Stretch> zoned = new ArrayList<>();

  /** Gives the route its geometry, if its file names one. */
  public UnaryOperator<Route> placing = UnaryOperator.identity();

  /** What a table's column that was not understood may hold. */
  public String unknownLimits = "";

  /** Whether the file lists the line from its higher position to its lower. */
  public boolean falling;

  private final Place place;
  private final String name;
  private boolean checkLength;

  public RouteDraft(Place place, String name) {
    this.place = place;
    this.name = name;
  }

  /** For formats that people type, where kilometres slip in for metres. */
  public RouteDraft inMetres() {
    checkLength = true;
    return this;
  }

  /** Adds a stretch from a file whose positions may fall, with a gradient's sign as listed. */
  public void addListed(List<Stretch> list, Stretch stretch) {
    if (!falling) {
      list.add(stretch);
      return;
    }
    double value = list == gradients ? -stretch.value() : stretch.value();
    double lowM = stretch.toM();
    double highM = stretch.fromM();
    list.add(new Stretch(stretch.place(), lowM, highM, value));
  }

  /**
   * For calculations that need only the profile: a line with no limits gets one that never binds.
   */
  public RouteDraft withAnyLimit() {
    if (limits.isEmpty()) {
      DoubleStream.concat(
              Stream.concat(gradients.stream(), curvatures.stream()).mapToDouble(Stretch::fromM),
              stops.stream().mapToDouble(s -> s.stop().positionM()))
          .min()
          .ifPresent(
              startM ->
                  limits.add(new Stretch(place, startM, OPEN, Quantities.SPEED.max() * Units.KMH)));
    }
    return this;
  }

  public void addZone(Zone.Kind kind, Stretch stretch) {
    zones.add(new Zone(kind, forward(stretch, "zone").section()));
    zoned.add(stretch);
  }

  public Journey build(Inputs inputs) {
    inputs.showBy(posts);
    inputs.named(name);
    stops.forEach(placed -> inputs.named(placed.stop().name()));
    if (limits.isEmpty() && !unknownLimits.isEmpty()) {
      throw place.error(unknownLimits, "Head the column 'Limit (km/h)'.");
    }
    if (limits.isEmpty()) {
      throw place.error(
          "the route has no speed limits",
          "Add at least one, or make them with 'calc speeds --write-route'.");
    }
    if (falling) {
      List.of(limits, limitsDown, gradients, curvatures, tunnels).forEach(Collections::reverse);
    }
    if (Double.isNaN(endM)) {
      endM = limits.get(limits.size() - 1).toM();
    }
    if (Double.isNaN(endM)) {
      endM =
          stops.stream()
              .mapToDouble(placed -> placed.stop().positionM())
              .max()
              .orElseThrow(() -> place.error("the route has no end", "Give its stops, or end_m."));
    }
    List<Stretch> closedLimits = closed(limits, "speed limit");
    checkCover(closedLimits);
    double startM = closedLimits.get(0).fromM();
    List<Stretch> closedDown = closed(limitsDown, "speed limit");
    checkCover(closedDown);
    if (!closedDown.isEmpty() && closedDown.get(0).fromM() != startM) {
      throw closedDown
          .get(0)
          .place()
          .error(
              "the limits of the two directions start at different places",
              "Cover the whole line in both.");
    }
    if (checkLength && endM - startM < SHORTEST_LINE_M) {
      throw closedLimits
          .get(0)
          .place()
          .error(
              "the whole line is " + metres(endM - startM) + " long",
              "Positions are in metres: write km 70.45 as 70450 or 70+450.");
    }
    for (List<Stretch> list :
        List.of(gradients, curvatures, tunnels, restrictions, neutralSections, zoned)) {
      list.forEach(stretch -> checkOnLine(stretch, startM, endM));
    }
    for (Map.Entry<Place, Double> other : places) {
      if (other.getValue() < startM || other.getValue() > endM) {
        throw offLine(other.getKey(), other.getValue(), startM, endM);
      }
    }
    List<Section> slopes = sections(closed(gradients, "gradient"));
    double steepest = slopes.stream().mapToDouble(s -> Math.abs(s.value())).max().orElse(0);
    if (steepest > 0 && steepest < 0.06 * Units.PERMIL) {
      throw gradients
          .get(0)
          .place()
          .error(
              "no gradient is steeper than " + Numbers.plain(steepest / Units.PERMIL) + "‰",
              "They look like ratios: write 0.012 as 12.");
    }
    List<Stop> sorted = stops(startM, inputs);
    Route route =
        new Route(
            name,
            sorted,
            sections(closedLimits),
            slopes,
            closed(curvatures, "curve").stream()
                .filter(s -> s.value() != 0 || s.endValue() != 0)
                .map(s -> new Curve(s.fromM(), s.toM(), s.value(), s.endValue()))
                .toList(),
            sections(closed(tunnels, "tunnel")),
            restrictions.stream().map(s -> forward(s, "restriction").section()).toList(),
            signals,
            sections(closed(neutralSections, "neutral section")),
            null,
            sections(closedDown),
            posts,
            zones);
    route = placing.apply(route);
    if (falling) {
      inputs.notice(place, "the positions fall, so gradients are read as uphill down the list.");
      return Journey.between(route, sorted.get(sorted.size() - 1), sorted.get(0));
    }
    return Journey.whole(route);
  }

  /** Gives each open stretch its end, and refuses those that run backwards or overlap. */
  private List<Stretch> closed(List<Stretch> list, String what) {
    List<Stretch> ordered = new ArrayList<>(list);
    // Stretches that give both their ends can be in any order.
    if (list.stream().noneMatch(stretch -> Double.isNaN(stretch.toM()))) {
      ordered.sort(Comparator.comparingDouble(Stretch::fromM));
    }
    List<Stretch> closed = new ArrayList<>();
    for (int i = 0; i < ordered.size(); i++) {
      Stretch stretch = ordered.get(i);
      Stretch next = i + 1 < ordered.size() ? ordered.get(i + 1) : null;
      if (next != null && (next.fromM() <= stretch.fromM() || next.fromM() < stretch.toM())) {
        throw next.place()
            .error(
                "this %s starts at %s, so it overlaps the one on line %s, which %s"
                    .formatted(
                        what,
                        metres(next.fromM()),
                        stretch.place().line(),
                        Double.isNaN(stretch.toM())
                            ? "starts at " + metres(stretch.fromM())
                            : "runs to " + metres(stretch.toM())),
                "Keep them in order, and start each where the last one ends.");
      }
      if (Double.isNaN(stretch.toM())) {
        if (next == null && stretch.fromM() == endM && i > 0) {
          break; // A last row at the very end only marks the end.
        }
        stretch = stretch.between(stretch.fromM(), next == null ? endM : next.fromM());
      }
      closed.add(forward(stretch, what));
    }
    return closed;
  }

  public static Stretch forward(Stretch stretch, String what) {
    if (stretch.toM() <= stretch.fromM()) {
      throw stretch
          .place()
          .error(
              "this %s starts at %s and ends at %s"
                  .formatted(what, metres(stretch.fromM()), metres(stretch.toM())),
              "It must end after it starts, and lie on the line.");
    }
    return stretch;
  }

  public static void checkOnLine(Stretch stretch, double startM, double endM) {
    if (stretch.fromM() > endM || stretch.toM() < startM) {
      throw offLine(stretch.place(), stretch.fromM(), startM, endM);
    }
  }

  public static InputException offLine(Place place, double positionM, double startM, double endM) {
    return place.error(
        "the position at " + metres(positionM) + " is off the line",
        "Give one from " + metres(startM) + " to " + metres(endM) + ".");
  }

  private void checkCover(List<Stretch> closed) {
    for (int i = 0; i < closed.size(); i++) {
      double nextM = i + 1 < closed.size() ? closed.get(i + 1).fromM() : endM;
      if (closed.get(i).toM() < nextM) {
        throw closed
            .get(i)
            .place()
            .error(
                "there is no speed limit from "
                    + metres(closed.get(i).toM())
                    + " to "
                    + metres(nextM),
                "Close the gap after this one.");
      }
    }
  }

  /** The stops in rising order. A line with fewer than two gets one at each end. */
  private List<Stop> stops(double startM, Inputs inputs) {
    IntStream.range(2, stops.size())
        .filter(
            i ->
                (stops.get(i).stop().positionM() - stops.get(i - 1).stop().positionM())
                        * (stops.get(i - 1).stop().positionM()
                            - stops.get(i - 2).stop().positionM())
                    < 0)
        .findFirst()
        .ifPresent(
            i ->
                inputs.notice(
                    stops.get(i).place(),
                    "the stops are not listed in order here, and were sorted by position. Check those of "
                        + Place.quote(stops.get(i - 1).stop().label())
                        + " and "
                        + Place.quote(stops.get(i).stop().label())
                        + "."));
    TreeMap<Double, Stop> byPosition = new TreeMap<>();
    for (PlacedStop placed : stops) {
      double atM = placed.stop().positionM() + 0.0;
      if (atM < startM || atM > endM) {
        throw offLine(placed.place(), atM, startM, endM);
      }
      if (!byPosition.subMap(atM - SAME_PLACE_M, true, atM + SAME_PLACE_M, true).isEmpty()) {
        throw placed.place().error("there are two stops at " + metres(atM), "Keep one.");
      }
      byPosition.put(atM, placed.stop());
    }
    if (byPosition.size() < 2) {
      byPosition.putIfAbsent(startM + 0.0, Stop.unnamed(startM));
      byPosition.putIfAbsent(endM + 0.0, Stop.unnamed(endM));
    }
    return List.copyOf(byPosition.values());
  }

  private static List<Section> sections(List<Stretch> stretches) {
    return stretches.stream().map(Stretch::section).toList();
  }

  public static String metres(double positionM) {
    return Numbers.plain(positionM) + " m";
  }
}
