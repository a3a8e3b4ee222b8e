package io.locospeed.files.sfera;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.draft.RouteDraft.Stretch;
import io.locospeed.files.text.XmlElement;
import io.locospeed.physics.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the signals of a SFERA journey order: speed limits, and stretches without power. */
final class SferaSignals {
  /** One order of a signal, and where it applies. The end is NaN if it holds until another. */
  private record Order(XmlElement element, double fromM, double toM) {
    double speedMps() {
      return element.get("speed").number(Quantities.SPEED);
    }

    String instruction() {
      return element.text("powerConstraintInstruction");
    }
  }

  private final SferaMessages messages;
  private final List<Segment> segments;
  private final List<Order> speeds = new ArrayList<>();
  private final List<Order> powers = new ArrayList<>();

  SferaSignals(
      SferaMessages messages, List<Segment> segments, SferaTimes times, double trainLengthM) {
    this.messages = messages;
    this.segments = segments;
    for (Segment segment : segments) {
      List<XmlElement> temporary = segment.reference().all("TemporarySignalConstraints");
      // A change that ends on the way may leave the train with the usual aspect.
      List<XmlElement> changes =
          temporary.stream()
              .filter(one -> !one.text("temporarySignalConstraintType").equals("TemporarySignal"))
              .filter(one -> times.covers(one, "startTime", "endTime"))
              .toList();
      Stream.concat(
              segment.all("Signal", signal -> !signal.all("SignalInformation").isEmpty()).stream()
                  .filter(segment::faces)
                  .filter(signal -> changes.stream().noneMatch(one -> changes(one, signal))),
              // A journey's own signal is meant for its train, unless it names a direction.
              temporary.stream()
                  .filter(one -> !one.has("directionOfApplicationOnSP") || segment.faces(one))
                  .filter(times::overlaps)
                  .filter(
                      one -> !one.text("temporarySignalConstraintType").equals("CancelledSignal")))
          .filter(signal -> isFor(signal, trainLengthM))
          .forEach(signal -> read(signal, segment));
    }
    speeds.sort(Comparator.comparingDouble(Order::fromM));
    powers.sort(Comparator.comparingDouble(Order::fromM));
  }

  private static XmlElement id(XmlElement signal) {
    return signal.all("Signal_ID").stream().findFirst().orElse(signal);
  }

  private static boolean changes(XmlElement change, XmlElement signal) {
    return id(change).text("signal_ID_Physical").equals(id(signal).text("signal_ID_Physical"))
        && List.of("", id(signal).text("signal_ID_Object"))
            .contains(id(change).text("signal_ID_Object"));
  }

  private boolean isFor(XmlElement signal, double trainLengthM) {
    List<XmlElement> ways = signal.all("ApplicableIfTrainRunsOnSP");
    Predicate<XmlElement> taken =
        way -> segments.stream().anyMatch(one -> SferaJourney.sameSegment(one.reference(), way));
    return signal.all("SignalTrainLength").stream().allMatch(one -> Values.fits(one, trainLengthM))
        && (ways.isEmpty() || ways.stream().anyMatch(taken));
  }

  private void read(XmlElement signal, Segment segment) {
    double atM = segment.positionM(id(signal));
    double fromM = applicationM(signal, "StartSignalApplication", segment, atM);
    double toM = applicationM(signal, "EndSignalApplication", segment, Double.NaN);
    Omissions.warnOfSignal(signal, messages);
    boolean forAll = signal.all("SignalTrainCategory").isEmpty();
    for (XmlElement information : signal.all("SignalInformation")) {
      for (XmlElement order : information.children(".*")) {
        String name = order.name();
        if (forAll && name.equals("MaxSpeed") && order.get("speed").number() > 0) {
          speeds.add(new Order(order, fromM, toM));
        } else if (forAll && name.equals("PowerConstraint")) {
          powers.add(new Order(order, fromM, toM));
        } else if (!name.equals("StationAheadSign") && !order.text().matches("false|0")) {
          messages.warn(
              order,
              "the signal at %s m is taken as clear, and its %s%s%s is not obeyed"
                  .formatted(
                      Numbers.plain(atM),
                      name,
                      order.has("speed")
                          ? " of " + Numbers.plain(order.get("speed").number()) + " km/h"
                          : "",
                      forAll ? "" : " for some categories of train"),
              name.contains("Speed") ? Omissions.RESTRICT : Omissions.OWN_ROUTE);
        }
      }
    }
  }

  /** It may lie in another segment, of which the one that is nearest ahead is meant. */
  private double applicationM(XmlElement signal, String name, Segment own, double fallbackM) {
    XmlElement end = signal.all(name, one -> one.has("location")).stream().findFirst().orElse(null);
    if (end == null) {
      return fallbackM;
    }
    return segments.stream()
        .filter(
            one ->
                end.has("SP_ID")
                    ? one.reference().text("SP_ID").equals(end.text("SP_ID"))
                    : one.equals(own))
        .min(
            Comparator.<Segment, Boolean>comparing(one -> one.startM() < own.startM())
                .thenComparingDouble(one -> Math.abs(one.startM() - own.startM())))
        .map(one -> one.positionM(end))
        .orElse(fallbackM);
  }

  void addTo(RouteDraft draft) {
    for (Order order : speeds) {
      // A lower limit with an end of its own only interrupts this one.
      double toM =
          endM(
              order,
              speeds,
              next -> Double.isNaN(next.toM()) || next.speedMps() >= order.speedMps());
      Stretch limit = stretch(order, Double.isNaN(toM) ? draft.endM : toM, order.speedMps());
      draft.restrictions.add(limit);
      if (Double.isNaN(toM)) {
        messages.warn(
            order.element(),
            "no signal ends this MaxSpeed, so the train keeps to " + SferaLimits.describe(limit),
            "Give it an EndSignalApplication if it ends sooner.");
      }
    }
    List<Stretch> unpowered = new ArrayList<>();
    for (Order order : powers) {
      if (order.instruction().matches("Pantograph_Down|(Main_Switch|Traction)_Off")) {
        String lifted = order.instruction().replace("Down", "Up").replace("Off", "On");
        double toM = endM(order, powers, next -> next.instruction().equals(lifted));
        if (Double.isNaN(toM)) {
          messages.warn(
              order.element(),
              "no signal ends the %s at %s m, so it is not obeyed"
                  .formatted(order.instruction(), Numbers.plain(order.fromM())),
              "Give it an EndSignalApplication.");
        } else {
          unpowered.add(stretch(order, toM, 1));
        }
      }
    }
    draft.neutralSections.addAll(SferaRoute.apart(unpowered));
  }

  /** Its own end, or the next order that supersedes it; NaN if there is neither. */
  private static double endM(Order order, List<Order> all, Predicate<Order> supersedes) {
    return Double.isNaN(order.toM())
        ? all.stream()
            .filter(next -> next.fromM() > order.fromM() && supersedes.test(next))
            .mapToDouble(Order::fromM)
            .findFirst()
            .orElse(Double.NaN)
        : order.toM();
  }

  private static Stretch stretch(Order order, double toM, double value) {
    double lowM = Math.min(order.fromM(), toM);
    double highM = Math.max(Math.max(order.fromM(), toM), lowM + Segment.SHORTEST_M);
    return new Stretch(order.element().place(), lowM, highM, value);
  }
}
