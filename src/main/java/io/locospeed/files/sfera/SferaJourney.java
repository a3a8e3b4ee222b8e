package io.locospeed.files.sfera;

import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.XmlElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the journey that holds now together from its profile, its updates and its segments. */
final class SferaJourney {
  private static final Quantity LENGTH = Quantity.of("m", 1, 0, 2e6);

  private static final String LIMITING =
      "AdditionalSpeedRestriction|TemporarySignalConstraints|TrainCharacteristicsRef";

  private record Reference(XmlElement element, List<XmlElement> calls, int revision) {}

  private SferaJourney() {}

  /** In the order of travel. The flag is whether each must have its profile. */
  static List<Segment> segments(SferaMessages messages, boolean whole) {
    List<XmlElement> profiles = messages.all("SegmentProfile");
    List<Segment> segments = new ArrayList<>();
    double startM = 0;
    for (Reference reference : current(messages)) {
      XmlElement profile = profile(reference.element(), profiles, whole, messages);
      double lengthM = profile == null ? 0 : profile.get("SP_Length").number(LENGTH);
      segments.add(
          new Segment(
              reference.element(),
              reference.calls(),
              profile,
              startM,
              lengthM,
              reference.revision()));
      startM += lengthM;
    }
    return segments;
  }

  /** Those of an alternative itinerary lie deeper, and are no part of the journey. */
  static List<XmlElement> references(XmlElement journey) {
    return journey.children("SegmentProfile(Reference|List)");
  }

  private static List<Reference> current(SferaMessages messages) {
    List<XmlElement> journeys = ofOneTrain(messages);
    List<Reference> current = List.of();
    for (int i = 0; i < journeys.size(); i++) {
      XmlElement journey = journeys.get(i);
      String status = journey.text("JP_Status");
      int revision = i;
      List<Reference> listed =
          references(journey).stream()
              .map(one -> new Reference(one, one.all("TimingPointConstraints"), revision))
              .toList();
      if (status.equals("Unavailable") && journeys.size() > 1) {
        messages.warn(
            journey,
            "a part of the journey is not available yet, so only the rest is driven",
            "Ask its sender for that part again.");
      } else if (!status.matches("|Valid|Update|Overwrite")) {
        throw refused(journey, "JP_Status");
      } else if (status.equals("Update") && !current.isEmpty()) {
        current = updated(current, listed, messages);
      } else {
        if (status.equals("Update")) {
          messages.warn(
              journey,
              "this update has no journey before it to amend, so it may be only a part of one",
              "Name the journey first, as in journey.xml,update.xml.");
        } else if (!current.isEmpty() && !status.equals("Overwrite")) {
          messages.warn(
              journey,
              "this JourneyProfile is no update, so it takes the place of those before it",
              "Leave it out to drive the earlier one.");
        }
        current = listed;
      }
    }
    if (current.isEmpty()) {
      throw journeys
          .get(journeys.size() - 1)
          .place()
          .error("the JourneyProfile has no segments", "Ask its sender for a whole one.");
    }
    return current;
  }

  /** The profiles of the train that has the last whole journey, from the oldest to the newest. */
  private static List<XmlElement> ofOneTrain(SferaMessages messages) {
    List<XmlElement> all = messages.required("JourneyProfile");
    XmlElement chosen =
        all.stream()
            .filter(one -> one.text("JP_Status").matches("|Valid|Overwrite"))
            .reduce((older, newer) -> newer)
            .orElse(all.get(all.size() - 1));
    List<XmlElement> journeys = new ArrayList<>();
    for (XmlElement journey : all) {
      if (agree(
          chosen,
          journey,
          "TrainIdentification",
          ".*OperationalTrainNumber",
          ".*StartDate",
          ".*Core")) {
        journeys.add(journey);
      } else {
        messages.warn(
            journey,
            "this JourneyProfile is for another train or day, and is not used",
            "Give the messages of one train.");
      }
    }
    if (journeys.stream().allMatch(one -> one.has("JP_Version"))) {
      journeys.sort(Comparator.comparingDouble(one -> one.get("JP_Version").number()));
    }
    return journeys;
  }

  /**
   * An update replaces all that was said of each segment that it lists. New segments replace the
   * old ones up to where the two ways join again, or else to the end.
   */
  private static List<Reference> updated(
      List<Reference> old, List<Reference> update, SferaMessages messages) {
    List<Reference> result = new ArrayList<>();
    int next = 0;
    boolean diverted = false;
    for (Reference reference : update) {
      int at = next;
      while (at < old.size() && !sameSegment(old.get(at).element(), reference.element())) {
        at++;
      }
      if (at < old.size()) {
        result.addAll(diverted ? List.of() : old.subList(next, at));
        result.add(at == 0 ? withOrigin(old.get(0), reference) : reference);
        noteLeftOut(old.get(at), result.get(result.size() - 1), messages);
        next = at + 1;
      } else if (result.isEmpty()) {
        throw reference
            .element()
            .place()
            .error(
                "the update begins on the segment "
                    + Place.quote(reference.element().text("SP_ID"))
                    + ", which the journey does not have",
                "Give every update in its order, or ask the sender for a whole journey.");
      } else {
        result.add(reference);
      }
      diverted = at == old.size();
    }
    result.addAll(diverted ? List.of() : old.subList(next, old.size()));
    return result;
  }

