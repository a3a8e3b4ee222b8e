package io.locospeed.cli;

import io.locospeed.cab.CabServer;
import io.locospeed.control.Controller;
import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.out.LiveFiles;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.out.Recorder;
import io.locospeed.files.out.RecordingFile;
import io.locospeed.files.out.Summaries;
import io.locospeed.files.out.TraceColumn;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.planning.JourneyClock;
import io.locospeed.planning.Replanner;
import io.locospeed.report.ControlReport;
import io.locospeed.report.ThinnedTrace;
import io.locospeed.runtime.ControlResult;
import io.locospeed.runtime.Threads;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.transport.ControlOptions;
import io.locospeed.transport.ControlService;
import io.locospeed.transport.Gpsd;
import io.locospeed.transport.MemoryNetwork;
import io.locospeed.transport.Network;
import io.locospeed.transport.Pipe;
import io.locospeed.transport.SignalMap;
import io.locospeed.transport.SignalMapFile;
import io.locospeed.transport.Topics;
import io.locospeed.transport.WarmUp;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code locospeed control}. */
@Command(
    name = "control",
    description = {
      "Drive a TCMS over MQTT in real time, or a model over a pipe; or advise from a GNSS receiver.",
      "With --train and no route, it is cruise control alone."
    },
    footerHeading = "%nExample:%n",
    footer = "  locospeed control --broker tcp://127.0.0.1:1883 --unit loco1 --engage --duration 5")
final class ControlCommand implements Callable<Integer> {
  private static final double POLL_S = 0.02;

  @Mixin private UnitOptions unit;

  @Option(
      names = "--stdio",
      description =
          "Lockstep with no broker: states and commands on standard input, demands on standard output.")
  private boolean stdio;

  @Option(names = "--engage", description = "Engage once, at the first valid state.")
  private boolean engage;

  @Option(
      names = "--map",
      paramLabel = "F",
      description = "A signal map, for a gateway's own topics and units.")
  private @Nullable String map;

  @Option(
      names = "--advisory",
      description = "Start advising at the first valid state, in place of --engage.")
  private boolean advisory;

  @Mixin private GpsdOption receiver;
  @Mixin private TimetableOptions timetable;
  @Mixin private ClockOption clock;
  @Mixin private InternalsOption internals;
  @Mixin private CabOptions display;
  @Mixin private ScenarioOptions scenarioOptions;
  @Mixin private ControllerOptions controllerOptions;
  @Mixin private LawOptions law;
  @Mixin private OutputOptions output;

  @Override
  @SuppressWarnings("try") // The law only has to be ended.
  public Integer call() {
    try (LawOptions unused = law) {
      return control();
    }
  }

