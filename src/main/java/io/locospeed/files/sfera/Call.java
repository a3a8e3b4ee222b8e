package io.locospeed.files.sfera;

import io.locospeed.files.text.Place;
import io.locospeed.files.text.XmlElement;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What the journey asks of the train at one timing point.
 *
 * @param parts the constraint and its details; of a point that is listed twice, those that count
 *     come first
 * @param names each name that the point has, and last its id
 * @param positionM NaN if a segment's profile is missing
 */
record Call(
    List<XmlElement> parts, Segment segment, List<String> names, double positionM, boolean stops) {
  /** A timing point of a segment's profile. */
  record Point(Segment segment, XmlElement element) {}

  /**
   * In the order of travel, up to the end of the journey. The flag is whether each must have its
   * timing point.
   */
  static List<Call> all(
      List<Segment> segments, double trainLengthM, boolean placed, SferaMessages messages) {
    boolean measured = segments.stream().allMatch(segment -> segment.profile() != null);
    List<Call> listed = new ArrayList<>();
    for (Segment segment : segments) {
      for (XmlElement constraint : segment.calls()) {
        Call call = read(constraint, segment, segments, trainLengthM, measured, messages);
        if (placed && Double.isNaN(call.positionM())) {
          throw constraint
              .place()
              .error(
                  "its segment has no TimingPoint " + Place.quote(call.id()),
                  "Ask the sender for profiles that belong together.");
        }
        listed.add(call);
      }
    }
    if (listed.stream().noneMatch(call -> Double.isNaN(call.positionM()))) {
      listed.sort(Comparator.comparingDouble(Call::positionM));
    }
    List<Call> calls = new ArrayList<>();
    for (Call call : listed) {
      Call last = calls.isEmpty() ? null : calls.get(calls.size() - 1);
      if (last != null && last.isAt(call)) {
        calls.set(calls.size() - 1, last.and(call));
      } else if (last != null && last.text("TP_Information").equals("End_of_Journey")) {
        messages.inputs.notice(
            last.part("TP_Information").place(),
            "the journey ends here, so the timing points beyond are not used.");
        break;
      } else {
        calls.add(call);
      }
    }
    return calls;
  }

  private static Call read(
      XmlElement constraint,
      Segment segment,
      List<Segment> segments,
      double trainLengthM,
      boolean measured,
      SferaMessages messages) {
    List<XmlElement> details = constraint.all("StoppingPoint(Information|DepartureDetails)");
    boolean stops =
        constraint.has("TP_StopSkipPass")
            ? constraint
                .get("TP_StopSkipPass")
                .choice("Stopping_Point", "Skipped_Stopping_Point", "Passing_Point")
                .equals("Stopping_Point")
            : !details.isEmpty() || constraint.text("TP_Information").equals("End_of_Journey");
    XmlElement reference = reference(constraint);
    String id = id(constraint);
    List<Point> points = points(reference, segment, segments);
    List<String> names = new ArrayList<>();
    double positionM = Double.NaN;
    if (!points.isEmpty()) {
      Point point = choose(points, stops, trainLengthM, constraint, id, messages);
      point.element().all("TP_Name").forEach(name -> names.add(name.text("name")));
      point.element().all("TimingPointZone").forEach(zone -> names.add(zone.text("name")));
      positionM = measured ? point.segment().positionM(point.element()) : Double.NaN;
    }
    names.add(reference.text("name"));
    names.removeIf(String::isEmpty);
    names.add(id);
    return new Call(
        Stream.concat(Stream.of(constraint), details.stream()).toList(),
        segment,
        names,
        positionM,
        stops);
  }

  private static XmlElement reference(XmlElement constraint) {
    return constraint.all("TP_ID_Reference|TimingPointZoneReference").stream()
        .findFirst()
        .orElse(constraint);
  }

  /** Of the timing point or the zone that a constraint is for. */
  static String id(XmlElement constraint) {
    XmlElement reference = reference(constraint);
    return reference.text(isZone(reference) ? "identifier" : "TP_ID");
  }

  String id() {
    return id(parts.get(0));
  }

  private static boolean isZone(XmlElement reference) {
    return reference.name().equals("TimingPointZoneReference");
  }

  /** Those that a reference may mean. One on a boundary may be described only across it. */
  static List<Point> points(XmlElement reference, Segment segment, List<Segment> segments) {
    Predicate<XmlElement> meant =
        point ->
            isZone(reference)
                ? point.all("TimingPointZone").stream()
                    .anyMatch(zone -> zone.text("identifier").equals(reference.text("identifier")))
                : point.text("TP_ID").equals(reference.text("TP_ID"));
    int at = segments.indexOf(segment);
    return Stream.of(at, at - 1, at + 1)
        .filter(i -> i >= 0 && i < segments.size() && segment.profile() != null)
        .map(segments::get)
        .map(
            near ->
                near.all("TimingPoint").stream()
                    .filter(meant)
                    .map(point -> new Point(near, point))
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** A zone has a point to pass, and a stopping point for each kind of train. */
  private static Point choose(
      List<Point> points,
      boolean stops,
      double trainLengthM,
      XmlElement constraint,
      String id,
      SferaMessages messages) {
    List<Point> ofKind =
        points.stream()
            .filter(
                point ->
                    stops
                        ? !point.element().all("StoppingPointLocation").isEmpty()
                        : Values.isTrue(Values.text(point.element(), "PassingPointLocation")))
            .toList();
    List<Point> candidates = ofKind.isEmpty() ? points : ofKind;
    if (stops && candidates.size() > 1) {
      candidates.forEach(one -> Omissions.warnOfChoice(one.element(), messages));
    }
    // A mark for trains up to 100 m suits one of 75 m better than a mark for those up to 200 m.
    List<Point> fitting =
        candidates.stream()
            .filter(
                point ->
                    !stops
                        || point.element().all("StoppingPointApplicability").stream()
                            .allMatch(bounds -> Values.fits(bounds, trainLengthM)))
            .sorted(Comparator.comparingDouble(Call::longestTrainM))
            .toList();
    Point point =
        fitting.isEmpty()
            ? candidates.stream().max(Comparator.comparingDouble(Call::longestTrainM)).orElseThrow()
            : fitting.get(0);
    if (fitting.isEmpty()
        || (fitting.size() > 1 && longestTrainM(fitting.get(1)) == longestTrainM(point))) {
      messages.warn(
          constraint,
          "%s has %s for a train of this length, so %s was taken"
              .formatted(
                  Place.quote(id),
                  fitting.isEmpty() ? "no stopping point" : "several timing points",
                  Place.quote(point.element().text("TP_ID"))),
          "Name the right one in a TP_ID_Reference.");
    }
    return point;
  }

  private static double longestTrainM(Point point) {
    return point.element().all("StoppingPointApplicability").stream()
        .mapToDouble(bounds -> Values.number(bounds, "maximumTrainLength", Double.MAX_VALUE))
        .min()
        .orElse(Double.MAX_VALUE);
  }

  /** The part that has an attribute, or else the constraint. */
  XmlElement part(String attribute) {
    return parts.stream().filter(part -> part.has(attribute)).findFirst().orElse(parts.get(0));
  }

  String text(String attribute) {
    return part(attribute).text(attribute);
  }

  double epochS(String attribute) {
    return Values.epochS(part(attribute), attribute);
  }

  double durationS(String attribute) {
    return Values.durationS(part(attribute), attribute);
  }

  /** Two segments may use one id for different points, so the id alone does not tell. */
  private boolean isAt(Call next) {
    double gapM = Math.abs(next.positionM - positionM);
    return gapM == 0
        || (id().equals(next.id())
            && (Double.isNaN(gapM)
                || gapM < Stop.PLATFORM_M
                || epochS("TP_latestArrivalTime") == next.epochS("TP_latestArrivalTime")));
  }

  /** An update counts before the rest, and then a stop before a pass. */
  private Call and(Call next) {
    int age = Integer.compare(next.segment.revision(), segment.revision());
    boolean nextCounts = age > 0 || (age == 0 && next.stops && !stops);
    Call first = nextCounts ? next : this;
    Call second = nextCounts ? this : next;
    return first.stops != second.stops && age != 0
        ? first
        : new Call(
            Stream.concat(first.parts.stream(), second.parts.stream()).toList(),
            first.segment,
            first.names,
            first.positionM,
            first.stops);
  }
}
