package io.locospeed.files.sfera;

import io.locospeed.files.draft.RouteDraft.Stretch;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.XmlElement;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Train;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Warns of what bears on the drive and is not obeyed, and lists the rest that is not used. */
final class Omissions {
  static final String RESTRICT = "If it applies, add it to the scenario's restrictions.";
  static final String OWN_ROUTE =
      "To allow for it, describe the line in a --route of your own, and give this file as --timetable.";

  private static final String LESS_TRACTION = "Give --train a train with the force that is left.";
  private static final String LESS_BRAKE = "Give --train a train with the brakes that are left.";
  private static final String BY_HAND = "Check the run against it.";

  /** Assumed: a train whose mass or length is off by less is taken for the one that was meant. */
  private static final double SAME_TRAIN_SHARE = 0.05;

  /** By the pattern of an element's name, or of a temporary constraint's type. */
  private static final List<Map.Entry<String, String>> REMEDIES =
      List.of(
          Map.entry(
              "Low_?Adhesion",
              "Its category is not known. Announce the zone in the scenario's adhesion_changes."),
          Map.entry("Wind", "Try it with plant.wind_kmh."),
          Map.entry("GuardRails", "Try their resistance with plant.resistance_scale."),
          Map.entry(
              "TractionTotalCurrent|CurrentLimitation|EstimatedVoltage(Constraint)?|PowerAdvice",
              LESS_TRACTION),
          Map.entry(
              "RegenerationTotalCurrent|SwitchOff.*BrakeArea|.*DynamicBrakeForce.*Area",
              LESS_BRAKE),
          Map.entry("AdvisedSpeed|PermittedBrakingDistanceArea|C_DAS_C_Advice", RESTRICT),
          Map.entry("UnprotectedLevelCrossingStop", OWN_ROUTE),
          Map.entry(
              "NoStoppingArea|NoAdvicePresentedToDriver|DAS_ModesUnavailabilityArea|Unavailable_DAS_OperatingModes"
                  + "|NetworkSpecificConstraint|PlatformChange|ForceDrivingModeChange|.*InterruptionPoint",
              BY_HAND));

  private static final String NAMES =
      String.join("|", REMEDIES.stream().map(Map.Entry::getKey).toList());

  private Omissions() {}

  static void warn(SferaMessages messages, List<Segment> segments, SferaTimes times) {
    for (Segment segment : segments) {
      for (XmlElement element : segment.all(NAMES)) {
        if (!element.has("directionOfApplicationOnSP") || segment.faces(element)) {
          warnOf(element, element.name(), messages);
        }
      }
      warnOfConstraints(segment, times, messages);
      warnOfProfile(segment, times, messages);
    }
    messages
        .all("C_DAS_C_Advice|ForceDrivingModeChange|.*InterruptionPoint")
        .forEach(element -> warnOf(element, element.name(), messages));
  }

