package io.locospeed.route;

import io.locospeed.physics.Numbers;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line in its own coordinate, for trains in either direction. Each list is in rising order.
 *
 * @param limits in m/s; they cover the line with no gap, and so give its extent
 * @param gradients as rise over run towards higher positions; level where there is none
 * @param tunnels with their cross-section in m²
 * @param restrictions further limits in m/s, such as turnouts; they may overlap and be in any order
 * @param zones they too may overlap and be in any order
 * @param geometry null where the route is not placed on the earth
 * @param limitsDown the limits towards lower positions, where they differ; else none
 */
public record Route(
    String name,
    List<Stop> stops,
    List<Section> limits,
    List<Section> gradients,
    List<Curve> curves,
    List<Section> tunnels,
    List<Section> restrictions,
    List<Signal> signals,
    List<Section> neutralSections,
    @Nullable Geometry geometry,
    List<Section> limitsDown,
    KmPosts posts,
    List<Zone> zones) {
  public Route {
    stops = List.copyOf(stops);
    limits = List.copyOf(limits);
    limitsDown = List.copyOf(limitsDown);
    gradients = List.copyOf(gradients);
    curves = List.copyOf(curves);
    tunnels = List.copyOf(tunnels);
    restrictions = List.copyOf(restrictions);
    signals = List.copyOf(signals);
    zones = List.copyOf(zones);
    neutralSections = List.copyOf(neutralSections);
    Numbers.require(stops.size() >= 2, "a route needs two stops");
    Numbers.require(!limits.isEmpty(), "a route needs a speed limit");
    for (int i = 1; i < stops.size(); i++) {
      Numbers.require(stops.get(i - 1).positionM() < stops.get(i).positionM(), "stops must rise");
    }
    for (int i = 0; i < limits.size(); i++) {
      Numbers.require(limits.get(i).value() > 0, "a speed limit must be above zero");
      Numbers.require(
          i == 0 || limits.get(i - 1).toM() == limits.get(i).fromM(), "limits must join up");
    }
    for (List<Section> sections : List.of(gradients, tunnels, neutralSections)) {
      for (int i = 1; i < sections.size(); i++) {
        Numbers.require(
            sections.get(i - 1).toM() <= sections.get(i).fromM(), "sections cannot overlap");
      }
    }
  }

  /** A straight, open line with no signals. */
  public static Route of(
      String name, List<Stop> stops, List<Section> limits, List<Section> gradients) {
    return new Route(
        name,
        stops,
        limits,
        gradients,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        null,
        List.of(),
        KmPosts.PLAIN,
        List.of());
  }

  public List<Section> limits(Direction direction) {
    return direction == Direction.DOWN && !limitsDown.isEmpty() ? limitsDown : limits;
  }

  public double startM() {
    return limits.get(0).fromM();
  }

  public double endM() {
    return limits.get(limits.size() - 1).toM();
  }

  /** Whether a signal stands there, facing either way. */
  public boolean hasSignalAt(double positionM) {
    return signals.stream().anyMatch(signal -> signal.isAt(positionM));
  }

  public Route withRestrictions(List<Section> more) {
    List<Section> all = Stream.concat(restrictions.stream(), more.stream()).toList();
    return new Route(
        name,
        stops,
        limits,
        gradients,
        curves,
        tunnels,
        all,
        signals,
        neutralSections,
        geometry,
        limitsDown,
        posts,
        zones);
  }

  public Route withZones(List<Zone> others) {
    return new Route(
        name,
        stops,
        limits,
        gradients,
        curves,
        tunnels,
        restrictions,
        signals,
        neutralSections,
        geometry,
        limitsDown,
        posts,
        others);
  }

  public Route withGradients(List<Section> others) {
    return new Route(
        name,
        stops,
        limits,
        others,
        curves,
        tunnels,
        restrictions,
        signals,
        neutralSections,
        geometry,
        limitsDown,
        posts,
        zones);
  }

  public Route withGeometry(Geometry other) {
    return new Route(
        name,
        stops,
        limits,
        gradients,
        curves,
        tunnels,
        restrictions,
        signals,
        neutralSections,
        other,
        limitsDown,
        posts,
        zones);
  }

  Route withoutSignals() {
    return new Route(
        name,
        stops,
        limits,
        gradients,
        curves,
        tunnels,
        restrictions,
        List.of(),
        neutralSections,
        geometry,
        limitsDown,
        posts,
        zones);
  }
}
