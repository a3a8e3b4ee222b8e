package io.locospeed.report;

import io.locospeed.files.out.Json;
import io.locospeed.files.out.Summaries;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.planning.Economy;
import io.locospeed.planning.Plan;
import io.locospeed.route.Direction;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.scenario.Scenario;
import java.util.List;
import java.util.stream.IntStream;

/** What a least-energy plan adds to a summary and a report. */
public final class EconomyReport {
  private EconomyReport() {}

  public static void addTo(
      Json summary, List<Figure> figures, Scenario scenario, Economy economy, Plan plan) {
    double fastestKwh = kwh(economy.fastest(), scenario);
    Summaries.withTimes(
        summary
            .put("fastest_time_s", economy.fastest().runningTimeS(), 2)
            .put("flat_out_energy_net_kwh", fastestKwh, 4),
        scenario.journey(),
        economy.run().times());
    figures.add(
        new Figure(
            "Fastest possible", Numbers.format("%,.1f s", economy.fastest().runningTimeS())));
    figures.add(
        new Figure(
            "Saved against minimum time",
            Numbers.format("%,.1f kWh", fastestKwh - kwh(plan, scenario))));
  }

  private static double kwh(Plan plan, Scenario scenario) {
    return plan.energy().netKwh(scenario.nominal().drive());
  }

  static void addTo(Page page, Scenario scenario, Economy economy, Plan plan) {
    PlannedTrajectory trajectory = economy.run().trajectory();
    Direction direction = scenario.journey().direction();
    List<Integer> nodes =
        IntStream.range(0, trajectory.size())
            .mapToObj(i -> direction == Direction.UP ? i : trajectory.size() - 1 - i)
            .toList();
    XyPlot phases = new XyPlot("Position, km", "km/h");
    List<Phase> shown = List.of(Phase.HOLD, Phase.POWER, Phase.COAST, Phase.BRAKE);
    for (Phase phase : shown) {
      phases.curve(
          phase.label(),
          shown.indexOf(phase),
          "area",
          nodes,
          i -> direction.positionM(trajectory.node(i).travelM()) / Units.KM,
          i ->
              trajectory.node(i).phase() == phase
                      || trajectory.node(Math.max(0, i - 1)).phase() == phase
                  ? trajectory.node(i).speedMps() / Units.KMH
                  : Double.NaN);
    }
    page.section("Phases", page.plot(phases.json()));
    XyPlot curve =
        new XyPlot("Running time, s", "Net energy, kWh")
            .curve(
                "Least energy, with no timing point on the way",
                0,
                "line",
                economy.others(),
                Plan::runningTimeS,
                other -> kwh(other, scenario))
            .curve(
                "This plan",
                3,
                "dots",
                List.of(plan),
                Plan::runningTimeS,
                other -> kwh(other, scenario));
    page.section("Energy against running time", page.plot(curve.json()));
  }
}
