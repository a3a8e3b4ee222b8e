package io.locospeed.plant;

import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * The weather, the rail and the state of the equipment, which the controller is never told.
 *
 * @param windMps along the track; a head wind is above zero
 * @param railAdhesion the peak coefficient outside the patches, for a train whose wheels are
 *     modelled
 * @param patches wet or leafy rail with its peak coefficient, in the route's own coordinate
 * @param gradientError how far each stretch's gradient is from the route's, up or down
 */
public record Conditions(
    double windMps,
    double railAdhesion,
    List<Section> patches,
    double gradientError,
    ActuatorErrors actuators,
    List<Call> calls,
    List<Failure> failures) {
  /** Assumed for clean, dry rail. */
  public static final double DRY_RAIL = 0.45;

  public static final Conditions FAIR = new Conditions(0, DRY_RAIL, List.of());

  /** Assumed: a survey's error stays the same for this far. */
  private static final double SURVEYED_M = 500;

  public Conditions {
    patches = List.copyOf(patches);
  }

  /** With a true map, and equipment that does as it is asked. */
  public Conditions(double windMps, double railAdhesion, List<Section> patches) {
    this(windMps, railAdhesion, patches, 0, ActuatorErrors.NONE, List.of(), List.of());
  }

  /** The journey on the gradients that the line really has. */
  Journey actual(Journey mapped, long seed) {
    if (gradientError == 0 || mapped.isOpen()) {
      return mapped;
    }
    Route route = mapped.route();
    SplitMix64 random = new SplitMix64(~seed);
    NavigableMap<Double, Double> changes = new TreeMap<>();
    List<Section> parts = new ArrayList<>(route.gradients());
    for (double atM = route.startM(); atM < route.endM(); atM += SURVEYED_M) {
      double toM = Math.min(atM + SURVEYED_M, route.endM());
      parts.add(new Section(atM, toM, random.nextBoolean() ? gradientError : -gradientError));
    }
    for (Section part : parts) {
      changes.merge(part.fromM() + 0.0, part.value(), Double::sum);
      changes.merge(part.toM() + 0.0, -part.value(), Double::sum);
    }
    List<Section> gradients = new ArrayList<>();
    double gradient = 0;
    for (Map.Entry<Double, Double> change : changes.headMap(changes.lastKey()).entrySet()) {
      gradient += change.getValue();
      gradients.add(
          new Section(change.getKey(), changes.ceilingKey(Math.nextUp(change.getKey())), gradient));
    }
    return new Journey(route.withGradients(gradients), mapped.stops());
  }
}
