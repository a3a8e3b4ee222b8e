package io.locospeed.files.sfera;

import io.locospeed.files.Booking;
import io.locospeed.files.Quantities;
import io.locospeed.files.RouteDraft;
import io.locospeed.files.RouteDraft.Stretch;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.XmlElement;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The line of a SFERA journey: its segments end to end, from position zero. */
final class SferaRoute {
  private SferaRoute() {}

  static RouteDraft read(SferaMessages messages, Inputs inputs) {
    List<SferaMessages.Segment> segments = messages.segments(true);
    String number =
        messages.all(".*OperationalTrainNumber").stream()
            .map(XmlElement::text)
            .findFirst()
            .orElse("");
    RouteDraft draft =
        new RouteDraft(
            messages.source().whole(),
            number.isEmpty() ? messages.source().fileName() : "Train " + number);
    SferaTimes times = new SferaTimes(segments, true);
    for (SferaMessages.Segment segment :
        segments.stream().filter(one -> one.lengthM() > 0).toList()) {
      addLimits(segment, draft, inputs);
      List<Stretch> gradients =
          steps(segment, segment.all("Gradient(Average)?(Start|Change)"), SferaRoute::gradient);
      if (gradients.isEmpty()) {
        inputs.notice(
            messages.source().whole(), "warning: a segment with no gradients is taken as level.");
      }
      gradients.forEach(
          one ->
              draft.gradients.add(
                  new Stretch(
                      one.place(),
                      one.fromM(),
                      one.toM(),
                      segment.reversed() ? -one.value() : one.value())));
      draft.curvatures.addAll(
          steps(segment, segment.all("Curve(Start|Change)"), SferaRoute::curvature));
      addRestrictions(segment, times, draft, inputs);
      draft.endM = segment.startM() + segment.lengthM();
    }
    Map<Double, Booking> stops = new TreeMap<>();
    times.bookings.stream()
        .filter(
            one ->
                one.stops()
                    || one.equals(times.bookings.get(0))
                    || one.equals(times.bookings.get(times.bookings.size() - 1)))
        .forEach(one -> stops.putIfAbsent(one.positionM(), one));
    stops
        .values()
        .forEach(
            one ->
                draft.stops.add(
                    new RouteDraft.PlacedStop(
                        one.place(), new Stop(one.name(), one.positionM(), one.dwellS()))));
    draft.bookings.addAll(times.hasTimes() ? times.bookings : List.of());
    draft.utcOffsetS = times.utcOffsetS();
    messages.noteUnused();
    return draft;
  }

  /** Of several profiles, one for each train protection system, the lowest holds. */
  private static void addLimits(SferaMessages.Segment segment, RouteDraft draft, Inputs inputs) {
    List<XmlElement> profiles = segment.all("StaticSpeedProfile");
    for (int i = 0; i < Math.max(1, profiles.size()); i++) {
      List<Stretch> limits =
          profiles.isEmpty()
              ? List.of()
              : steps(
                  segment,
                  profiles.get(i).all("StaticSpeedProfile(Start|Change)"),
                  step -> step.get("SSP_Speed").number(Quantities.SPEED));
      if (i == 0
          && limits.stream().mapToDouble(one -> one.toM() - one.fromM()).sum()
              < segment.lengthM() - 1e-6) {
        throw Objects.requireNonNull(segment.profile())
            .place()
            .error(
                "the segment "
                    + Place.quote(segment.reference().text("SP_ID"))
                    + " has no StaticSpeedProfile from its start, so its speed limits are not known",
                "Limits in network-specific parameters are not read. Give the line as another --route, and this file as --timetable.");
      }
      (i == 0 ? draft.limits : draft.restrictions).addAll(limits);
    }
    Place file = segment.reference().place().source().whole();
    if (profiles.size() > 1) {
      inputs.notice(file, "where a segment has several speed profiles, the lowest holds.");
    }
    if (!segment.all("SpecificSSP.*").isEmpty()) {
      inputs.notice(
          file,
          "warning: the limits for particular categories of train are not obeyed. Add those that apply as restrictions.");
    }
  }

  /** Each value holds to the next location. A change at location 0 replaces the start's value. */
  private static List<Stretch> steps(
      SferaMessages.Segment segment, List<XmlElement> steps, ToDoubleFunction<XmlElement> value) {
    TreeMap<Double, XmlElement> byLocation = new TreeMap<>();
    steps.forEach(
        step ->
            byLocation.put(
                step.name().endsWith("Start")
                    ? 0
                    : step.get("location").number(Quantity.of("m", 1, 0, segment.lengthM())),
                step));
    List<Stretch> stretches = new ArrayList<>();
    byLocation
        .headMap(segment.lengthM())
        .forEach(
            (fromM, step) ->
                stretches.add(
                    stretch(
                        segment,
                        step,
                        fromM,
                        Objects.requireNonNullElse(byLocation.higherKey(fromM), segment.lengthM()),
                        value.applyAsDouble(step))));
    stretches.sort(Comparator.comparingDouble(Stretch::fromM));
    return stretches;
  }

  private static Stretch stretch(
      SferaMessages.Segment segment, XmlElement element, double fromM, double toM, double value) {
    return segment.reversed()
        ? new Stretch(
            element.place(),
            segment.startM() + (segment.lengthM() - toM),
            segment.startM() + (segment.lengthM() - fromM),
            value)
        : new Stretch(element.place(), segment.startM() + fromM, segment.startM() + toM, value);
  }

  private static double gradient(XmlElement step) {
    double gradient = step.get("gradientValue").number(Quantities.GRADIENT);
    return gradient != 0
            && step.get("gradientDirection").choice("uphill", "downhill").equals("downhill")
        ? -gradient
        : gradient;
  }

  private static double curvature(XmlElement step) {
    double radiusM = step.get("curveRadius").number();
    return radiusM == 0
        ? 0
        : Quantities.curvature(radiusM, Quantities.RADIUS, "curveRadius", step.place());
  }

  /** One that spans segments leaves out the ends that lie in the others. */
  private static void addRestrictions(
      SferaMessages.Segment segment, SferaTimes times, RouteDraft draft, Inputs inputs) {
    Quantity location = Quantity.of("m", 1, 0, segment.lengthM());
    for (XmlElement constraint : segment.reference().all("TemporaryConstraints")) {
      for (XmlElement limit : constraint.all("AdditionalSpeedRestriction")) {
        String ends = constraint.text("startEndQualifier");
        boolean starts = constraint.has("startLocation") && !ends.matches("Ends|WholeSP");
        boolean stops = constraint.has("endLocation") && !ends.matches("Starts|WholeSP");
        double fromM =
            starts
                ? constraint.get("startLocation").number(location)
                : segment.reversed() ? segment.lengthM() : 0;
        double toM =
            stops
                ? constraint.get("endLocation").number(location)
                : segment.reversed() ? 0 : segment.lengthM();
        if (!times.overlaps(constraint)) {
          inputs.notice(
              constraint.place(),
              "this restriction is not in force during the journey, and is not used.");
        } else if (fromM != toM || (starts && stops)) {
          draft.restrictions.add(
              stretch(
                  segment,
                  limit,
                  Math.min(fromM, toM),
                  Math.max(Math.max(fromM, toM), Math.min(fromM, toM) + 1),
                  limit.get("ASR_Speed").number(Quantities.SPEED)));
        }
      }
    }
  }
}