  /** An update is sent on the way. If it begins with an arrival, the origin is only behind it. */
  private static Reference withOrigin(Reference old, Reference update) {
    if (old.calls().isEmpty()
        || pointsOf(update).contains(pointsOf(old).get(0))
        || update.calls().stream().limit(1).anyMatch(call -> !call.has("TP_latestArrivalTime"))) {
      return update;
    }
    return new Reference(
        update.element(),
        Stream.concat(Stream.of(old.calls().get(0)), update.calls().stream()).toList(),
        update.revision());
  }

  private static List<String> pointsOf(Reference reference) {
    return reference.calls().stream().map(call -> Place.quote(Call.id(call))).toList();
  }

  private static void noteLeftOut(Reference old, Reference update, SferaMessages messages) {
    List<String> gone = new ArrayList<>(contents(old));
    contents(update).forEach(gone::remove);
    if (!gone.isEmpty()) {
      messages.inputs.notice(
          update.element().place(),
          "the update leaves out, and so removes: " + String.join(", ", gone) + ".");
    }
  }

  private static List<String> contents(Reference reference) {
    return Stream.concat(
            pointsOf(reference).stream(),
            reference
                .element()
                .descendants()
                .map(XmlElement::name)
                .filter(name -> name.matches(LIMITING)))
        .toList();
  }

  /** A segment's id is unique only within its zone. */
  static boolean sameSegment(XmlElement one, XmlElement other) {
    return one.get("SP_ID").text().equals(other.text("SP_ID"))
        && agree(one, other, "SP_Zone", "IM_ID", "NID_C");
  }

  /** Whether no part of an identification differs. Either side may leave a part out. */
  private static boolean agree(XmlElement one, XmlElement other, String child, String... parts) {
    return Stream.of(parts)
        .allMatch(
            part ->
                Stream.of(one, other)
                        .flatMap(element -> element.children(child).stream())
                        .map(identification -> Values.text(identification, part))
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .count()
                    < 2);
  }

  private static @Nullable XmlElement profile(
      XmlElement reference, List<XmlElement> profiles, boolean needed, SferaMessages messages) {
    String id = Place.quote(reference.get("SP_ID").text());
    List<XmlElement> named = profiles.stream().filter(one -> sameSegment(reference, one)).toList();
    List<XmlElement> major = ofVersion(named, reference, "SP_VersionMajor");
    List<XmlElement> exact = ofVersion(major, reference, "SP_VersionMinor");
    if (major.isEmpty()) {
      if (needed) {
        throw reference
            .place()
            .error(
                "the journey runs over the segment "
                    + id
                    + (named.isEmpty()
                        ? ", whose SegmentProfile is missing"
                        : ", in a version that is missing"),
                "Name the file with it too, as in --route journey.xml,segments.xml.");
      }
      return null;
    }
    // A minor version is text, in which the longer number is the higher.
    Comparator<XmlElement> byMinor =
        Comparator.<XmlElement>comparingInt(one -> one.text("SP_VersionMinor").length())
            .thenComparing(one -> one.text("SP_VersionMinor"));
    XmlElement profile =
        (exact.isEmpty() ? major : exact)
            .stream().reduce((a, b) -> byMinor.compare(a, b) > 0 ? a : b).orElseThrow();
    if (!profile.text("SP_Status").matches("|Valid")) {
      throw refused(profile, "SP_Status");
    }
    if (exact.isEmpty() && profile.has("SP_VersionMinor")) {
      messages.warn(
          reference,
          "the segment %s is missing in the minor version %s, so %s was taken"
              .formatted(
                  id,
                  Place.quote(reference.text("SP_VersionMinor")),
                  Place.quote(profile.text("SP_VersionMinor"))),
          "Ask the sender for profiles that belong together.");
    }
    return profile;
  }

  /** All of them, if the reference names no such version. */
  static List<XmlElement> ofVersion(List<XmlElement> all, XmlElement reference, String version) {
    return all.stream()
        .filter(one -> !reference.has(version) || one.text(version).equals(reference.text(version)))
        .toList();
  }

  private static InputException refused(XmlElement profile, String status) {
    String id = profile.has("SP_ID") ? " " + Place.quote(profile.text("SP_ID")) : "";
    return profile
        .place()
        .error(
            "the " + profile.name() + id + " has the status " + Place.quote(profile.text(status)),
            "Ask its sender for a valid one.");
  }
}
