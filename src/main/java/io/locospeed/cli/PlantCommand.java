package io.locospeed.cli;

import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.Setting;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.out.Summaries;
import io.locospeed.files.out.TraceColumn;
import io.locospeed.files.out.TraceCsv;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.report.RunReport;
import io.locospeed.report.ThinnedTrace;
import io.locospeed.route.Timetable;
import io.locospeed.scenario.Scenario;
import io.locospeed.transport.Link;
import io.locospeed.transport.PlantNode;
import io.locospeed.transport.PlantService;
import io.locospeed.transport.Topics;
import io.locospeed.transport.mqtt.Broker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code locospeed plant}. */
@Command(
    name = "plant",
    description = "Be a TCMS over MQTT, with the train model behind it, until the journey ends.",
    footerHeading = "%nExample:%n",
    footer =
        "  locospeed plant --broker tcp://127.0.0.1:1883 --unit loco1 --duration 5 --out out/plant")
final class PlantCommand implements Callable<Integer> {
  @Mixin private UnitOptions unit;
  @Mixin private ScenarioOptions scenarioOptions;
  @Mixin private TimetableOptions timetable;

  @Option(names = "--rate", paramLabel = "HZ", description = "States a second; 50 by default.")
  private @Nullable String rate;

  @Mixin private OutputOptions output;

  @Override
  public Integer call() {
    Logging.start("INFO");
    Inputs inputs = new Inputs();
    List<Setting> settings = new ArrayList<>();
    ScenarioOptions.add(settings, "--rate", "controller.rate_hz", rate);
    Scenario loaded =
        ScenarioFiles.load(scenarioOptions.liveRequest(timetable.after(settings)), inputs);
    Timetable booked = loaded.journey().timetable();
    // Only the controller knows what the timetable's clock shows.
    Scenario scenario = booked.hasClock() ? loaded.withTimetable(booked.forShow()) : loaded;
    Broker broker = unit.broker(inputs);
    Topics topics = unit.topics();
    double durationS = unit.durationS();
    OutputFolder out = output.open(inputs);

    ThinnedTrace plotted = new ThinnedTrace();
    PlantNode plant;
    try (TraceCsv trace =
        new TraceCsv(out.path(OutputFolder.TRACE), TraceColumn.ofRun(scenario), true)) {
      plant = new PlantNode(scenario, topics, unit.lockstep(), trace.andThen(plotted));
      Link link = plant.connect(broker);
      try {
        BooleanSupplier stop = Termination.after(durationS);
        if (unit.lockstep()) {
          PlantService.lockstep(plant, stop);
        } else {
          PlantService.realTime(plant, scenario.rateHz(), stop);
        }
      } finally {
        link.close();
      }
    }

    RunReport.Entry run = new RunReport.Entry(scenario, plant.result(), plotted);
    Json summary =
        Summaries.ofRun(scenario, run.result())
            .put("controller", "outside")
            .put("cycles", plant.cycles())
            .put("watchdog_trips", plant.watchdogTrips())
            .put("link_silences", plant.silences())
            .put("lineside_confirmed", plant.linesideConfirmed())
            .put("rejected_messages", plant.rejected().values().stream().mapToLong(n -> n).sum());
    List<Notice> notices = new ArrayList<>(inputs.notices());
    if (plant.silences() > 0) {
      notices.add(Notice.warning("the plant's own messages did not always get through."));
    }
    output.finish(
        out,
        summary,
        RunReport.html(List.of(run), notices),
        scenario.name()
            + "\n"
            + run.verdict()
            + (plant.silences() > 0 ? ". Its own messages did not always get through." : "."),
        TextTable.rows(run.figures()));
    run.comfortWarnings().forEach(warning -> output.problem("warning: " + warning + "."));
    run.result().violations().forEach(violation -> output.problem(violation.message() + "."));
    return run.result().violations().isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED;
  }
}
