package io.locospeed.files;

import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Source;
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

  private final Node node;
  private final Inputs inputs;
  private final List<Source> sources;

  TimetableYaml(Node node, Inputs inputs) {
    this.node = node.only("time_s", "journey", "file", "trip", "changes");
    this.inputs = inputs;
    List<Node> given =
        Stream.of("time_s", "journey", "file").flatMap(key -> node.find(key).stream()).toList();
    if (given.size() > 1) {
      throw given.get(0).error("there is both a running time and a journey file", "Keep one.");
    }
    sources =
        node.find("journey")
            .or(() -> node.find("file"))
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
      @Nullable RouteDraft draft,
      boolean withRoute,
      TableChoice choice) {
    if (journey.isOpen() && (node.has("time_s") || !sources.isEmpty())) {
      throw node.error("a timetable needs a route", "Give --route.");
    }
    if (node.has("time_s")) {
      return journey.withTimetable(
          Timetable.of(
              List.of(
                  TimingPoint.arrival(
                      journey.destination().positionM(),
                      node.number("time_s", TtoBenchJourney.TIME.from(1))))));
    }
    if (sources.isEmpty() || withRoute) {
      if (draft == null) {
        return journey;
      }
      if (withRoute && draft.bookings.isEmpty()) {
        throw sources.get(0).whole().error("its journey has no times", "Give it to --route alone.");
      }
      return draft.bookings.isEmpty() || (node.has("file") && !withRoute)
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
    SferaTimes times = new SferaTimes(new SferaMessages(sources, inputs).segments(false), false);
    inputs.notice(
        sources.get(0).whole(),
        "warning: only its times are used, and none of its limits or restrictions, since the route is another file.");
    return booked(root, journey, times.bookings, times.utcOffsetS());
  }

  private Journey booked(Node root, Journey journey, List<Booking> bookings, double utcOffsetS) {
    ClockTimetable timetable =
        new ClockTimetable(
            bookings,
            journey.route(),
            sources.isEmpty() ? bookings.get(0).place().source() : sources.get(0),
            inputs);
    if (!timetable.cut(
        root.has("from") ? journey.origin().positionM() : Double.NaN,
        root.has("to") ? journey.destination().positionM() : Double.NaN)) {
      inputs.notice(
          "warning: the timetable does not run from "
              + journey.origin().label()
              + " to "
              + journey.destination().label()
              + (sources.isEmpty() ? ", so it is not used." : ", so its own ends are used."));
      if (sources.isEmpty()) {
        return journey;
      }
    }
    return timetable.journey(root.number("dwell_s", Quantities.DWELL, Double.NaN), utcOffsetS);
  }

  /** What a dispatcher changes during the run. */
  List<LineChange> changes(Journey journey) {
    List<LineChange> changes = new ArrayList<>();
    for (Node item : node.section("changes").items()) {
      double atM =
          JourneyYaml.place(
              item.only("stop", "arrival", "departure", "skip", "passing_m", "after_s").get("stop"),
              journey);
      Retiming change =
          item.find("skip").filter(Node::bool).isPresent()
              ? Retiming.skip(atM)
              : new Retiming(
                  atM, timeS(item, "arrival", journey), timeS(item, "departure", journey), false);
      if (!change.defect(journey).isEmpty()) {
        throw item.error(change.defect(journey), "Check this change.");
      }
      changes.add(JourneyYaml.change(item, null, change, Double.NaN, Aspect.GREEN, journey));
    }
    return changes;
  }

  private static double timeS(Node item, String key, Journey journey) {
    return item.has(key) && journey.timetable().hasClock()
        ? journey.timetable().journeyS(ScenarioFiles.timeOfDayS(item.get(key)))
        : Double.NaN;
  }
}
