package io.locospeed.files;

import io.locospeed.files.draft.Alignment;
import io.locospeed.files.draft.Booking;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.table.Row;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Spelling;
import io.locospeed.physics.Numbers;
import io.locospeed.route.ClockTime;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Stop;
import io.locospeed.route.Timetable;
import io.locospeed.route.TimingPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes a journey and its timetable out of the places that a file has booked. */
final class ClockTimetable {
  /** A km that differs by more from that of the route's station of the same name gets a warning. */
  private static final double SAME_PLACE_M = 100;

  private final Route route;
  private final Inputs inputs;
  private final List<Booking> bookings = new ArrayList<>();
  private double zeroS = Double.NaN;
  private double lastS;

  ClockTimetable(List<Booking> listed, Route route, Source source, Inputs inputs) {
    this.route = route;
    this.inputs = inputs;
    for (Booking booking : listed) {
      placed(booking)
          .ifPresent(
              placed -> {
                boolean again = !bookings.isEmpty() && last().positionM() == placed.positionM();
                if (!again
                    && bookings.size() > 1
                    && (placed.positionM() - last().positionM())
                            * (bookings.get(1).positionM() - bookings.get(0).positionM())
                        < 0) {
                  throw placed
                      .place()
                      .error(
                          "the train turns back to " + label(placed),
                          "Give one run in one direction. If the table has several trains, choose one with --where.");
                }
                bookings.add(again ? bookings.remove(bookings.size() - 1).and(placed) : placed);
              });
    }
    if (bookings.size() > 1) {
      Direction direction =
          last().positionM() > bookings.get(0).positionM() ? Direction.UP : Direction.DOWN;
      List<Booking> aligned =
          Alignment.of(bookings, direction, route.startM(), route.endM(), inputs);
      bookings.clear();
      bookings.addAll(aligned);
    }
    if (bookings.size() < 2) {
      throw source
          .whole()
          .error(
              "the timetable has fewer than two places",
              "Give a departure and an arrival at least.");
    }
  }

  private Booking last() {
    return bookings.get(bookings.size() - 1);
  }

  private static String label(Booking booking) {
    return booking.name().isEmpty()
        ? RouteDraft.metres(booking.positionM())
        : Place.quote(booking.name());
  }

  /**
   * At the route's stop of its name, or else at its own position. A place that is only passed may
   * be missing from the route.
   */
  private Optional<Booking> placed(Booking booking) {
    String name = Spelling.fold(booking.name());
    double givenM = booking.positionM();
    List<Stop> named =
        route.stops().stream()
            .filter(stop -> !name.isEmpty() && Spelling.fold(stop.name()).equals(name))
            .sorted(Comparator.comparingDouble(stop -> Math.abs(stop.positionM() - givenM)))
            .toList();
    if (named.size() == 1 || (!named.isEmpty() && !Double.isNaN(givenM))) {
      if (Math.abs(named.get(0).positionM() - givenM) > SAME_PLACE_M) {
        inputs.warn(
            booking.place(),
            label(booking)
                + " is at "
                + RouteDraft.metres(givenM)
                + " here, but the route's "
                + RouteDraft.metres(named.get(0).positionM())
                + " was taken.");
      }
      return Optional.of(booking.at(named.get(0).positionM()));
    }
    // Of two places with the same km post, a call is at the one that is a stop.
    double[] likeM = route.posts().positionsM(route.posts().postM(givenM));
    List<Stop> like =
        route.stops().stream()
            .filter(
                stop -> DoubleStream.of(likeM).anyMatch(m -> Math.abs(m - stop.positionM()) < 1))
            .toList();
    if (booking.stops() && likeM.length > 1 && like.size() == 1) {
      return Optional.of(booking.at(like.get(0).positionM()));
    }
    if (givenM < route.startM() || givenM > route.endM()) {
      throw RouteDraft.offLine(booking.place(), givenM, route.startM(), route.endM());
    }
    if (Double.isNaN(givenM) && (booking.stops() || booking.binding())) {
      List<String> names =
          route.stops().stream().map(Stop::name).filter(one -> !one.isEmpty()).toList();
      throw booking
          .place()
          .error(
              "the route has "
                  + (named.isEmpty() ? "no station " : "several stations ")
                  + Place.quote(booking.name()),
              (named.isEmpty() && !names.isEmpty()
                      ? Spelling.remedy(booking.name(), names) + " "
                      : "")
                  + "A column 'Km' can give its place.");
    }
    if (Double.isNaN(givenM)) {
      inputs.notice(
          booking.place().source().whole(),
          "the passing times of places that the route does not name are not used.");
    }
    return Double.isNaN(givenM) ? Optional.empty() : Optional.of(booking);
  }

  /**
   * Keeps the part between two of its stops, of which either may be NaN; or says that it has no
   * such part.
   */
  boolean cut(double fromM, double toM) {
    int from = Double.isNaN(fromM) ? 0 : stopAt(fromM);
    int to = Double.isNaN(toM) ? bookings.size() - 1 : stopAt(toM);
    if (from < 0 || to <= from) {
      return false;
    }
    bookings.retainAll(List.copyOf(bookings.subList(from, to + 1)));
    return true;
  }

