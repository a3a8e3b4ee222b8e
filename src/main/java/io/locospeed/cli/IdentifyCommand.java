package io.locospeed.cli;

import io.locospeed.files.MeasuredTrainFile;
import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.log.Findings;
import io.locospeed.files.log.LogFile;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Units;
import io.locospeed.replay.Identification;
import io.locospeed.replay.Identified;
import io.locospeed.replay.Placement;
import io.locospeed.replay.Unidentifiable;
import io.locospeed.report.IdentifyReport;
import io.locospeed.rollingstock.Train;
import io.locospeed.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code locospeed identify}. */
@Command(
    name = "identify",
    description = "Fit a train's mass and running resistance to a log, and write a train file.",
    footerHeading = "%nExample:%n",
    footer =
        "  locospeed identify config/logs/synthetic-hill-line.csv --train config/trains/e5000.yaml --route config/routes/hill-line.yaml")
final class IdentifyCommand implements Callable<Integer> {
  private static final int LISTED_FORMULAS = 5;

  @Mixin private LogArguments logArguments;

  @Option(
      names = "--mass",
      paramLabel = "T",
      description = "The train's mass, if it is known. A coast-down needs it.")
  private @Nullable String mass;

  @Mixin private ScenarioOptions scenarioOptions;
  @Mixin private OutputOptions output;

  @Override
  public Integer call() {
    Inputs inputs = new Inputs();
    ScenarioRequest request = scenarioOptions.logRequest(List.of());
    Scenario scenario = ScenarioFiles.load(request, inputs);
    Train nominal = scenario.nominal();
    double knownKg =
        NumberOption.of(
            "--mass",
            mass,
            Quantity.of("t", Units.TONNE, 1, 50_000).hinting("Is it in kg?"),
            Double.NaN);
    LogFile log =
        logArguments.open(
            scenario, scenarioOptions.logChoice(), inputs, output.progress("Reading"));
    Findings findings = log.read(reading -> {});
    if (!scenarioOptions.namesTrain()) {
      inputs.notice(
          "there is no train, so the mass factor and the length are those of "
              + Place.quote(nominal.name())
              + ". Give --train.");
    }
    Placement placement = Placement.of(scenario.journey(), findings, log.source(), inputs);
    OutputFolder out = output.open(inputs, MeasuredTrainFile.NAME);

    String name = log.source().fileName();
    Identified fit;
    try {
      fit = Identification.of(log, findings, placement, knownKg, scenarioOptions.namesTrain());
    } catch (Unidentifiable e) {
      output.problem(log.source().name() + ": " + e.getMessage() + ".");
      return ExitStatus.FAILED;
    }
    out.write(
        MeasuredTrainFile.NAME,
        MeasuredTrainFile.of(
            nominal.name() + ", fitted to " + name,
            fit.massKg().value(),
            fit.resistance(),
            ScenarioFiles.trainDocument(request, inputs)));
    List<List<String>> rows = new ArrayList<>(IdentifyReport.rows(fit, nominal.consist()));
    rows.add(List.of());
    rows.addAll(IdentifyReport.formulas(fit, LISTED_FORMULAS));
    output.finish(
        out,
        IdentifyReport.json(fit, findings)
            .put("train_file", out.path(MeasuredTrainFile.NAME).toString()),
        IdentifyReport.html(name, fit, nominal, findings, inputs.notices()),
        name
            + ": "
            + IdentifyReport.basis(fit)
            + "\nThe train is in "
            + out.path(MeasuredTrainFile.NAME)
            + ".",
        rows);
    fit.warnings().forEach(warning -> output.problem("warning: " + warning + "."));
    return ExitStatus.DONE;
  }
}
