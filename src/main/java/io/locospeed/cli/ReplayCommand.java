package io.locospeed.cli;

import io.locospeed.cab.CabServer;
import io.locospeed.files.RecordingReader;
import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.log.Findings;
import io.locospeed.files.log.LogFile;
import io.locospeed.files.out.DroppedCsv;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.JunitXml;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.out.Summaries;
import io.locospeed.files.out.TraceCsv;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.replay.EtcsReview;
import io.locospeed.replay.Follow;
import io.locospeed.replay.LogTrace;
import io.locospeed.replay.Measure;
import io.locospeed.replay.ModelCheck;
import io.locospeed.replay.Placement;
import io.locospeed.replay.Replay;
import io.locospeed.replay.Shadow;
import io.locospeed.replay.Verification;
import io.locospeed.report.EtcsReport;
import io.locospeed.report.LogReport;
import io.locospeed.report.ReplayReport;
import io.locospeed.report.ReplayReport.View;
import io.locospeed.report.ThinnedTrace;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Sample;
import io.locospeed.transport.mqtt.Broker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code locospeed replay}. */
@Command(
    name = "replay",
    description = "Read a recorded log, and play it against the controller or the model.",
    footerHeading = "%nExample:%n",
    footer =
        "  locospeed replay config/logs/synthetic-hill-line.csv --mode follow --route config/routes/hill-line.yaml")
final class ReplayCommand implements Callable<Integer> {
  private static final int REMARKS = 5;

  @Mixin private LogArguments logArguments;

  @Option(
      names = "--mode",
      paramLabel = "follow|shadow|model|verify",
      completionCandidates = Choices.ReplayModes.class,
      description = "Without it, the log is only read and summarised.")
  private @Nullable String mode;

  @Option(
      names = "--reference",
      paramLabel = "route|recorded",
      description = "What 'shadow' drives to; the route's limits, if there is a route.")
  private @Nullable String reference;

  @Option(
      names = "--horizon",
      paramLabel = "S",
      description = "How often 'model' starts again from the log; 60 by default.")
  private @Nullable String horizon;

  @Mixin private PublishOptions publishing;

  @Option(
      names = "--pace",
      paramLabel = "X",
      description = "Publish or show it this many times as fast; 1 by default.")
  private @Nullable String pace;

  @Mixin private ScenarioOptions scenarioOptions;
  @Mixin private ControllerOptions controllerOptions;
  @Mixin private LawOptions law;
  @Mixin private ToleranceOption tolerance;
  @Mixin private InternalsOption internals;
  @Mixin private CabOptions display;

  @Mixin private OutputOptions output;

  private final Inputs inputs = new Inputs();
  private ThinnedTrace plotted = new ThinnedTrace();
  private @Nullable EtcsReview review;
  private final Json summary = Summaries.start();

  @Override
  @SuppressWarnings("try") // The server only has to stay open, and the law to be ended.
  public Integer call() {
    View view =
        mode == null
            ? View.READ
            : Node.scalar("the mode", Source.file("--mode").whole(), mode)
                .choice(View.MODES, View::label);
    if (tolerance.isGiven() && view != View.VERIFY) {
      throw Source.file("--tolerance")
          .whole()
          .error("nothing is judged in this mode", "Give --mode verify, or use 'compare'.");
    }
    if ((internals.wanted() || law.given()) && (view == View.READ || view == View.MODEL)) {
      throw Source.file(law.given() ? "--law" : "--internals")
          .whole()
          .error("no controller runs in this mode", "Give --mode follow, shadow or verify.");
    }

    publishing.check(view != View.READ, display.wanted());
    try (CabServer unused = display.serve();
        LawOptions ended = law) {
      law.load(inputs, internals.wanted());
      plotted = internals.plotted(law.traced());
      return view == View.VERIFY ? verify() : play(view);
    }
  }

  private int play(View view) {
    Scenario scenario =
        ScenarioFiles.load(scenarioOptions.logRequest(controllerOptions.settings()), inputs)
            .withLaw(law.guarded(false));

    LogFile log =
        logArguments.open(
            scenario, scenarioOptions.logChoice(), inputs, output.progress("Reading"));
    Broker broker = publishing.broker(inputs);
    // A first pass finds any fault in the log before a file is written, and where it lies on the
    // route.
    Etcs etcs = scenario.actual().equipment().etcs();
    Findings survey =
        view == View.READ && broker == null && etcs == null ? null : log.read(reading -> {});
    if (view == View.MODEL && survey != null && !survey.hasEffort()) {
      throw log.source()
          .whole()
          .error(
              "it has no effort to drive the model with",
              "Name it with --column force=HEADER:UNIT.");
    }
    if (view != View.READ && !scenarioOptions.namesTrain()) {
      inputs.notice(
          "there is no train, so "
              + Place.quote(scenario.nominal().name())
              + " stands in. Give --train.");
    }
    boolean placed =
        survey != null && (view != View.READ || etcs != null || !scenario.journey().isOpen());
    Placement placement =
        survey != null && placed
            ? Placement.of(scenario.journey(), survey, log.source(), inputs)
            : null;
    if (survey == null) {
      log.check();
    }
    OutputFolder out = output.open(inputs, DroppedCsv.NAME);

    Findings findings;
    List<Measure> measures = List.of();
    try (TraceCsv trace =
            new TraceCsv(
                out.path(OutputFolder.TRACE),
                internals.after(view.columns()),
                law.traced(),
                false);
        DroppedCsv dropped = new DroppedCsv(out.path(DroppedCsv.NAME))) {
      Consumer<Sample> rows =
          trace
              .andThen(plotted)
              .andThen(
                  display.paced(
                      placement == null ? scenario : scenario.untimed(placement.journey()),
                      CabOptions.pace(pace)));
      Replay replay = placement == null ? null : replay(view, scenario, placement, rows);
      findings = log.read(replay == null ? new LogTrace(rows) : replay, dropped);
      if (replay != null) {
        measures = replay.finish();
        replay.warnings().forEach(warning -> inputs.warn(log.source().whole(), warning + "."));
      }
    }
    if (etcs != null && placement != null) {
      review = new EtcsReview(etcs, scenario.actual(), placement, log, findings);
      measures = Stream.concat(measures.stream(), review.measures().stream()).toList();
      summary.put("etcs_spells", EtcsReport.json(review));
    }
    boolean linked =
        broker == null
            || publishing.publish(log, broker, placement, CabOptions.pace(pace), summary, output);
    finish(
        out,
        new ReplayReport(log.source().fileName(), view, scenario.nominal()).under(review),
        view,
        findings,
        measures,
        log.source().fileName() + ": " + view.title());
    return linked ? ExitStatus.DONE : ExitStatus.LINK_OR_DISK;
  }