  private int stopAt(double positionM) {
    return IntStream.range(0, bookings.size())
        .filter(
            i ->
                bookings.get(i).positionM() == positionM
                    && (bookings.get(i).stops() || i == 0 || i == bookings.size() - 1))
        .findFirst()
        .orElse(-1);
  }

  /** The dwell is the scenario's for every stop, or NaN. */
  Journey journey(double everyDwellS, double utcOffsetS) {
    Booking first = bookings.get(0);
    zeroS = Booking.either(first.departureS(), first.arrivalS());
    if (Double.isNaN(zeroS)
        || Double.isNaN(Booking.either(last().arrivalS(), last().departureS()))) {
      throw (Double.isNaN(zeroS) ? first : last())
          .place()
          .error(
              "the timetable has no time at this end",
              "Give its first departure and its last arrival.");
    }
    List<Stop> stops = new ArrayList<>(List.of(new Stop(first.name(), first.headM(), Double.NaN)));
    List<TimingPoint> points = new ArrayList<>();
    for (Booking booking : bookings.subList(1, bookings.size())) {
      boolean end = booking.equals(last());
      double arrivalS =
          counted(
              end ? Booking.either(booking.arrivalS(), booking.departureS()) : booking.arrivalS(),
              booking);
      double leaveS = end || !booking.stops() ? Double.NaN : counted(booking.departureS(), booking);
      boolean calls = booking.stops() || end;
      double dwellS = calls ? dwellS(booking, everyDwellS, leaveS - arrivalS) : 0;
      if (calls) {
        stops.add(new Stop(booking.name(), booking.headM(), dwellS));
      }
      // How a train passes its origin is not known, so it is not held to the times before its first
      // stop.
      boolean binding = booking.binding() && (calls || first.stops() || stops.size() > 1);
      points.add(
          new TimingPoint(
              booking.headM(),
              Double.isNaN(arrivalS) ? 0 : Math.max(0, arrivalS - booking.windowS()),
              Booking.either(arrivalS, Booking.either(leaveS - dwellS, Double.POSITIVE_INFINITY)),
              0,
              calls ? 0 : Double.POSITIVE_INFINITY,
              Booking.either(leaveS, 0),
              booking.name(),
              binding));
    }
    double entryMps =
        first.stops()
            ? 0
            : Math.abs(points.get(0).positionM() - first.headM())
                / Math.max(1, points.get(0).latestS());
    if (!first.stops()) {
      inputs.notice(
          first.place(),
          "the train is booked to pass "
              + label(first)
              + ", so a run begins there on the move. A plan begins from rest.");
    }
    if (!last().stops()) {
      inputs.notice(
          last().place(),
          "the train is booked to pass " + label(last()) + ", but a run ends at rest there.");
    }
    Journey journey =
        new Journey(
            route, stops, new Timetable(0, points, zeroS % ClockTime.DAY_S, utcOffsetS, entryMps));
    List<String> unlisted =
        Journey.between(route, journey.origin(), journey.destination()).stops().stream()
            .filter(
                stop ->
                    bookings.stream()
                        .noneMatch(
                            booking ->
                                booking.positionM() == stop.positionM()
                                    || booking.headM() == stop.positionM()))
            .map(Stop::label)
            .toList();
    if (!unlisted.isEmpty()) {
      inputs.notice(
          "the timetable has no times for "
              + new Row(0, unlisted).quoted()
              + ", so the train does not stop there.");
    }
    return journey;
  }

  /** The time since the first departure. A step back of over half a day is midnight passing. */
  private double counted(double timeOfDayS, Booking booking) {
    double timeS = ClockTime.near(timeOfDayS - zeroS, lastS);
    if (timeS < lastS) {
      throw booking
          .place()
          .error(
              ClockTime.text(timeOfDayS)
                  + " at "
                  + label(booking)
                  + " is before the time above it, "
                  + ClockTime.text(zeroS + lastS),
              "List the times in the order of travel.");
    }
    lastS = Booking.either(timeS, lastS);
    return timeS;
  }

  /**
   * The least time that the train stands. One that nobody has given is no longer than the booked
   * one.
   */
  private double dwellS(Booking booking, double everyDwellS, double bookedS) {
    double routeS =
        route.stops().stream()
            .filter(stop -> stop.positionM() == booking.positionM() && !stop.dwellAssumed())
            .mapToDouble(Stop::dwellS)
            .findFirst()
            .orElse(Double.NaN);
    double givenS = Booking.either(everyDwellS, Booking.either(booking.dwellS(), routeS));
    if (givenS > bookedS) {
      inputs.warn(
          booking.place(),
          Numbers.format(
              "the minimum dwell of %.0f s at %s is longer than the %.0f s that are booked.",
              givenS, label(booking), bookedS));
    }
    return Booking.either(givenS, bookedS < Stop.ASSUMED_DWELL_S ? bookedS : Stop.ASSUMED_DWELL_S);
  }
}
