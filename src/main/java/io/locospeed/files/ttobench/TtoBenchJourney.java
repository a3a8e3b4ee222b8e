package io.locospeed.files.ttobench;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Stop;
import io.locospeed.route.Timetable;
import io.locospeed.route.TimingPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A TTOBench journey, which also says where the train stops. */
public final class TtoBenchJourney {
  public static final Quantity TIME = Quantity.of("s", 1, 0, 1e6);
  private static final Map<String, Double> TIMES = Map.of("s", 1.0, "min", 60.0, "h", 3600.0);
  private static final String EARLIEST = "lower time constraint";
  private static final String LATEST = "upper time constraint";
  private static final String SLOWEST = "lower speed constraint";
  private static final String FASTEST = "upper speed constraint";

  /** Published journeys round the end of their track. */
  private static final double ROUNDING_M = 0.5;

  private TtoBenchJourney() {}

  public static Journey read(Node root, Route route, Inputs inputs) {
    Node table = root.expecting(List.of("metadata", "timing points"), inputs).get("timing points");
    List<Node> rows = table.get("values").items();
    if (rows.size() < 2) {
      throw table.error("there are fewer than two timing points", "Give the start and the end.");
    }
    List<TimingPoint> points = new ArrayList<>();
    for (Node row : rows) {
      TimingPoint point = point(table, row, route);
      TimingPoint before = points.isEmpty() ? null : points.get(points.size() - 1);
      if (before != null && before.positionM() == point.positionM()) {
        if (before.maxMps() > 0 || point.maxMps() > 0) {
          throw row.error(
              "two points at one place make a stop, but a speed here is not 0",
              "Give both an upper speed of 0.");
        }
        points.set(
            points.size() - 1,
            new TimingPoint(
                before.positionM(),
                before.earliestS(),
                Math.min(before.latestS(), point.latestS()),
                0,
                0,
                point.earliestS()));
      } else if (points.size() >= 2
          && (point.positionM() - points.get(points.size() - 1).positionM())
                  * (points.get(1).positionM() - points.get(0).positionM())
              < 0) {
        throw row.error("this point turns back", "List the points in the order of travel.");
      } else {
        points.add(point);
      }
    }
    TimingPoint last = points.get(points.size() - 1);
    if (points.size() < 2
        || points.get(0).minMps() > 0
        || last.minMps() > 0
        || last.latestS() == Double.POSITIVE_INFINITY) {
      throw table.error(
          "a journey must run from rest to rest, and have a latest arrival",
          "Check the first and the last point.");
    }
    // The run's clock starts at the departure.
    double startS = Math.max(points.get(0).earliestS(), points.get(0).leaveS());
    List<Stop> stops = new ArrayList<>();
    List<TimingPoint> timed = new ArrayList<>();
    for (TimingPoint p : points) {
      boolean end = p.equals(points.get(0)) || p.equals(last);
      if (end || p.maxMps() == 0) {
        String name =
            route.stops().stream()
                .filter(s -> s.positionM() == p.positionM())
                .map(Stop::name)
                .findFirst()
                .orElse("");
        stops.add(new Stop(name, p.positionM(), Math.max(0, p.leaveS() - p.latestS())));
      }
      timed.add(
          new TimingPoint(
              p.positionM(),
              p.earliestS() - startS,
              p.latestS() - startS,
              p.minMps(),
              end ? 0 : p.maxMps(),
              end ? 0 : p.leaveS() - startS));
    }
    return new Journey(route, stops, Timetable.of(timed.subList(1, timed.size())));
  }

  private static TimingPoint point(Node table, Node item, Route route) {
    List<Node> row = item.row("position", EARLIEST, LATEST, SLOWEST, FASTEST);
    double atM =
        row.get(0)
            .number(
                TtoBenchUnits.column(table, "position", TtoBenchUnits.LENGTH, Quantities.POSITION));
    if (atM < route.startM() - ROUNDING_M || atM > route.endM() + ROUNDING_M) {
      throw RouteDraft.offLine(item.place(), atM, route.startM(), route.endM());
    }
    Quantity speed = Quantities.SPEED.from(0);
    TimingPoint point =
        new TimingPoint(
            Numbers.clamp(atM, route.startM(), route.endM()),
            row.get(1).isEmpty()
                ? 0
                : row.get(1).number(TtoBenchUnits.column(table, EARLIEST, TIMES, TIME)),
            row.get(2).isEmpty()
                ? Double.POSITIVE_INFINITY
                : row.get(2).number(TtoBenchUnits.column(table, LATEST, TIMES, TIME)),
            row.get(3).isEmpty()
                ? 0
                : row.get(3).number(TtoBenchUnits.column(table, SLOWEST, Units.SPEEDS, speed)),
            row.get(4).isEmpty()
                ? Double.POSITIVE_INFINITY
                : row.get(4).number(TtoBenchUnits.column(table, FASTEST, Units.SPEEDS, speed)),
            0);
    if (point.earliestS() > point.latestS() || point.minMps() > point.maxMps()) {
      throw item.error("a lower constraint is above its upper one", "Swap them.");
    }
    return point;
  }
}
