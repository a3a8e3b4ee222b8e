package io.locospeed.files.sfera;

import io.locospeed.files.draft.RouteDraft.Stretch;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.XmlElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One segment of the journey, which turns its own locations into positions along the journey.
 *
 * @param reference what the journey says of it
 * @param calls its TimingPointConstraints
 * @param profile null if no message has it
 * @param revision higher for a reference that a later update brought
 */
record Segment(
    XmlElement reference,
    List<XmlElement> calls,
    @Nullable XmlElement profile,
    double startM,
    double lengthM,
    int revision) {
  /** A limit at a single point still has to be obeyed there. */
  static final double SHORTEST_M = 1;

  String label() {
    return Place.quote(reference.text("SP_ID"));
  }

  boolean reversed() {
    return reference.text("SP_Direction").equals("Reverse");
  }

  double endM() {
    return startM + lengthM;
  }

  /** In its profile. */
  List<XmlElement> all(String pattern) {
    return all(pattern, element -> true);
  }

  List<XmlElement> all(String pattern, Predicate<XmlElement> wanted) {
    return profile == null ? List.of() : profile.all(pattern, wanted);
  }

  /** Whether a signal or the like speaks to this train. */
  boolean faces(XmlElement element) {
    String direction = element.text("directionOfApplicationOnSP");
    return direction.equals("Both") || direction.equals("Reverse") == reversed();
  }

  double positionM(XmlElement element) {
    return positionM(locationM(element, "location"));
  }

  private double positionM(double locationM) {
    return startM + (reversed() ? lengthM - locationM : locationM);
  }

  private double locationM(XmlElement element, String attribute) {
    return element.get(attribute).number(Quantity.of("m", 1, 0, lengthM));
  }

  /**
   * This segment's part of an area, which leaves out the ends that lie in other segments. The flag
   * is whether the area is described from the segment's far end towards location zero.
   */
  Optional<Stretch> area(XmlElement area, boolean falling, double value) {
    String ends = area.text("startEndQualifier");
    boolean starts = area.has("startLocation") && !ends.matches("Ends|WholeSP");
    boolean stops = area.has("endLocation") && !ends.matches("Starts|WholeSP");
    double fromM = positionM(starts ? locationM(area, "startLocation") : falling ? lengthM : 0);
    double toM = positionM(stops ? locationM(area, "endLocation") : falling ? 0 : lengthM);
    if (fromM == toM) {
      return starts && stops
          ? Optional.of(new Stretch(area.place(), fromM, fromM + SHORTEST_M, value))
          : Optional.empty();
    }
    return Optional.of(
        new Stretch(area.place(), Math.min(fromM, toM), Math.max(fromM, toM), value));
  }

  /** Each value holds to the next location. A change at location 0 replaces the start's value. */
  List<Stretch> steps(List<XmlElement> steps, ToDoubleFunction<XmlElement> value) {
    TreeMap<Double, XmlElement> byLocation = new TreeMap<>();
    steps.forEach(
        step ->
            byLocation.put(step.name().endsWith("Start") ? 0 : locationM(step, "location"), step));
    List<Stretch> stretches = new ArrayList<>();
    byLocation
        .headMap(lengthM)
        .forEach(
            (atM, step) -> {
              double fromM = positionM(atM);
              double toM =
                  positionM(Objects.requireNonNullElse(byLocation.higherKey(atM), lengthM));
              stretches.add(
                  new Stretch(
                      step.place(),
                      Math.min(fromM, toM),
                      Math.max(fromM, toM),
                      value.applyAsDouble(step)));
            });
    stretches.sort(Comparator.comparingDouble(Stretch::fromM));
    return stretches;
  }
}