  private @Nullable Replay replay(
      View view, Scenario scenario, Placement placement, Consumer<Sample> rows) {
    boolean ownReference =
        !scenario.journey().isOpen()
            && (reference == null
                || Node.scalar("the reference", Source.file("--reference").whole(), reference)
                    .choice("route", "recorded")
                    .equals("route"));
    return switch (view) {
      case FOLLOW -> new Follow(scenario, placement, rows);
      case SHADOW -> new Shadow(scenario, placement, ownReference, rows);
      case MODEL ->
          new ModelCheck(
              scenario,
              placement,
              NumberOption.of("--horizon", horizon, Quantity.of("s", 1, 1, 1e9), 60),
              rows);
      default -> null;
    };
  }

  private int verify() {
    Source source = logArguments.source(inputs);
    try (RecordingReader recording = new RecordingReader(source, inputs)) {
      ScenarioRequest changes = scenarioOptions.request(controllerOptions.settings());
      // A file that the user names now is read from the disk, even if the recording has one of that
      // name.
      Stream.of(changes.scenario(), changes.train(), changes.route())
          .filter(Objects::nonNull)
          .forEach(inputs::forget);
      Scenario scenario =
          ScenarioFiles.load(
                  recording.request().amendedBy(changes),
                  changes.scenario() == null ? inputs : inputs.forgetAll())
              .withLaw(law.guarded(false));

      Map<String, Double> tolerances = tolerance.among(Verification.toleranceNames());
      OutputFolder out = output.open(inputs, JunitXml.NAME);
      Findings findings = new Findings(dropped -> {});
      Verification result;
      try (TraceCsv trace =
          new TraceCsv(
              out.path(OutputFolder.TRACE),
              internals.after(View.VERIFY.columns()),
              law.traced(),
              true)) {
        result =
            Verification.of(
                recording,
                scenario,
                tolerances,
                findings,
                trace.andThen(plotted).andThen(display.paced(scenario, CabOptions.pace(pace))));
      }
      result.addTo(summary);
      if (result.cycles() == 0) {
        throw source.whole().error("the recording has no whole cycle", "Use another.");
      }
      String verdict = result.verdict();
      out.write(
          JunitXml.NAME,
          JunitXml.of("replay", List.of(JunitXml.Case.of(source.name(), result.differences()))));
      ReplayReport report = new ReplayReport(source.fileName(), View.VERIFY, scenario.nominal());
      finish(
          out,
          report.verdict(result.mismatches() == 0, verdict, result.differences()),
          View.VERIFY,
          findings,
          List.of(),
          source.fileName() + ": " + verdict);
      result.differences().forEach(difference -> output.problem(difference + "."));
      return result.mismatches() == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
    }
  }

  private void finish(
      OutputFolder out,
      ReplayReport report,
      View view,
      Findings findings,
      List<Measure> measures,
      String headline) {
    law.remark(inputs);
    output.notices(inputs);
    law.noted(summary).put("mode", view.label()).put("log", LogReport.json(findings));
    for (Measure measure : measures) {
      summary.put(measure.key(), measure.value(), 4);
      if (!Double.isNaN(measure.recorded())) {
        summary.object("recorded").put(measure.key(), measure.recorded(), 4);
      }
    }
    summary.put("notes", Notice.lines(inputs.notices()));
    List<String> text = new ArrayList<>(List.of(headline, ""));
    if (view != View.VERIFY) {
      text.add(TextTable.of(LogReport.columns(findings)));
      LogReport.remarks(findings, REMARKS)
          .forEach(remark -> text.add("  " + Place.printable(remark)));
    }
    if (review != null && !review.spells.isEmpty()) {
      text.add("\n" + TextTable.of(output.shown().table(EtcsReport.rows(review))));
    }
    List<List<String>> rows = new ArrayList<>(TextTable.rows(LogReport.figures(findings)));
    if (!measures.isEmpty()) {
      rows.add(List.of());
      rows.addAll(ReplayReport.rows(measures));
    }
    output.finish(
        out,
        summary,
        report.html(findings, measures, plotted, inputs.notices()),
        String.join("\n", text),
        rows);
  }
}
