package io.locospeed.route;

import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/**
 * One trip along a route.
 *
 * @param stops in the order of travel: the origin, the calls and the destination
 */
public record Journey(Route route, List<Stop> stops, Timetable timetable) {
  private static final double OPEN_END_M = 1e12;

  public Journey {
    stops = List.copyOf(stops);
    Numbers.require(stops.size() >= 2, "a journey needs two stops");
    double way = stops.get(1).positionM() - stops.get(0).positionM();
    for (int i = 1; i < stops.size(); i++) {
      double stepM = stops.get(i).positionM() - stops.get(i - 1).positionM();
      Numbers.require(stepM * Math.signum(way) > 0, "a journey runs one way");
    }
  }

  public Journey(Route route, List<Stop> stops) {
    this(route, stops, Timetable.NONE);
  }

  public Journey withTimetable(Timetable other) {
    return new Journey(route, stops, other);
  }

  /** No route at all: a level line from zero, with no limit of its own and no end within reach. */
  public static Journey open() {
    List<Stop> ends = List.of(Stop.unnamed(0), Stop.unnamed(OPEN_END_M));
    return whole(
        Route.of(
            "No route",
            ends,
            List.of(new Section(0, OPEN_END_M, Double.POSITIVE_INFINITY)),
            List.of()));
  }

  public boolean isOpen() {
    return route.endM() == OPEN_END_M;
  }

  /** From the route's first stop to its last. */
  public static Journey whole(Route route) {
    return new Journey(route, route.stops());
  }

  /** From one place to another in either direction, calling at each stop between them. */
  public static Journey between(Route route, Stop origin, Stop destination) {
    double lowM = Math.min(origin.positionM(), destination.positionM());
    double highM = Math.max(origin.positionM(), destination.positionM());
    List<Stop> stops = new ArrayList<>(route.stops());
    stops.removeIf(stop -> stop.positionM() <= lowM || stop.positionM() >= highM);
    if (origin.positionM() > destination.positionM()) {
      Collections.reverse(stops);
    }
    stops.add(0, origin);
    stops.add(destination);
    return new Journey(route, stops);
  }

  public Journey reversed() {
    List<Stop> back = new ArrayList<>(stops);
    Collections.reverse(back);
    return new Journey(route, back);
  }

  public Direction direction() {
    return stops.get(1).positionM() > stops.get(0).positionM() ? Direction.UP : Direction.DOWN;
  }

  public Stop origin() {
    return stops.get(0);
  }

  public Stop destination() {
    return stops.get(stops.size() - 1);
  }

  /** The travel position of each stop. */
  public double[] stopsTravelM() {
    return stops.stream().mapToDouble(stop -> direction().travelM(stop.positionM())).toArray();
  }

  /** The booked departure from each stop; zero where there is none. */
  public double[] departuresS() {
    return stops.stream()
        .mapToDouble(
            stop ->
                stop.equals(origin())
                    ? timetable.leaveS()
                    : timetable.at(stop.positionM()).map(TimingPoint::leaveS).orElse(0.0))
        .toArray();
  }

  /** The stops and the timing points that have a name, as a user would write it. */
  public double[] placesNamed(Predicate<String> isIt) {
    return DoubleStream.concat(
            stops.stream().filter(stop -> isIt.test(stop.label())).mapToDouble(Stop::positionM),
            timetable.points().stream()
                .filter(point -> isIt.test(point.label()))
                .mapToDouble(TimingPoint::positionM))
        .distinct()
        .toArray();
  }

  /** The signals that face the train, in the order that it meets them. */
  public List<Signal> signals() {
    return route.signals().stream()
        .filter(signal -> signal.facing() == direction())
        .sorted(Comparator.comparingDouble(signal -> direction().travelM(signal.positionM())))
        .toList();
  }

  /** For those who follow the signals as they change. */
  public Journey withoutSignals() {
    return new Journey(route.withoutSignals(), stops, timetable);
  }

  /** In travel positions. */
  public List<Section> neutralSections() {
    return onward(route.neutralSections());
  }

  /**
   * Every speed limit that this journey meets if no signal changes, in travel positions. They may
   * overlap.
   */
  public List<Section> limits() {
    List<Section> all = new ArrayList<>(onward(route.limits(direction())));
    route.restrictions().forEach(section -> all.add(direction().travel(section)));
    List<Signal> signals = signals();
    for (int i = 0; i < signals.size(); i++) {
      all.addAll(
          signals.get(i).aspect() == Aspect.GREEN ? List.of() : SignalRules.caution(signals, i));
    }
    return all;
  }

  /** The gradients in the direction of travel, in travel positions. */
  public List<Section> gradients() {
    double sign = direction().travelM(1);
    return onward(route.gradients()).stream()
        .map(section -> new Section(section.fromM(), section.toM(), sign * section.value()))
        .toList();
  }

  /** Curve resistance in N/kg, in travel positions. */
  public List<Section> curveResistance(CurveFormula formula) {
    return onward(
        route.curves().stream().flatMap(curve -> curve.resistance(formula).stream()).toList());
  }

  /** Tunnels with their cross-section, in travel positions. */
  public List<Section> tunnels() {
    return onward(route.tunnels());
  }

  /**
   * Turns sections into travel order. One that touches an end of the line is carried on beyond it,
   * since the tail of a train at the first stop stands there.
   */
  private List<Section> onward(List<Section> sections) {
    return sections.stream()
        .map(
            s ->
                new Section(
                    s.fromM() <= route.startM() ? Double.NEGATIVE_INFINITY : s.fromM(),
                    s.toM() >= route.endM() ? Double.POSITIVE_INFINITY : s.toM(),
                    s.value()))
        .map(direction()::travel)
        .sorted(Comparator.comparingDouble(Section::fromM))
        .toList();
  }
}
