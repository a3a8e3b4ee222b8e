package io.locospeed.files.sfera;

import io.locospeed.files.draft.Booking;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Spelling;
import io.locospeed.files.text.XmlElement;
import io.locospeed.route.ClockTime;
import io.locospeed.route.Route;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The times of a SFERA journey, as bookings in local time. */
final class SferaTimes {
  private static final String ARRIVAL = "TP_latestArrivalTime";
  private static final String PLANNED = "TP_PlannedLatestArrivalTime";
  private static final String DEPARTURE = "departureTime";
  private static final double HOUR_S = 3600;

  /** Assumed: a constraint that begins this long after the journey may catch a late train. */
  private static final double LATE_S = HOUR_S;

  /** UTC_Offset counts quarters of an hour from 14 hours behind UTC. */
  private static final long UTC_QUARTERS = 56;

  private static final Quantity OFFSET = Quantity.of("m", 1, -10_000, 10_000);

  final List<Booking> bookings = new ArrayList<>();

  private final SferaMessages messages;
  private final List<Call> calls;
  private final DoubleSummaryStatistics epochsS;
  private final double utcOffsetS;

  /** The route is null where the segments are the route, and so give the positions. */
  SferaTimes(
      SferaMessages messages, List<Segment> segments, double trainLengthM, @Nullable Route route) {
    this.messages = messages;
    calls = Call.all(segments, trainLengthM, route == null, messages);
    epochsS =
        calls.stream()
            .flatMap(call -> Stream.of(arrivalS(call), departureS(call)))
            .mapToDouble(Double::doubleValue)
            .filter(Double::isFinite)
            .summaryStatistics();
    utcOffsetS = hasTimes() ? localOffsetS() : Double.NaN;
    for (int i = 0; i < calls.size(); i++) {
      Call call = calls.get(i);
      Booking booking = booking(i, name(call, route), route == null, trainLengthM);
      if (route == null || call.stops() || !booking.binding() || has(route, booking.name())) {
        bookings.add(booking);
      } else {
        messages.warn(
            call.parts().get(0),
            "the route has no " + Place.quote(booking.name()) + ", so its passing time is not kept",
            "Add it to the route's stops.");
      }
      Omissions.warn(call, messages);
    }
  }

  private static boolean has(Route route, String name) {
    return route.stops().stream()
        .anyMatch(stop -> Spelling.fold(stop.name()).equals(Spelling.fold(name)));
  }

  /** Places are matched by name, so a point that is passed must not share one. */
  private String name(Call call, @Nullable Route route) {
    String first = call.names().get(0);
    if (!call.stops() && calls.stream().filter(one -> one.names().contains(first)).count() > 1) {
      return first + " (" + call.id() + ")";
    }
    return call.names().stream()
        .filter(name -> route != null && has(route, name))
        .findFirst()
        .orElse(first);
  }

  private Booking booking(int index, String name, boolean placed, double trainLengthM) {
    Call call = calls.get(index);
    XmlElement constraint = call.parts().get(0);
    boolean between = index > 0 && index < calls.size() - 1;
    boolean binding = call.stops() || !Double.isNaN(call.epochS(ARRIVAL));
    double arrivalS = arrivalS(call);
    double departureS = departureS(call);
    double windowS = binding ? Booking.either(call.durationS("arrivalWindow"), 0) : ClockTime.DAY_S;
    if (between && call.stops() && arrivalS > departureS) {
      messages.warn(
          constraint,
          "the arrival at "
              + Place.quote(name)
              + " is after the departure, so the train leaves when its dwell is over",
          "Correct the times if that is wrong.");
      // With no departure to wait for, only the arrival keeps the train from leaving early.
      windowS = Math.min(windowS, arrivalS - departureS);
      departureS = Double.NaN;
    }
    if (between && !call.stops() && isOutOfOrder(index, arrivalS)) {
      messages.warn(
          constraint,
          "the passing time at " + Place.quote(name) + " is out of order, and is not kept",
          "Correct it, or the times beside it.");
      arrivalS = Double.NaN;
    }
    return new Booking(
        constraint.place(),
        name,
        placed ? call.positionM() : Double.NaN,
        call.stops(),
        timeOfDayS(arrivalS),
        timeOfDayS(departureS),
        call.durationS("minimumDwellTime"),
        windowS,
        binding,
        headBeyondM(call, trainLengthM));
  }

