package io.locospeed.planning;

import io.locospeed.rollingstock.Energy;
import io.locospeed.route.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a planned journey.
 *
 * @param runningTimeS dwell times included
 * @param arrivalsS when each stop after the origin is reached
 * @param failure why the journey ends early, or null if it can be made
 */
public record Plan(
    double runningTimeS,
    double distanceM,
    double maxSpeedMps,
    Energy energy,
    List<Double> arrivalsS,
    @Nullable Violation failure) {
  public Plan {
    arrivalsS = List.copyOf(arrivalsS);
  }
}
