package io.locospeed.files;

import io.locospeed.files.draft.Booking;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.draft.Selection;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.linetable.TimetableTable;
import io.locospeed.files.sfera.Sfera;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Source;
import io.locospeed.files.ttobench.TtoBenchJourney;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.Journey;
import io.locospeed.route.LineChange;
import io.locospeed.route.Retiming;
import io.locospeed.route.Timetable;
import io.locospeed.route.TimingPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's timetable: a running time, a file of any kind, or the times that come with its
 * route.
 */
final class TimetableYaml {
  /** In place of a file: the route's own times are not used. */
  private static final String NONE = "none";

  private static final Keys CHANGE = new Keys(JourneyYaml.STOP).with(JourneyYaml.WHEN);
  private static final Key<String> ARRIVAL =
      CHANGE.optional("arrival", Keys.TEXT, "The new arrival, as a time of day.");
  private static final Key<String> DEPARTURE =
      CHANGE.optional("departure", Keys.TEXT, "The new departure.");
  private static final Key<Boolean> SKIP =
      CHANGE.optional("skip", Keys.FLAG, false, "Whether the stop is left out.");

  static final Keys KEYS = new Keys();
  private static final Key<Double> TIME =
      KEYS.optional("time_s", TtoBenchJourney.TIME.from(1), "The running time to the destination.");
  private static final Key<String> JOURNEY =
      KEYS.optional("journey", Keys.TEXT, "A TTOBench journey.");
  static final Key<String> FILE =
      KEYS.optional("file", Keys.TEXT, "A table, SFERA or TTOBench; or none.");
  static final Key<String> TRIP =
      KEYS.optional("trip", Keys.TEXT, "", "The train, where the file has several.");
  private static final Key<Node> CHANGES =
      KEYS.optional("changes", Shape.listOf(CHANGE), "What a dispatcher changes during the run.");

  private final Node node;
  private final Inputs inputs;
  private final List<Source> sources;

  TimetableYaml(Node node, Inputs inputs) {
    this.node = node;
    this.inputs = inputs;
    List<Node> given =
        Stream.of(TIME, JOURNEY, FILE).flatMap(key -> node.find(key.name()).stream()).toList();
    if (given.size() > 1) {
      throw given.get(0).error("there is both a running time and a journey file", "Keep one.");
    }
    sources =
        node.find(JOURNEY.name())
            .or(() -> node.find(FILE.name()))
            .filter(file -> !file.text().equals(NONE))
            .map(file -> ScenarioFiles.allNamed(file, inputs))
            .orElse(List.of());
  }

  /** Its SFERA messages, which may also be needed for the route. */
  List<Source> messages() {
    return !sources.isEmpty() && RouteFiles.isXml(file().source(), inputs) ? sources : List.of();
  }

  boolean isTable() {
    return !sources.isEmpty()
        && messages().isEmpty()
        && RouteFiles.isTable(file().source(), inputs);
  }

  private Selection file() {
    return Selection.of(sources.get(0), inputs);
  }

  /**
   * The journey that the scenario's other keys give, with its times. The flag is whether the route
   * has been read from this timetable's messages too.
   */
  Journey read(
      Node root,
      Journey journey,
      Train train,
      @Nullable RouteDraft draft,
      boolean withRoute,
      TableChoice choice) {
    if (journey.isOpen() && (TIME.isIn(node) || !sources.isEmpty())) {
      throw node.error("a timetable needs a route", "Give --route.");
    }
    if (TIME.isIn(node)) {
      return journey.withTimetable(
          Timetable.of(
              List.of(TimingPoint.arrival(journey.destination().positionM(), TIME.of(node)))));
    }
    if (sources.isEmpty() || withRoute) {
      if (draft == null) {
        return journey;
      }
      if (withRoute && draft.bookings.isEmpty()) {
        throw sources.get(0).whole().error("its journey has no times", "Give it to --route alone.");
      }
      return draft.bookings.isEmpty() || (FILE.isIn(node) && !withRoute)
          ? journey
          : booked(root, journey, draft.bookings, draft.utcOffsetS);
    }
    if (isTable()) {
      return booked(
          root,
          journey,
          TimetableTable.read(file(), choice, journey.route().posts(), inputs),
          Double.NaN);
    }
    if (messages().isEmpty()) {
      return TtoBenchJourney.read(Documents.read(sources.get(0), inputs), journey.route(), inputs);
    }
    Sfera.Times times = Sfera.times(sources, journey.route(), train, inputs);
    return booked(root, journey, times.bookings(), times.utcOffsetS());
  }

  private Journey booked(Node root, Journey journey, List<Booking> bookings, double utcOffsetS) {
    ClockTimetable timetable =
        new ClockTimetable(
            bookings,
            journey.route(),
            sources.isEmpty() ? bookings.get(0).place().source() : sources.get(0),
            inputs);
    if (!timetable.cut(
        JourneyYaml.FROM.isIn(root) ? journey.origin().positionM() : Double.NaN,
        JourneyYaml.TO.isIn(root) ? journey.destination().positionM() : Double.NaN)) {
      inputs.warn(
          "the timetable does not run from "
              + journey.origin().label()
              + " to "
              + journey.destination().label()
              + (sources.isEmpty() ? ", so it is not used." : ", so its own ends are used."));
      if (sources.isEmpty()) {
        return journey;
      }
    }
    return timetable.journey(JourneyYaml.DWELL.or(root, Double.NaN), utcOffsetS);
  }

  /** What a dispatcher changes during the run. */
  List<LineChange> changes(Journey journey) {
    List<LineChange> changes = new ArrayList<>();
    for (Node item : CHANGES.items(node)) {
      double atM = JourneyYaml.place(JourneyYaml.STOP.get(item), journey);
      Retiming change =
          SKIP.of(item)
              ? Retiming.skip(atM)
              : new Retiming(
                  atM, timeS(item, ARRIVAL, journey), timeS(item, DEPARTURE, journey), false);
      if (!change.defect(journey).isEmpty()) {
        throw item.error(change.defect(journey), "Check this change.");
      }
      changes.add(JourneyYaml.change(item, null, change, Double.NaN, Aspect.GREEN, journey));
    }
    return changes;
  }

  private static double timeS(Node item, Key<String> key, Journey journey) {
    return key.isIn(item) && journey.timetable().hasClock()
        ? journey.timetable().journeyS(ScenarioFiles.timeOfDayS(key.get(item)))
        : Double.NaN;
  }
}