  private boolean isOutOfOrder(int index, double passS) {
    List<Call> stopsAhead =
        calls.subList(index, calls.size()).stream().filter(Call::stops).toList();
    double nextStopS = stopsAhead.isEmpty() ? Double.NaN : arrivalS(stopsAhead.get(0));
    return passS > nextStopS
        || calls.subList(0, index).stream()
            .anyMatch(
                call ->
                    call.stops()
                        ? arrivalS(call) > passS || departureS(call) > passS
                        : arrivalS(call) > passS && !(arrivalS(call) > nextStopS));
  }

  /**
   * The planned time is meant for display. At a stop it is still the only arrival that there is.
   */
  private static double arrivalS(Call call) {
    return Booking.either(call.epochS(ARRIVAL), call.epochS(PLANNED));
  }

  private static double departureS(Call call) {
    double earliestS = call.epochS("earliestDepartureTime");
    return earliestS > call.epochS(DEPARTURE) ? earliestS : call.epochS(DEPARTURE);
  }

  private static double headBeyondM(Call call, double trainLengthM) {
    XmlElement aligned = call.part("TP_alignment");
    XmlElement moved = call.part("stoppingPointOffset");
    double share =
        aligned.has("TP_alignment")
            ? switch (aligned.get("TP_alignment").choice("Front", "Middle", "Rear")) {
              case "Middle" -> 0.5;
              case "Rear" -> 1;
              default -> 0;
            }
            : 0;
    return share * trainLengthM
        + (call.stops() && moved.has("stoppingPointOffset")
            ? moved.get("stoppingPointOffset").number(OFFSET)
            : 0);
  }

  /** A run has one clock, which is that of its origin, or else the one its times are written in. */
  private double localOffsetS() {
    List<Double> offsetsS = new ArrayList<>();
    boolean summer = false;
    for (Call call : calls) {
      XmlElement profile = call.segment().profile();
      String saving = call.text("daylightSaving");
      summer = saving.isEmpty() ? summer : Values.isTrue(saving);
      if (profile != null && profile.has("UTC_Offset")) {
        long quarters = profile.get("UTC_Offset").whole(0, 2 * UTC_QUARTERS) - UTC_QUARTERS;
        offsetsS.add((double) quarters * HOUR_S / 4 + (summer ? HOUR_S : 0));
      }
    }
    if (offsetsS.stream().distinct().count() > 1) {
      messages.inputs.notice(
          messages.source().whole(),
          "the local time changes on the way, and all times are shown in the first.");
    }
    return offsetsS.isEmpty()
        ? calls.stream()
            .flatMap(
                call ->
                    Stream.of(ARRIVAL, PLANNED, DEPARTURE)
                        .flatMap(key -> Values.time(call.part(key), key).stream()))
            .mapToDouble(time -> time.getOffset().getTotalSeconds())
            .findFirst()
            .orElseThrow()
        : offsetsS.get(0);
  }

  private double timeOfDayS(double epochS) {
    return (epochS + utcOffsetS) % ClockTime.DAY_S;
  }

  boolean hasTimes() {
    return epochsS.getCount() > 0;
  }

  double utcOffsetS() {
    return utcOffsetS;
  }

  /** Whether a constraint is in force at any time of the journey, or may be. */
  boolean overlaps(XmlElement constraint) {
    return !hasTimes()
        || !(Values.epochS(constraint, "startTime") > epochsS.getMax() + LATE_S
            || Values.epochS(constraint, "endTime") < epochsS.getMin());
  }

  /** Whether the time between two of an element's attributes is known to cover the journey. */
  boolean covers(XmlElement element, String start, String end) {
    double startS = Values.epochS(element, start);
    double endS = Values.epochS(element, end);
    return hasTimes()
        ? !(startS > epochsS.getMin() || endS < epochsS.getMax())
        : Double.isNaN(startS) && Double.isNaN(endS);
  }
}
