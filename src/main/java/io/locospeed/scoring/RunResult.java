package io.locospeed.scoring;

import io.locospeed.rollingstock.Energy;
import io.locospeed.route.StationTimes;
import io.locospeed.route.Stop;
import io.locospeed.route.Violation;
import io.locospeed.train.Warning;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A run's figures, all from the plant's truth.
 *
 * @param completed whether the train came to rest at its destination
 * @param warnings what the controller found wrong with its inputs
 * @param runningTimeS dwell times included
 * @param maxAccelMps2 above 1 km/h
 * @param maxDecelMps2 above 1 km/h, and positive
 * @param maxJerkMps3 over 0.1 s, above 1 km/h
 * @param forceLimitedS the time spent at the traction envelope
 * @param interventions how often the controller's supervision applied the brake
 * @param metrics of the parts of the plant that are options
 * @param times of the origin and each timing point; none without a timetable
 */
public record RunResult(
    boolean completed,
    List<Violation> violations,
    List<Warning> warnings,
    List<Arrival> arrivals,
    double runningTimeS,
    double distanceM,
    double maxSpeedMps,
    double maxOverspeedMps,
    double maxTrackingErrorMps,
    double maxAccelMps2,
    double maxDecelMps2,
    double maxJerkMps3,
    double maxRollBackM,
    double forceLimitedS,
    int interventions,
    Energy energy,
    List<Metric> metrics,
    List<StationTimes.Entry> times) {

  /** A stop that was made or overrun. An error above zero is an overrun. */
  public record Arrival(Stop stop, double timeS, double errorM) {}

  public RunResult {
    violations = List.copyOf(violations);
    arrivals = List.copyOf(arrivals);
  }

  /** The same run, with more figures. */
  public RunResult with(List<Metric> more) {
    return with(more, List.of());
  }

  public RunResult with(Violation another) {
    return with(List.of(), List.of(another));
  }

  private RunResult with(List<Metric> more, List<Violation> others) {
    return new RunResult(
        completed,
        Stream.concat(violations.stream(), others.stream()).toList(),
        warnings,
        arrivals,
        runningTimeS,
        distanceM,
        maxSpeedMps,
        maxOverspeedMps,
        maxTrackingErrorMps,
        maxAccelMps2,
        maxDecelMps2,
        maxJerkMps3,
        maxRollBackM,
        forceLimitedS,
        interventions,
        energy,
        Stream.concat(metrics.stream(), more.stream()).toList(),
        times);
  }

  public boolean passed() {
    return completed && violations.isEmpty();
  }

  /** The error of the worst stop, with its sign; NaN if none was made. */
  public double stopErrorM() {
    return arrivals.stream()
        .map(Arrival::errorM)
        .max(Comparator.comparingDouble(Math::abs))
        .orElse(Double.NaN);
  }
}
