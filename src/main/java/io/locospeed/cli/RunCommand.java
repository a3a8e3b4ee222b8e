package io.locospeed.cli;

import io.locospeed.cab.CabServer;
import io.locospeed.cab.PacedRun;
import io.locospeed.calc.LoadCheck;
import io.locospeed.control.Controller;
import io.locospeed.control.ControllerType;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.Setting;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.out.RecordingFile;
import io.locospeed.files.out.Summaries;
import io.locospeed.files.out.TraceColumn;
import io.locospeed.files.out.TraceCsv;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.report.RunReport;
import io.locospeed.report.ThinnedTrace;
import io.locospeed.report.TimetableReport;
import io.locospeed.route.StationTimes;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.study.Baselines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code locospeed run}. */
@Command(
    name = "run",
    description = "Drive the train model in closed loop, as fast as it can go.",
    footerHeading = "%nExample:%n",
    footer = "  locospeed run config/scenarios/yahsihan-kirikkale-max.yaml --compare")
final class RunCommand implements Callable<Integer> {
  private static final String ASSUMED_REACTION_S = "2";

  private static final double LATE_DEPARTURE_S = 15;

  @Mixin private ScenarioOptions scenarioOptions;
  @Mixin private ControllerOptions controllerOptions;
  @Mixin private LawOptions law;

  @Option(
      names = "--compare",
      description =
          "Run the other controller too, or ours beside your law. It does not set the exit status.")
  private boolean compare;

  @Option(names = "--record", description = "Also write recording.csv, for 'replay --mode verify'.")
  private boolean record;

  @Option(
      names = "--advisory",
      description = "The controller only advises, and a driver model drives.")
  private boolean advisory;

  @Option(
      names = "--pace",
      paramLabel = "X",
      description = "With --ui: run this many times as fast as real time; 1 by default.")
  private @Nullable String pace;

  @Mixin private InternalsOption internals;
  @Mixin private CabOptions display;
  @Mixin private TimetableOptions timetable;
  @Mixin private OutputOptions output;

  @Override
  @SuppressWarnings("try") // The law only has to be ended.
  public Integer call() {
    try (LawOptions unused = law) {
      return run();
    }
  }

  private int run() {
    if (pace != null && !display.wanted()) {
      throw Source.file("--pace")
          .whole()
          .error("without --ui a run goes as fast as it can", "Add --ui.");
    }
    Inputs inputs = new Inputs();
    List<Setting> settings = timetable.after(controllerOptions.settings());
    Scenario scenario = scenarioOptions.load(settings, inputs);
    if (advisory && !scenario.advised()) {
      ScenarioOptions.add(settings, "--advisory", "driver.reaction_s", ASSUMED_REACTION_S);
      scenario = scenarioOptions.load(settings, inputs);
    }
    LoadCheck.of(scenario.nominal(), scenario.journey())
        .ifPresent(
            load ->
                inputs.add(
                    load.assumed() ? Notice.note(load.text()) : Notice.warning(load.text())));
    if (!display.wanted()) {
      law.requireDriving(scenario);
    }
    law.load(inputs, internals.wanted());
    Scenario other =
        law.given()
            ? scenario
            : scenario.withController(
                scenario.controller().type() == ControllerType.PAPER
                    ? ControllerType.DEFAULT
                    : ControllerType.PAPER);
    scenario = scenario.withLaw(law.guarded(false));
    String otherTrace = "trace-" + other.controller().name() + ".csv";
    OutputFolder out = output.open(inputs, otherTrace, RecordingFile.NAME);

    RunReport.Entry run;
    ScenarioRequest request = scenarioOptions.request(settings);
    try (RecordingFile recording =
            record
                ? new RecordingFile(
                    out.path(RecordingFile.NAME), request, scenario.controller().law(), inputs)
                : null;
        CabServer server = display.serve()) {
      run =
          simulate(
              scenario,
              out.path(OutputFolder.TRACE),
              recording == null ? UnaryOperator.identity() : recording::around,
              server != null);
    }
    List<RunReport.Entry> runs = new ArrayList<>(List.of(run));
    Json summary = law.noted(Summaries.ofRun(scenario, run.result()));
    List<List<String>> rows = new ArrayList<>(TextTable.rows(run.figures()));
    rows.addAll(TimetableReport.arrivals(scenario.journey().timetable(), run.result().times()));
    if (compare) {
      RunReport.Entry baseline =
          simulate(other, out.path(otherTrace), UnaryOperator.identity(), false);
      runs.add(baseline);
      summary.put("compared", Summaries.ofRun(baseline.scenario(), baseline.result()));
      rows = RunReport.figures(runs);
    }
    law.remark(inputs);
    run.result().warnings().forEach(warning -> inputs.warn(warning.sentence()));
    warnOfLateDepartures(run, inputs);
    output.notices(inputs);
    String verdicts = runs.stream().map(this::verdict).collect(Collectors.joining("\n"));
    output.finish(
        out,
        summary,
        RunReport.html(runs, inputs.notices()),
        scenario.name() + "\n" + verdicts,
        rows);
    run.comfortWarnings().forEach(warning -> output.problem("warning: " + warning + "."));
    run.result().violations().forEach(violation -> output.problem(violation.message() + "."));
    return run.result().passed() ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  /**
   * Only arrivals and passing times are violations, but a train that left late has not kept its
   * timetable.
   */
  private static void warnOfLateDepartures(RunReport.Entry run, Inputs inputs) {
    for (StationTimes.Entry call : run.result().times()) {
      boolean booked = call.booked().leaveS() > 0 || Double.isNaN(call.reachedS());
      double lateS = call.leftS() - call.booked().leaveS();
      if (run.scenario().journey().timetable().hasClock() && booked && lateS > LATE_DEPARTURE_S) {
        inputs.warn(Numbers.format("the train left %s %.0f s late.", call.booked().label(), lateS));
      }
    }
  }

  /** Beside another run, one that failed says why. */
  private String verdict(RunReport.Entry run) {
    List<Violation> violations = run.result().violations();
    String why =
        compare && !run.result().completed() && !violations.isEmpty()
            ? ": " + violations.get(violations.size() - 1).message()
            : "";
    return run.verdict() + " (" + run.name() + " controller)" + why + ".";
  }

  private RunReport.Entry simulate(
      Scenario scenario, Path tracePath, UnaryOperator<Controller> wrapper, boolean shown) {
    List<String> traced = scenario.controller().traced();
    ThinnedTrace plotted = internals.plotted(traced);
    try (TraceCsv trace =
        new TraceCsv(tracePath, internals.after(TraceColumn.ofRun(scenario)), traced, true)) {
      RunResult result =
          shown
              ? PacedRun.run(
                  scenario,
                  display.cab,
                  CabOptions.pace(pace),
                  Termination.after(Double.POSITIVE_INFINITY),
                  trace.andThen(plotted),
                  wrapper)
              : Simulation.run(scenario, trace.andThen(plotted), wrapper);
      return new RunReport.Entry(
          scenario,
          scenario.timetable().isEmpty() ? result : result.with(Baselines.of(scenario, result)),
          plotted);
    }
  }
}
