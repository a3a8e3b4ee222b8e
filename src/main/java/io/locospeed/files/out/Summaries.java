package io.locospeed.files.out;

import io.locospeed.physics.Units;
import io.locospeed.planning.Plan;
import io.locospeed.rollingstock.Energy;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.StationTimes;
import io.locospeed.route.Stop;
import io.locospeed.route.Timetable;
import io.locospeed.route.TimingPoint;
import io.locospeed.route.Violation;
import io.locospeed.runtime.ControlResult;
import io.locospeed.runtime.Latencies;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.Metric;
import io.locospeed.scoring.RunResult;
import io.locospeed.train.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The content of summary.json. */
public final class Summaries {
  private static final int FORMAT_VERSION = 1;

  private Summaries() {}

  /** The start of any command's summary. */
  public static Json start() {
    return new Json().put("format_version", FORMAT_VERSION);
  }

  public static Json ofRun(Scenario scenario, RunResult run) {
    Json json =
        start()
            .put("scenario", scenario.name())
            .put("controller", scenario.controller().type().label())
            .put("completed", run.completed())
            .put("violations", violations(run.violations()))
            .put("warnings", details(run.warnings()));

    withTimes(json, scenario.journey(), run.times());
    return with(json, figures(run, scenario.actual()))
        .put(
            "stops",
            run.arrivals().stream()
                .map(a -> stop(a.stop(), a.timeS()).put("error_m", a.errorM(), 3))
                .toList());
  }

  /** Adds the booked and the actual times, if there are any. The first entry is the origin's. */
  public static Json withTimes(Json summary, Journey journey, List<StationTimes.Entry> times) {
    Timetable timetable = journey.timetable();
    if (timetable.hasClock() && !times.isEmpty()) {
      summary
          .put("first_departure", timetable.text(0))
          .put("left_origin_s", times.get(0).leftS(), 2);
    }
    return times.isEmpty()
        ? summary
        : summary.put(
            "timing_points",
            times.stream().skip(1).map(entry -> timingPoint(entry, journey)).toList());
  }

  private static Json timingPoint(StationTimes.Entry entry, Journey journey) {
    TimingPoint point = entry.booked();
    Json json =
        new Json()
            .put("position_m", point.positionM(), 3)
            .put("earliest_s", point.earliestS(), 2)
            .put("latest_s", point.latestS(), 2)
            .put("reached_s", entry.reachedS(), 2)
            .put("late_s", entry.lateS(), 2);
    return !journey.timetable().hasClock()
        ? json
        : json.put("name", point.name())
            .put("km_post", journey.route().posts().text(point.positionM()))
            .put("stops", point.isStop())
            .put("binding", point.binding())
            .put("departure_s", point.leaveS() > 0 ? point.leaveS() : Double.NaN, 2)
            .put("left_s", entry.leftS(), 2);
  }

  /** A run's numbers, under their keys. */
  public static List<Metric> figures(RunResult run, Train actual) {
    List<Metric> figures =
        new ArrayList<>(
            List.of(
                figure("running_time_s", run.runningTimeS(), 2),
                figure("distance_m", run.distanceM(), 3),
                figure("max_speed_kmh", run.maxSpeedMps() / Units.KMH, 4),
                figure("max_overspeed_kmh", run.maxOverspeedMps() / Units.KMH, 4),
                figure("max_tracking_error_kmh", run.maxTrackingErrorMps() / Units.KMH, 4),
                figure("max_jerk_mps3", run.maxJerkMps3(), 4),
                figure("stop_error_m", run.stopErrorM(), 3),
                figure("max_roll_back_m", run.maxRollBackM(), 3),
                figure("force_limited_s", run.forceLimitedS(), 1),
                figure("supervision_interventions", run.interventions(), 0)));
    figures.addAll(run.metrics());
    figures.addAll(energies(run.energy(), actual));
    return figures;
  }

  private static Metric figure(String key, double value, int places) {
    return new Metric(key, key, value, places, "");
  }

