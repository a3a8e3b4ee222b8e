package io.locospeed.report;

import io.locospeed.files.text.Notice;
import io.locospeed.planning.Economy;
import io.locospeed.planning.Plan;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report of a planned journey. */
public final class PlanReport {
  private PlanReport() {}

  public static String verdict(Plan plan) {
    Violation failure = plan.failure();
    return failure == null
        ? "The journey can be made"
        : failure.kind() == Violation.Kind.OFF_TIME
            ? "The time cannot be met"
            : "The journey cannot be made";
  }

  public static String html(
      Scenario scenario,
      Plan plan,
      @Nullable Economy economy,
      List<Figure> figures,
      ThinnedTrace trace,
      List<Notice> notices) {
    Train train = scenario.nominal();
    List<String> names = List.of("Plan");
    Page page =
        new Page(
            scenario.name(),
            (economy == null ? "Fastest run · " : "Least-energy run · ") + train.name());
    page.verdict(
        plan.failure() == null,
        verdict(plan),
        Stream.ofNullable(plan.failure()).map(Violation::message).toList(),
        Page.doubts(notices));
    page.tiles(figures);
    if (economy != null) {
      TimetableReport.addTo(page, scenario.journey(), economy.run().times(), trace, 0);
      EconomyReport.addTo(page, scenario, economy, plan);
    }
    Comfort comfort = scenario.controller().comfort().and(train.limits());
    JourneyPlots.add(page, scenario.journey(), train, names, List.of(trace), comfort, false);
    page.section("Where the energy goes", EnergyBars.of(names, List.of(plan.energy()), train));
    List<List<String>> stops = new ArrayList<>(List.of(List.of("Stop", "Arrival")));
    for (int i = 0; i < plan.arrivalsS().size(); i++) {
      String label = scenario.journey().stops().get(i + 1).label();
      stops.add(List.of(label, scenario.journey().timetable().text(plan.arrivalsS().get(i))));
    }
    page.section("Stops", Html.table(stops));

    page.section(
        "Inputs",
        Html.tag(
            "div.columns",
            InputTables.trains(List.of("Train"), List.of(train)),
            Html.table(Figure.sideBySide(names, List.of(InputTables.comfort(comfort))))),
        Html.bullets(Notice.lines(notices)));
    return page.html();
  }
}
