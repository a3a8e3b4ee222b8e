package io.locospeed.cli;

import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.text.Inputs;
import io.locospeed.ownlaw.HangWatch;
import io.locospeed.report.SweepReport;
import io.locospeed.scenario.Scenario;
import io.locospeed.study.Sweep;
import io.locospeed.study.SweepResult;
import io.locospeed.study.Variation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code locospeed sweep}. */
@Command(
    name = "sweep",
    description = "Run a scenario many times, each with a different actual train.",
    footerHeading = "%nExample:%n",
    footer = "  locospeed sweep config/scenarios/yahsihan-kirikkale-min.yaml --runs 200 --seed 1")
final class SweepCommand implements Callable<Integer> {
  private static final String RUNS = "runs.csv";

  @Mixin private ScenarioOptions scenarioOptions;
  @Mixin private ControllerOptions controllerOptions;
  @Mixin private TimetableOptions timetable;
  @Mixin private LawOptions law;

  @Option(names = "--runs", paramLabel = "N", description = "200 by default.")
  private String runs = "200";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same runs; 1 by default.")
  private String seedText = "1";

  @Option(names = "--threads", paramLabel = "N", description = "One for each core by default.")
  private String threads = String.valueOf(Runtime.getRuntime().availableProcessors());

  @Option(
      names = "--vary",
      paramLabel = "KEY=LOW:HIGH",
      description =
          "A range in place of the usual one, or for another value. --set holds a value still.")
  private List<String> ranges = new ArrayList<>();

  @Option(
      names = "--equipment",
      description =
          "Vary the errors of real equipment in place of the usual values: wheel wear, force gains, dead band and the like.")
  private boolean equipment;

  @Mixin private OutputOptions output;

  @Override
  @SuppressWarnings("try") // The law only has to be ended.
  public Integer call() {
    try (LawOptions unused = law) {
      return sweep();
    }
  }

  private int sweep() {
    int count = (int) NumberOption.whole("--runs", runs, 1, 100_000);
    int workers = (int) NumberOption.whole("--threads", threads, 1, 1024);
    long seed = NumberOption.whole("--seed", seedText, -(1L << 53), 1L << 53);
    Inputs inputs = new Inputs();
    law.load(inputs, false);
    Scenario scenario =
        scenarioOptions
            .load(timetable.after(controllerOptions.settings()), inputs)
            .withLaw(law.direct());
    law.requireDriving(scenario);
    ScenarioRequest request =
        scenarioOptions.request(timetable.after(controllerOptions.settings()));
    Sweep sweep =
        new Sweep(request, inputs, equipment, ranges.stream().map(Variation::parse).toList(), seed);
    OutputFolder out = output.open(inputs, RUNS);
    SweepResult result =
        new SweepResult(
            sweep.variations(),
            sweep.run(
                count,
                workers,
                law.direct(),
                new HangWatch(law.timeoutS(false)),
                output.progress("Sweeping")));
    String command = runCommand(request.with(result.worst().settings()));
    out.write(RUNS, SweepReport.csv(result));
    output.finish(
        out,
        law.noted(SweepReport.summary(scenario, result, seed, command)),
        SweepReport.html(scenario, result, seed, command),
        scenario.name()
            + "\n"
            + SweepReport.verdict(result)
            + ". This repeats the worst:\n  "
            + command,
        SweepReport.table(result));
    if (result.failed() > 0) {
      output.problem("run " + result.worst().number() + ": " + result.worst().problem() + ".");
    }
    return result.failed() == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  private String runCommand(ScenarioRequest request) {
    List<String> words = new ArrayList<>(List.of("./locospeed", "run"));
    words.addAll(Stream.ofNullable(request.scenario()).toList());
    Stream.ofNullable(request.train()).forEach(file -> words.addAll(List.of("--train", file)));
    Stream.ofNullable(request.route()).forEach(file -> words.addAll(List.of("--route", file)));
    words.addAll(law.words());
    request.settings().forEach(s -> words.addAll(List.of("--set", s.key() + "=" + s.value())));
    return words.stream().map(Shell::word).collect(Collectors.joining(" "));
  }
}
