package io.locospeed.files.sfera;

import io.locospeed.files.draft.Alignment;
import io.locospeed.files.draft.Booking;
import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.draft.RouteDraft.Stretch;
import io.locospeed.files.text.XmlElement;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The line of a SFERA journey: its segments end to end, from position zero. */
final class SferaRoute {
  /** Assumed where a tunnel has only its category. One with none is taken as single track. */
  private static final Map<String, Double> ASSUMED_TUNNEL_M2 =
      Map.of("DoubleTrack", 70.0, "Wide-crossSection", 100.0);

  private static final double ASSUMED_SINGLE_TUNNEL_M2 = 40;

  private SferaRoute() {}

  static RouteDraft read(SferaMessages messages, @Nullable Train train) {
    List<Segment> all = SferaJourney.segments(messages, true);
    List<Segment> segments = all.stream().filter(one -> one.lengthM() > 0).toList();
    double trainLengthM = train == null ? 0 : train.consist().lengthM();
    RouteDraft draft = new RouteDraft(messages.source().whole(), name(messages, all.get(0)));
    draft.endM = all.get(all.size() - 1).endM();
    SferaTimes times = new SferaTimes(messages, all, trainLengthM, null);
    List<Formation> formations = Formation.along(all, messages);
    new SferaLimits(messages, segments, formations, draft).add(times);
    new SferaSignals(messages, all, times, trainLengthM).addTo(draft);
    List<Stretch> tunnels = new ArrayList<>();
    for (Segment segment : segments) {
      addProfile(segment, draft, messages);
      for (XmlElement tunnel : segment.all("Tunnel")) {
        segment.area(tunnel, false, areaM2(tunnel, messages)).ifPresent(tunnels::add);
      }
    }
    draft.tunnels.addAll(apart(tunnels));
    addStops(times, draft, messages);
    Omissions.warn(messages, all, times);
    if (train != null) {
      Omissions.warn(formations, train, messages);
    }
    Omissions.noteUnused(messages, all);
    return draft;
  }

  private static String name(SferaMessages messages, Segment first) {
    return messages.all("JourneyProfile").stream()
        .filter(journey -> SferaJourney.references(journey).contains(first.reference()))
        .map(journey -> Values.text(journey, ".*OperationalTrainNumber"))
        .filter(number -> !number.isEmpty())
        .map(number -> "Train " + number)
        .findFirst()
        .orElse(messages.source().fileName());
  }

  private static void addProfile(Segment segment, RouteDraft draft, SferaMessages messages) {
    double sign = segment.reversed() ? -1 : 1;
    List<Stretch> gradients =
        segment.steps(
            segment.all("Gradient(Average)?(Start|Change)"), step -> sign * gradient(step));
    if (gradients.isEmpty()) {
      messages.warn(
          segment.reference(),
          "a segment with no gradients is taken as level",
          Omissions.OWN_ROUTE);
    }
    draft.gradients.addAll(gradients);
    draft.curvatures.addAll(
        segment.steps(segment.all("Curve(Start|Change)"), SferaRoute::curvature));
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

  private static double areaM2(XmlElement tunnel, SferaMessages messages) {
    double areaM2 = Values.number(tunnel, "tunnelFactor", 0);
    if (areaM2 >= Quantities.TUNNEL_AREA.min() && areaM2 <= Quantities.TUNNEL_AREA.max()) {
      return areaM2;
    }
    messages.inputs.notice(
        messages.source().whole(),
        "where a tunnel has no usable tunnelFactor, its cross-section is assumed from its category.");
    return ASSUMED_TUNNEL_M2.getOrDefault(tunnel.text("tunnelCategory"), ASSUMED_SINGLE_TUNNEL_M2);
  }

  /** In rising order, with those that overlap joined into one. */
  static List<Stretch> apart(List<Stretch> stretches) {
    List<Stretch> apart = new ArrayList<>();
    for (Stretch next :
        stretches.stream().sorted(Comparator.comparingDouble(Stretch::fromM)).toList()) {
      if (!apart.isEmpty() && next.fromM() < apart.get(apart.size() - 1).toM()) {
        Stretch last = apart.remove(apart.size() - 1);
        apart.add(
            new Stretch(
                last.place(), last.fromM(), Math.max(last.toM(), next.toM()), last.value()));
      } else {
        apart.add(next);
      }
    }
    return apart;
  }

  /** A route's stops are where the head stops, so that they hold without the times too. */
  private static void addStops(SferaTimes times, RouteDraft draft, SferaMessages messages) {
    List<Booking> bookings =
        Alignment.of(times.bookings, Direction.UP, 0, draft.endM, messages.inputs).stream()
            .map(booking -> booking.at(booking.headM()).offset(0))
            .toList();
    for (int i = 0; i < bookings.size(); i++) {
      Booking one = bookings.get(i);
      if (one.stops() || i == 0 || i == bookings.size() - 1) {
        draft.stops.add(
            new RouteDraft.PlacedStop(
                one.place(), new Stop(one.name(), one.positionM(), one.dwellS())));
      }
    }
    draft.bookings.addAll(times.hasTimes() ? bookings : List.of());
    draft.utcOffsetS = times.utcOffsetS();
  }
}
