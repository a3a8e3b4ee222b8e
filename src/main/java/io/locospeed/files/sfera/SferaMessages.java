package io.locospeed.files.sfera;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.XmlElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The profiles in some SFERA messages (UIC IRS 90940), of version 4.00 or 2.01. */
final class SferaMessages {
  /**
   * One segment of the journey, which starts so far along it. The profile is null if no message has
   * it.
   */
  record Segment(
      XmlElement reference, @Nullable XmlElement profile, double startM, double lengthM) {
    boolean reversed() {
      return reference.text("SP_Direction").equals("Reverse");
    }

    /** The position of a location in this segment. */
    double positionM(Node location) {
      double atM = location.number(Quantity.of("m", 1, 0, lengthM));
      return startM + (reversed() ? lengthM - atM : atM);
    }

    List<XmlElement> all(String pattern) {
      return profile == null ? List.of() : profile.all(pattern);
    }
  }

  private final List<XmlElement> roots = new ArrayList<>();
  private final Inputs inputs;

  SferaMessages(List<Source> sources, Inputs inputs) {
    this.inputs = inputs;
    for (Source source : new LinkedHashSet<>(sources)) {
      XmlElement root = XmlElement.read(source, inputs);
      if (!root.name().startsWith("SFERA_")) {
        throw source
            .whole()
            .error(
                "it is XML, but no SFERA message: its root is " + Place.quote(root.name()),
                root.name().equals("gpx")
                    ? "Make a route from it with 'survey'."
                    : "Give a SFERA message, a table or YAML.");
      }
      for (XmlElement error : root.all("G2B_Error")) {
        String says =
            error.all("AdditionalInfo").stream()
                .min(Comparator.comparing(info -> !info.text("language").equals("en")))
                .map(info -> ": " + Place.printable(info.text("text")).replaceFirst("\\.$", ""))
                .orElse("");
        throw error
            .place()
            .error(
                "the message is an error reply, with the code "
                    + Place.printable(error.text("errorCode"))
                    + says,
                "Ask its sender for the profiles again.");
      }
      roots.add(root);
    }
  }

  Source source() {
    return roots.get(0).place().source();
  }

  List<XmlElement> all(String pattern) {
    return roots.stream().flatMap(root -> root.all(pattern).stream()).toList();
  }

  /** The one of a kind of profile. Of several, the last is the newest. */
  XmlElement profile(String name, String status) {
    List<XmlElement> found = all(name);
    if (found.isEmpty()) {
      throw source()
          .whole()
          .error("it has no " + name, "Name the file with that too, after a comma.");
    }
    if (found.size() > 1) {
      inputs.notice(
          found.get(found.size() - 1).place(),
          "warning: of " + found.size() + " " + name + "s this last one was taken.");
    }
    return valid(found.get(found.size() - 1), status);
  }

  private static XmlElement valid(XmlElement profile, String status) {
    if (profile.has(status) && !profile.text(status).matches("Valid|Update|Overwrite")) {
      String id = profile.has("SP_ID") ? " " + Place.quote(profile.text("SP_ID")) : "";
      throw profile
          .place()
          .error(
              "the " + profile.name() + id + " has the status " + Place.quote(profile.text(status)),
              "Ask its sender for a valid one.");
    }
    return profile;
  }

  /** In the order of travel. The flag is whether each must have its profile. */
  List<Segment> segments(boolean whole) {
    XmlElement journey = profile("JourneyProfile", "JP_Status");
    List<XmlElement> profiles = all("SegmentProfile");
    List<Segment> segments = new ArrayList<>();
    double startM = 0;
    for (XmlElement reference : journey.all("SegmentProfile(Reference|List)")) {
      List<XmlElement> named =
          profiles.stream()
              .filter(one -> one.text("SP_ID").equals(reference.get("SP_ID").text()))
              .toList();
      XmlElement profile =
          named.stream()
              .filter(
                  one ->
                      !reference.has("SP_VersionMajor")
                          || one.text("SP_VersionMajor").equals(reference.text("SP_VersionMajor")))
              .reduce((older, newer) -> newer)
              .orElse(null);
      if (profile == null && whole) {
        throw reference
            .place()
            .error(
                "the journey runs over the segment "
                    + Place.quote(reference.text("SP_ID"))
                    + (named.isEmpty()
                        ? ", whose SegmentProfile is missing"
                        : ", in a version that is missing"),
                "Name the file with it too, as in --route journey.xml,segments.xml.");
      }
      double lengthM =
          profile == null
              ? 0
              : valid(profile, "SP_Status").get("SP_Length").number(Quantity.of("m", 1, 0, 2e6));
      segments.add(new Segment(reference, profile, startM, lengthM));
      startM += lengthM;
    }
    if (segments.isEmpty()) {
      throw journey
          .place()
          .error("the JourneyProfile has no segments", "Ask its sender for a whole one.");
    }
    return segments;
  }

  /** Tells the user what the journey and its segments hold that nothing was made of. */
  void noteUnused() {
    List<String> names =
        all("JourneyProfile|SegmentProfile").stream()
            .flatMap(XmlElement::unseen)
            .filter(name -> !name.matches("SP_Zone|.*Company|.*StartDate|Additional.*Number"))
            .distinct()
            .sorted()
            .toList();
    if (!names.isEmpty()) {
      inputs.notice(
          source().whole(), "these parts are not used: " + String.join(", ", names) + ".");
    }
  }
}
