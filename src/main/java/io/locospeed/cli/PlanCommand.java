package io.locospeed.cli;

import io.locospeed.files.out.Json;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.out.Summaries;
import io.locospeed.files.out.TraceCsv;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.planning.Economy;
import io.locospeed.planning.FastestRun;
import io.locospeed.planning.Plan;
import io.locospeed.report.EconomyReport;
import io.locospeed.report.Figure;
import io.locospeed.report.PlanReport;
import io.locospeed.report.ThinnedTrace;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code locospeed plan}. */
@Command(
    name = "plan",
    description = "Plan the fastest or the least-energy speed profile for the nominal train.",
    footerHeading = "%nExample:%n",
    footer = "  locospeed plan config/scenarios/irmak-yahsihan.yaml --time 1500")
final class PlanCommand implements Callable<Integer> {
  @Option(names = "--fastest", description = "Find the shortest running time.")
  private boolean fastest;

  @Mixin private TimetableOptions timetable;
  @Mixin private ScenarioOptions scenarioOptions;
  @Mixin private OutputOptions output;

  @Override
  public Integer call() {
    Inputs inputs = new Inputs();
    Scenario scenario = scenarioOptions.load(timetable.after(List.of()), inputs);
    if (fastest ? !timetable.after(List.of()).isEmpty() : scenario.timetable().isEmpty()) {
      throw Source.file("plan")
          .whole()
          .error("it needs one goal", "Give --fastest, --time S or --timetable F.");
    }
    OutputFolder out = output.open(inputs);
    ThinnedTrace plotted = new ThinnedTrace();
    Comfort comfort = scenario.controller().comfort();
    Economy economy =
        fastest
            ? null
            : Economy.of(scenario.journey(), scenario.nominal(), comfort, scenario.timetable())
                .orElse(null);
    Plan plan;
    try (TraceCsv trace = TraceCsv.ofPlan(out.path(OutputFolder.TRACE))) {
      plan =
          economy == null
              ? FastestRun.plan(
                  scenario.journey(), scenario.nominal(), comfort, trace.andThen(plotted))
              : economy.run().drive(trace.andThen(plotted));
    }
    Json summary = Summaries.ofPlan(scenario, plan);
    List<Figure> figures = new ArrayList<>(Figure.ofPlan(plan, scenario.nominal()));
    if (economy != null) {
      EconomyReport.addTo(summary, figures, scenario, economy, plan);
    }
    output.finish(
        out,
        summary,
        PlanReport.html(scenario, plan, economy, figures, plotted, inputs.notices()),
        scenario.name() + "\n" + PlanReport.verdict(plan) + ".",
        TextTable.rows(figures));
    Violation failure = plan.failure();
    if (failure != null) {
      output.problem(failure.message() + ".");
      return ExitStatus.FAILED;
    }
    return ExitStatus.DONE;
  }
}