  @SuppressWarnings("try") // The server only has to stay open.
  private int control() {
    if (engage && advisory) {
      throw Source.file("--advisory").whole().error("--engage is given too", "Choose one.");
    }
    if (stdio && (unit.namesBroker() || map != null)) {
      throw Source.file("--stdio")
          .whole()
          .error("a pipe has no broker and no topics", "Leave out --broker and --map.");
    }
    receiver.exclude(engage, "--engage");
    receiver.exclude(stdio, "--stdio");
    receiver.exclude(map != null, "--map");
    receiver.exclude(law.given(), "the law");
    boolean alone = receiver.given() && !unit.namesBroker();
    boolean lockstep = stdio || unit.lockstep() || receiver.given();
    Logging.start("INFO");
    Inputs inputs = new Inputs();
    ScenarioRequest request =
        scenarioOptions.liveRequest(receiver.before(timetable.after(controllerOptions.settings())));
    law.load(inputs, internals.wanted());
    Scenario scenario = ScenarioFiles.load(request, inputs).withLaw(law.guarded(!lockstep));
    Topics topics = stdio ? new Topics("stdio") : alone ? new Topics("cab") : unit.topics();
    SignalMap signals =
        map == null
            ? SignalMap.standard(topics)
            : SignalMapFile.read(
                inputs.given(map),
                topics,
                scenario.nominal(),
                !scenario.journey().isOpen(),
                scenario.controller().usesGnss(),
                inputs);
    if (unit.lockstep() && !signals.inputs().containsKey(SignalMap.In.TIME)) {
      throw Source.file("--lockstep")
          .whole()
          .error("the map has no time", "Add 'time' to its inputs.");
    }
    Pipe pipe = stdio ? new Pipe(topics, System.in, output.takeOut()) : null;
    Network network = pipe != null ? pipe : alone ? new MemoryNetwork() : unit.broker(inputs);
    double durationS = unit.durationS();
    JourneyClock journeyClock =
        clock.of(scenario.journey().timetable(), lockstep, lockstep && !receiver.given(), inputs);
    Controller controller = scenario.newController();
    Gpsd gpsd = receiver.connect(scenario);
    OutputFolder out = output.open(inputs, RecordingFile.NAME);

    ThinnedTrace plotted = internals.plotted(law.traced());
    Recorder recorder =
        new Recorder(
            out.path(RecordingFile.NAME),
            () ->
                new LiveFiles(
                    out, scenario, request, inputs, internals.after(TraceColumn.ofRun()), plotted),
            lockstep,
            failure ->
                output.problem(
                    "the recording has stopped, and control goes on. " + failure.getMessage()));
    if (!stdio && gpsd == null) {
      WarmUp.run(scenario);
    }
    ControlOptions options =
        new ControlOptions(
            topics,
            gpsd == null ? signals : signals.withoutInputs(),
            advisory || gpsd != null ? Action.ADVISE : engage ? Action.ENGAGE : Action.NONE,
            lockstep);
    Replanner planning =
        new Replanner(
            scenario,
            recorder.around(controller),
            lockstep && gpsd == null ? Runnable::run : Replanner.inBackground(),
            journeyClock);
    ControlService service =
        new ControlService(
            scenario, display.around(scenario, planning, gpsd == null), options, network);
    if (service.displaced()) {
      service.stop(); // No file has been touched, since they may be the other controller's.
      return refused(topics);
    }
    BooleanSupplier stop = Termination.after(durationS);
    recorder.start();
    service.start();
    ControlResult result;
    try (CabServer unused = display.serve();
        Gpsd fixes = gpsd) {
      if (fixes != null) {
        fixes.start(service.node()::step);
      }
      if (pipe != null) {
        pipe.start();
      }
      while (service.running() && !stop.getAsBoolean() && !(pipe != null && pipe.ended())) {
        Threads.sleep(POLL_S);
        if (fixes != null) {
          fixes.check();
        }
      }
    } finally {
      try {
        result = service.stop();
      } finally {
        recorder.finish();
      }
    }

    law.remark(inputs);
    result.warnings().forEach(warning -> inputs.warn(warning.sentence()));
    output.notices(inputs);
    boolean recorded = recorder.failure().isEmpty();
    output.finish(
        out,
        Summaries.withTimes(
            law.noted(Summaries.ofControl(topics.unit(), result, recorded)),
            scenario.journey(),
            planning.stationTimes()),
        ControlReport.html(
            scenario,
            topics.unit(),
            result,
            plotted,
            planning.stationTimes(),
            journeyClock.zeroS(),
            inputs.notices()),
        scenario.name() + "\n" + ControlReport.verdict(result) + " on " + topics.unit() + ".",
        TextTable.rows(ControlReport.figures(result)));
    if (service.displaced()) {
      return refused(topics);
    }
    if (result.link().endedSilent()) {
      output.problem(
          "the controller's own messages do not get through. Check the broker's access list.");
    }
    return recorded && !result.link().endedSilent() ? ExitStatus.DONE : ExitStatus.LINK_OR_DISK;
  }

  private int refused(Topics topics) {
    output.problem(
        "another controller already has the unit "
            + topics.unit()
            + ". End it first, or give another --unit.");
    return ExitStatus.FAILED;
  }
}