  private static void warnOf(XmlElement element, String name, SferaMessages messages) {
    messages.warn(
        element,
        Place.printable(name) + " is not obeyed, here or elsewhere",
        REMEDIES.stream()
            .filter(entry -> name.matches(entry.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(BY_HAND));
  }

  /** Any that is no speed restriction, whatever its type. Dry rail constrains nothing. */
  private static void warnOfConstraints(Segment segment, SferaTimes times, SferaMessages messages) {
    for (XmlElement constraint : segment.reference().all("TemporaryConstraints")) {
      if (!SferaLimits.restricts(constraint)
          && Double.isNaN(SferaLimits.adhesion(constraint))
          && times.overlaps(constraint)) {
        XmlElement detail =
            constraint.children("(?!TemporaryConstraintReason).*").stream()
                .findFirst()
                .orElse(constraint);
        if (!detail.text("lowAdhesionCategory").equals("Dry Rail")) {
          warnOf(
              constraint,
              detail.has("temporaryConstraintType")
                  ? detail.text("temporaryConstraintType")
                  : detail.name(),
              messages);
        }
      }
    }
    segment
        .reference()
        .all("PlatformChange")
        .forEach(change -> warnOf(change, change.name(), messages));
  }

  private static void warnOfProfile(Segment segment, SferaTimes times, SferaMessages messages) {
    XmlElement profile = segment.profile();
    if (profile == null) {
      return;
    }
    if (times.hasTimes() && !times.covers(profile, "dateStartApplication", "dateEndApplication")) {
      messages.warn(
          profile,
          "the segment " + segment.label() + " is used outside its dates of application",
          "Ask its sender for the profile that holds on the day.");
    }
    List<XmlElement> voltages =
        profile.descendants().filter(one -> one.name().matches("RatedVoltage.+")).toList();
    if (voltages.stream().anyMatch(step -> step.text("voltageValue").equals("0"))) {
      for (Stretch part : segment.steps(voltages, step -> step.get("voltageValue").number())) {
        if (part.value() == 0) {
          messages.warn(
              voltages.get(0),
              "the RatedVoltage is zero "
                  + SferaLimits.extent(part)
                  + ", but the train still pulls",
              "For an electric train, put it in the neutral_sections of a --route of your own.");
        }
      }
    }
    for (String key : List.of("SSP_Front", "ASR_Front", "ALSP_Front")) {
      Stream.concat(profile.descendants(), segment.reference().descendants())
          .filter(limit -> Values.isTrue(limit.text(key)))
          .findFirst()
          .ifPresent(
              limit ->
                  messages.warn(
                      limit,
                      key + " is not used, so the limit holds until the tail has cleared it",
                      "If the train is late for that, end the limit one train length sooner."));
    }
    segment
        .all("StoppingPointLocation", one -> one.has("stopLocationTolerance"))
        .forEach(
            one ->
                messages.warn(
                    one,
                    "the stops are not judged by stopLocationTolerance",
                    "Set tolerances.stop_m."));
  }

  static void warnOfSignal(XmlElement signal, SferaMessages messages) {
    for (XmlElement systems : signal.all("Signal_ATP_Systems")) {
      messages.warn(
          systems,
          "a signal for some protection systems is read whichever the train has",
          "Leave out the signals of the other systems.");
    }
    for (XmlElement end : signal.all("(Start|End)SignalApplication")) {
      if (end.attributeNames().stream().anyMatch(name -> name.endsWith("MustBeClearedBy"))) {
        messages.warn(
            end,
            "the part of the train that must clear a signal is not used",
            "If it matters, move the location by that part's distance from the head.");
      }
    }
  }

  static void warnOfChoice(XmlElement point, SferaMessages messages) {
    for (XmlElement criteria : point.all("StoppingPointApplicability")) {
      if (criteria.descendants().findAny().isPresent()
          || criteria.attributeNames().stream().anyMatch(name -> !name.endsWith("TrainLength"))) {
        messages.warn(
            criteria,
            "a stopping point is chosen by the train's length alone",
            "Name the right one in a TP_ID_Reference.");
      }
    }
  }

  static void warn(Call call, SferaMessages messages) {
    for (Map.Entry<String, String> flag :
        List.of(
            Map.entry("trainHold", "Give the departure at which the hold ends."),
            Map.entry("leaveASAP", "Make departureTime the earliest that is allowed."),
            Map.entry("aimEarlyArrival", "Book the start of the window as the latest arrival."),
            Map.entry("relaxedCoupler", BY_HAND))) {
      if (Values.isTrue(call.text(flag.getKey()))) {
        messages.warn(
            call.part(flag.getKey()),
            flag.getKey() + " at " + Place.quote(call.names().get(0)) + " is not obeyed",
            flag.getValue());
      }
    }
  }

  /** One train is driven all the way, whatever the journey was issued for. */
  static void warn(List<Formation> formations, Train driven, SferaMessages messages) {
    for (int i = 0; i < formations.size(); i++) {
      Formation formation = formations.get(i);
      Formation before = formations.get(Math.max(0, i - 1));
      if (formation.lacksFeatures() && formation.find("trainMaxSpeed").isEmpty()) {
        messages.warn(
            formation.parts().get(0),
            "the TrainCharacteristics "
                + Place.quote(formation.text("TC_ID"))
                + " is missing, so its top speed is not known",
            "Name the file with it after the journey's, with a comma.");
      }
      if (!formation.text("TC_ID").equals(before.text("TC_ID"))
          || !formation.text("trainLength").equals(before.text("trainLength"))
          || !formation.text("trainWeight").equals(before.text("trainWeight"))) {
        messages.warn(
            formation.parts().get(0),
            "the train changes at "
                + Numbers.plain(formation.fromM())
                + " m, but only its top speed and its categories change in the run",
            "Run each part with its own --train, using --from and --to.");
      } else if (i == 0
          && (differs(formation, "trainLength", driven.consist().lengthM())
              || differs(formation, "trainWeight", driven.consist().massKg() / Units.TONNE))) {
        messages.warn(
            formation.parts().get(0),
            Numbers.format(
                "the journey's trainLength or trainWeight is not that of the train that is driven, %.0f m and %.0f t",
                driven.consist().lengthM(), driven.consist().massKg() / Units.TONNE),
            "Give --train the train that the journey is for.");
      }
    }
  }

  private static boolean differs(Formation formation, String attribute, double driven) {
    return formation
        .find(attribute)
        .filter(given -> Math.abs(given.number() - driven) > SAME_TRAIN_SHARE * driven)
        .isPresent();
  }

  /** Tells the user what the journey and its segments hold that nothing was made of. */
  static void noteUnused(SferaMessages messages, List<Segment> segments) {
    List<String> names =
        Stream.concat(
                segments.stream()
                    .flatMap(
                        one ->
                            Stream.concat(
                                Stream.of(one.reference()), Stream.ofNullable(one.profile())))
                    .flatMap(XmlElement::unseen),
                messages
                    .all(
                        "AlternativeItinerary|General_JP_Information|PlaintextMessage|RelatedTrainInformation|NetworkSpecificEvent")
                    .stream()
                    .map(XmlElement::name))
            .filter(name -> !name.matches("SP_Zone|IM_ID|NID_C|TC_RU_ID"))
            .distinct()
            .sorted()
            .toList();
    if (!names.isEmpty()) {
      messages.inputs.notice(
          messages.source().whole(), "these parts are not used: " + String.join(", ", names) + ".");
    }
  }
}
