package io.locospeed.files.sfera;

import io.locospeed.files.Booking;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.XmlElement;
import io.locospeed.route.ClockTime;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The timing points of a SFERA journey. */
final class SferaTimes {
  final List<Booking> bookings = new ArrayList<>();

  /** Of the first time. All times of day are given in it. */
  private @Nullable ZoneOffset offset;

  private Instant first = Instant.MAX;
  private Instant last = Instant.MIN;

  /** The flag is whether the segments are the route, and so give the positions. */
  SferaTimes(List<SferaMessages.Segment> segments, boolean placed) {
    for (SferaMessages.Segment segment : segments) {
      for (XmlElement constraint : segment.reference().all("TimingPointConstraints")) {
        add(constraint, segment, placed);
      }
    }
  }

  private void add(XmlElement constraint, SferaMessages.Segment segment, boolean placed) {
    String id =
        constraint.all("TP_ID_Reference").stream()
            .map(reference -> reference.text("TP_ID"))
            .findFirst()
            .orElse(constraint.text("TP_ID"));
    Optional<XmlElement> point =
        segment.all("TimingPoint").stream().filter(one -> one.text("TP_ID").equals(id)).findFirst();
    if (point.isEmpty() && placed) {
      throw constraint
          .place()
          .error(
              "its segment has no TimingPoint " + Place.quote(id),
              "Ask the sender for profiles that belong together.");
    }
    String name =
        point
            .flatMap(one -> one.all("TP_Name").stream().findFirst())
            .map(one -> one.text("name"))
            .orElse(id);
    boolean stops = constraint.text("TP_StopSkipPass").equals("Stopping_Point");
    double latestS = timeOfDayS(constraint, "TP_latestArrivalTime");
    boolean strict = !Double.isNaN(latestS);
    Optional<XmlElement> details =
        constraint.all("StoppingPoint(DepartureDetails|Information)").stream().findFirst();
    // The planned time is meant for display. At a stop it is still the only arrival that there is.
    bookings.add(
        new Booking(
            constraint.place(),
            name,
            placed ? segment.positionM(point.orElseThrow().get("location")) : Double.NaN,
            stops,
            strict ? latestS : timeOfDayS(constraint, "TP_PlannedLatestArrivalTime"),
            details.map(one -> timeOfDayS(one, "departureTime")).orElse(Double.NaN),
            details.map(one -> seconds(one, "minimumDwellTime")).orElse(Double.NaN),
            strict || stops
                ? Booking.either(seconds(constraint, "arrivalWindow"), 0)
                : ClockTime.DAY_S,
            strict || stops));
  }

  boolean hasTimes() {
    return offset != null;
  }

  double utcOffsetS() {
    return offset == null ? Double.NaN : offset.getTotalSeconds();
  }

  /** Whether a constraint is in force at any time of the journey, or may be. */
  boolean overlaps(XmlElement constraint) {
    return !hasTimes()
        || (time(constraint, "startTime")
                .filter(start -> start.toInstant().isAfter(last.plus(Duration.ofHours(1))))
                .isEmpty()
            && time(constraint, "endTime")
                .filter(end -> end.toInstant().isBefore(first))
                .isEmpty());
  }

  private double timeOfDayS(XmlElement element, String attribute) {
    OffsetDateTime time = time(element, attribute).orElse(null);
    if (time == null) {
      return Double.NaN;
    }
    offset = Objects.requireNonNullElse(offset, time.getOffset());
    first = time.toInstant().isBefore(first) ? time.toInstant() : first;
    last = time.toInstant().isAfter(last) ? time.toInstant() : last;
    return (double) time.withOffsetSameInstant(offset).toLocalTime().toNanoOfDay() / 1e9;
  }

  /** Some senders write the years 0001 and 9999 for no time at all. */
  private static Optional<OffsetDateTime> time(XmlElement element, String attribute) {
    String text = element.text(attribute);
    try {
      return text.isEmpty() || text.matches("(0001|9999).*")
          ? Optional.empty()
          : Optional.of(OffsetDateTime.parse(text.matches(".*T[\\d:.]+") ? text + "Z" : text));
    } catch (DateTimeParseException e) {
      throw element
          .place()
          .error(attribute + " is " + Place.quote(text), "Write it as 2026-05-17T10:52:00Z.");
    }
  }

  private static double seconds(XmlElement element, String attribute) {
    try {
      return element.has(attribute)
          ? Math.abs((double) Duration.parse(element.text(attribute)).toMillis() / 1000)
          : Double.NaN;
    } catch (DateTimeParseException e) {
      throw element
          .place()
          .error(attribute + " is " + Place.quote(element.text(attribute)), "Write it as PT30S.");
    }
  }
}