  private static Json with(Json json, List<Metric> figures) {
    figures.forEach(figure -> json.put(figure.key(), figure.value(), figure.places()));
    return json;
  }

  public static Json ofPlan(Scenario scenario, Plan plan) {
    Json json =
        start()
            .put("scenario", scenario.name())
            .put("completed", plan.failure() == null)
            .put("violations", violations(Stream.ofNullable(plan.failure()).toList()))
            .put("running_time_s", plan.runningTimeS(), 2)
            .put("distance_m", plan.distanceM(), 3)
            .put("max_speed_kmh", plan.maxSpeedMps() / Units.KMH, 4);
    List<Stop> stops = scenario.journey().stops();
    return with(json, energies(plan.energy(), scenario.nominal()))
        .put(
            "stops",
            IntStream.range(0, plan.arrivalsS().size())
                .mapToObj(i -> stop(stops.get(i + 1), plan.arrivalsS().get(i)))
                .toList());
  }

  public static Json ofControl(String unit, ControlResult result, boolean recorded) {
    Json rejected = new Json();
    result.rejected().forEach(rejected::put);
    return start()
        .put("unit", unit)
        .put("duration_s", result.durationS(), 2)
        .put("cycles", result.cycles())
        .put("missed_deadlines", result.missedDeadlines())
        .put("rejected_messages", result.rejectedMessages())
        .put("rejected", rejected)
        .put("faults", result.faults())
        .put("limits_not_met", result.limitsNotMet())
        .put("violations", violations(result.firstFaults()))
        .put("warnings", details(result.warnings()))
        .put("reconnects", result.link().reconnects())
        .put("link_silences", result.link().silences())
        .put("link_problems", result.link().problems())
        .put("demands_confirmed", result.link().demandsConfirmed())
        .put("recording_complete", recorded)
        .put("wake_lateness_ms", percentiles(result.lateness()))
        .put("step_time_ms", percentiles(result.stepTime()))
        .put("state_to_demand_ms", percentiles(result.latency()));
  }

  private static List<String> details(List<Warning> warnings) {
    return warnings.stream().map(Warning::detail).toList();
  }

  private static Json percentiles(Latencies latencies) {
    return new Json()
        .put("p50", latencies.millis(50), 4)
        .put("p90", latencies.millis(90), 4)
        .put("p99", latencies.millis(99), 4)
        .put("p999", latencies.millis(99.9), 4)
        .put("max", latencies.millis(100), 4);
  }

  private static List<Metric> energies(Energy energy, Train train) {
    return Stream.of(
            Stream.of(
                figure("energy_traction_kwh", energy.tractionJ / Units.KWH, 4),
                figure("energy_regen_kwh", energy.regeneratedJ(train) / Units.KWH, 4),
                figure("energy_net_kwh", energy.netKwh(train.drive()), 4)),
            Stream.of(figure("energy_auxiliary_kwh", energy.auxiliaryJ / Units.KWH, 4))
                .filter(metric -> train.equipment().auxiliaryW() > 0),
            Stream.of(figure("energy_dynamic_brake_kwh", energy.dynamicBrakeJ / Units.KWH, 4))
                .filter(metric -> !train.equipment().electric()),
            Stream.of(figure("fuel_l", energy.fuelL, 3))
                .filter(metric -> train.equipment().fuel() != null))
        .flatMap(some -> some)
        .toList();
  }

  private static Json stop(Stop stop, double arrivalS) {
    return new Json()
        .put("name", stop.name())
        .put("position_m", stop.positionM(), 3)
        .put("arrival_s", arrivalS, 2);
  }

  private static List<Json> violations(List<Violation> violations) {
    return violations.stream()
        .map(
            violation ->
                new Json()
                    .put("kind", violation.kind().label())
                    .put("position_m", violation.positionM(), 1)
                    .put("t_s", violation.timeS(), 2)
                    .put("message", violation.message()))
        .toList();
  }
}
