package io.locospeed.cli;

import io.locospeed.control.law.Gains;
import io.locospeed.files.GainsFile;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.Setting;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.text.Inputs;
import io.locospeed.report.TuneReport;
import io.locospeed.scenario.Scenario;
import io.locospeed.study.Sweep;
import io.locospeed.study.SweepResult;
import io.locospeed.study.Tuning;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code locospeed tune}. */
@Command(
    name = "tune",
    description = "Design gains for a train, and show their step responses and margins.",
    footerHeading = "%nExample:%n",
    footer = {
      "  locospeed tune --out tuned",
      "  locospeed run --set controller.gains=tuned/gains.yaml"
    })
final class TuneCommand implements Callable<Integer> {
  /** The design is linear, so it is tried on so many runs of the full model. */
  private static final int CHECK_RUNS = 40;

  @Mixin private ScenarioOptions scenarioOptions;
  @Mixin private ControllerOptions controllerOptions;
  @Mixin private OutputOptions output;

  @Override
  public Integer call() {
    Inputs inputs = new Inputs();
    Scenario scenario = scenarioOptions.load(controllerOptions.settings(), inputs);
    OutputFolder out = output.open(inputs, GainsFile.NAME);
    Tuning tuning = Tuning.of(scenario);
    Gains gains = tuning.best().gains();
    ScenarioRequest tuned =
        scenarioOptions
            .request(controllerOptions.settings())
            .with(
                List.of(
                    Setting.parse("controller.kp_per_s=" + gains.kpPerS()),
                    Setting.parse("controller.ki_per_s2=" + gains.kiPerS2())));
    Sweep sweep = new Sweep(tuned, inputs, false, List.of(), 1);
    SweepResult check =
        new SweepResult(
            sweep.variations(),
            sweep.run(
                CHECK_RUNS,
                Runtime.getRuntime().availableProcessors(),
                output.progress("Checking")));
    out.write(
        GainsFile.NAME,
        GainsFile.yaml(
            "Tuned for " + scenario.nominal().name() + ". Name this file under controller.gains.",
            gains));
    String usage = "To use the optimised gains: --set controller.gains=" + out.path(GainsFile.NAME);
    output.finish(
        out,
        TuneReport.summary(scenario, tuning, check),
        TuneReport.html(scenario, tuning, check, usage),
        "Gains for "
            + scenario.nominal().name()
            + "\n"
            + TuneReport.verdict(check)
            + ".\n"
            + TuneReport.swing(scenario)
            + usage,
        TuneReport.table(scenario, tuning));
    if (check.failed() > 0) {
      output.problem(
          "warning: "
              + TuneReport.verdict(check)
              + "; in the worst, "
              + check.worst().problem()
              + ". See 'sweep'.");
    }
    return ExitStatus.DONE;
  }
}
