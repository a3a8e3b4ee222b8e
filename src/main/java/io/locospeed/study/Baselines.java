package io.locospeed.study;

import io.locospeed.physics.Units;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.Metric;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import java.util.List;

/**
 * What the same train uses without a plan: in the minimum running time, and at the top speed that
 * takes as long.
 */
public final class Baselines {
  private static final int BISECTIONS = 12;

  private Baselines() {}

  public static List<Metric> of(Scenario scenario, RunResult run) {
    // A run with no timetable would keep none of the booked departures, so it is no measure for a
    // service.
    if (!run.completed() || scenario.journey().timetable().hasClock()) {
      return List.of();
    }
    RunResult fastest = capped(scenario, Double.POSITIVE_INFINITY);
    RunResult level = fastest;
    double low = 0.5 * run.distanceM() / run.runningTimeS();
    double high = fastest.maxSpeedMps() + 1;
    for (int i = 0; i < BISECTIONS && fastest.runningTimeS() < run.runningTimeS(); i++) {
      RunResult tried = capped(scenario, (low + high) / 2);
      if (!tried.completed() || tried.runningTimeS() > run.runningTimeS()) {
        low = (low + high) / 2;
      } else {
        high = (low + high) / 2;
        level = tried;
      }
    }
    if (!fastest.completed()) {
      return List.of();
    }
    return List.of(
        new Metric("flat_out_time_s", "Minimum running time", fastest.runningTimeS(), 1, "s"),
        new Metric(
            "flat_out_energy_net_kwh",
            "In the minimum time, net",
            kwh(fastest, scenario),
            1,
            "kWh"),
        new Metric(
            "capped_speed_kmh",
            "Capped for the same time",
            level.maxSpeedMps() / Units.KMH,
            1,
            "km/h"),
        new Metric("capped_energy_net_kwh", "Capped, net", kwh(level, scenario), 1, "kWh"));
  }

  private static double kwh(RunResult run, Scenario scenario) {
    return run.energy().netKwh(scenario.actual().drive());
  }

  private static RunResult capped(Scenario scenario, double topMps) {
    Route route = scenario.journey().route();
    Journey journey =
        new Journey(
            route.withRestrictions(List.of(new Section(route.startM(), route.endM(), topMps))),
            scenario.journey().stops());
    return Simulation.run(scenario.untimed(journey), sample -> {});
  }
}
