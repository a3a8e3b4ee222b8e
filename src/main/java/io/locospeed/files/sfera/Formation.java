package io.locospeed.files.sfera;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.XmlElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The train that a journey is issued for, from one position on.
 *
 * @param parts the journey's reference, whose values count first, and then the features that it
 *     refers to; either may be missing
 */
record Formation(double fromM, List<XmlElement> parts) {
  /** In the order of travel. If the journey names no train, a lone one in the messages is meant. */
  static List<Formation> along(List<Segment> segments, SferaMessages messages) {
    List<XmlElement> trains = messages.all("TrainCharacteristics");
    List<Formation> formations = new ArrayList<>();
    for (Segment segment : segments) {
      for (XmlElement reference : segment.reference().all("TrainCharacteristicsRef")) {
        double fromM =
            reference.has("location")
                ? segment.positionM(reference)
                : reference.all("TimingPointZoneReference").stream()
                    .flatMap(zone -> Call.points(zone, segment, segments).stream())
                    .mapToDouble(point -> point.segment().positionM(point.element()))
                    .min()
                    .orElse(segment.startM());
        formations.add(of(fromM, reference, trains));
      }
    }
    formations.sort(Comparator.comparingDouble(Formation::fromM));
    return formations.isEmpty() && trains.size() == 1
        ? List.of(new Formation(0, trains.get(0).all("TC_Features")))
        : formations;
  }

  static Formation of(double fromM, XmlElement reference, List<XmlElement> trains) {
    return new Formation(
        fromM,
        Stream.concat(
                Stream.of(reference),
                named(reference, trains).stream().flatMap(one -> one.all("TC_Features").stream()))
            .toList());
  }

  /** The TrainCharacteristics that a reference means. Its id is unique only for its owner. */
  static Optional<XmlElement> named(XmlElement reference, List<XmlElement> trains) {
    String owner = "TC_RU_ID|.*KeeperShortNameVKM";
    String wanted = Values.text(reference, owner);
    List<XmlElement> major =
        SferaJourney.ofVersion(
            trains.stream()
                .filter(one -> one.text("TC_ID").equals(reference.text("TC_ID")))
                .filter(one -> List.of("", wanted).contains(Values.text(one, owner)))
                .toList(),
            reference,
            "TC_VersionMajor");
    List<XmlElement> exact = SferaJourney.ofVersion(major, reference, "TC_VersionMinor");
    return (exact.isEmpty() ? major : exact).stream().reduce((older, newer) -> newer);
  }

  boolean lacksFeatures() {
    return parts.size() == 1 && parts.get(0).name().equals("TrainCharacteristicsRef");
  }

  Optional<Node> find(String attribute) {
    return parts.stream()
        .filter(part -> part.has(attribute))
        .findFirst()
        .map(part -> part.get(attribute));
  }

  /** Empty if it is not known. */
  String text(String attribute) {
    return find(attribute).map(Node::text).orElse("");
  }

  /** That of the train or of its slowest wagon; infinite if neither is known. */
  double maxSpeedMps() {
    return Stream.concat(
            find("trainMaxSpeed").stream(),
            parts.stream()
                .flatMap(part -> part.all(".*WagonMaxSpeed").stream())
                .map(wagon -> Node.scalar(wagon.name(), wagon.place(), wagon.text())))
        .mapToDouble(speed -> speed.number(Quantities.SPEED))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
