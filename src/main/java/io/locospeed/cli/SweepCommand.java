package io.locospeed.cli;

import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.ownlaw.HangWatch;
import io.locospeed.report.SweepReport;
import io.locospeed.scenario.Scenario;
import io.locospeed.study.Shard;
import io.locospeed.study.ShardFile;
import io.locospeed.study.Sweep;
import io.locospeed.study.SweepDefinition;
import io.locospeed.study.SweepResult;
import io.locospeed.study.Trial;
import io.locospeed.study.Variation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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

  @Option(
      names = "--shard",
      paramLabel = "K/N",
      description = "Make only part K of N of the runs, for --merge.")
  private @Nullable String shardText;

  @Option(
      names = "--merge",
      arity = "1..*",
      paramLabel = "DIR",
      description = "Put the --out folders of all the shards together into one sweep.")
  private List<String> shardFolders = new ArrayList<>();

  @Mixin private OutputOptions output;

  @Spec private CommandSpec spec;

  @Override
  @SuppressWarnings("try") // The law only has to be ended.
  public Integer call() {
    try (LawOptions unused = law) {
      return shardFolders.isEmpty() ? sweep() : merge();
    }
  }

  private int sweep() {
    int count = (int) NumberOption.whole("--runs", runs, 1, SweepDefinition.MAX_RUNS);
    int workers = (int) NumberOption.whole("--threads", threads, 1, 1024);
    long seed =
        NumberOption.whole("--seed", seedText, -SweepDefinition.MAX_SEED, SweepDefinition.MAX_SEED);
    Shard shard = shardText == null ? Shard.WHOLE : Shard.parse(shardText, count);
    Inputs inputs = new Inputs();
    law.load(inputs, false);
    Scenario scenario =
        scenarioOptions
            .load(timetable.after(controllerOptions.settings()), inputs)
            .withLaw(law.direct());
    law.requireDriving(scenario);
    ScenarioRequest request =
        scenarioOptions.request(timetable.after(controllerOptions.settings()));
    SweepDefinition definition =
        new SweepDefinition(
            request,
            count,
            seed,
            equipment,
            ranges.stream().map(Variation::parse).toList(),
            law.description(),
            law.words(),
            law.fingerprints());
    Sweep sweep = new Sweep(request, inputs, equipment, definition.ranges(), seed);
    OutputFolder out = output.open(inputs, RUNS, ShardFile.NAME);
    out.delete(ShardFile.NAME); // Or an earlier sweep's shard might be merged in place of this one.
    List<Trial> trials =
        sweep.run(
            shard,
            count,
            workers,
            law.direct(),
            new HangWatch(law.timeoutS(false)),
            output.progress("Sweeping"));
    if (shardText != null) {
      out.write(ShardFile.NAME, ShardFile.text(shard, definition, inputs, trials));
    }
    return finish(out, scenario, definition, new SweepResult(sweep.variations(), trials), shard);
  }

  private int merge() {
    for (ArgSpec given : spec.commandLine().getParseResult().matchedArgs()) {
      String name = given instanceof OptionSpec option ? option.longestName() : given.paramLabel();
      if (!Set.of("--merge", "--out", "--json", "--verbose").contains(name)) {
        throw Source.file(name)
            .whole()
            .error("the shards define the sweep that --merge puts together", "Leave it out.");
      }
    }
    Inputs inputs = new Inputs();
    ShardFile.Merged merged = ShardFile.merge(shardFolders, inputs);
    Scenario scenario = ScenarioFiles.load(merged.definition().request(), inputs);

    return finish(
        output.open(inputs, RUNS), scenario, merged.definition(), merged.result(), Shard.WHOLE);
  }

  private int finish(
      OutputFolder out, Scenario scenario, SweepDefinition sweep, SweepResult result, Shard shard) {
    String command =
        runCommand(sweep.request().with(result.worst().settings()), sweep.lawOptions());
    Json summary = SweepReport.summary(scenario, result, sweep.seed(), command);
    if (!sweep.law().isEmpty()) {
      summary.put("law", sweep.law());
    }
    if (shard.count() > 1) {
      summary.put("shard", shard.label());
    }
    out.write(RUNS, SweepReport.csv(result));
    output.finish(
        out,
        summary,
        // After a merge, the law's secrets are in the shards' options and not in this command's.
        Invocation.of(sweep.lawOptions(), new Inputs())
            .hide(SweepReport.html(scenario, result, sweep, command)),
        scenario.name()
            + (shard.count() > 1 ? ", shard " + shard.label() : "")
            + "\n"
            + SweepReport.verdict(result)
            + ". This repeats the worst:\n  "
            + command,
        SweepReport.table(result));
    SweepReport.comfortWarnings(scenario, result)
        .forEach(warning -> output.problem("warning: " + warning + "."));
    if (result.failed() > 0) {
      output.problem("run " + result.worst().number() + ": " + result.worst().problem() + ".");
    }
    return result.failed() == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  private static String runCommand(ScenarioRequest request, List<String> lawOptions) {
    List<String> words = new ArrayList<>(List.of("./locospeed", "run"));
    words.addAll(Stream.ofNullable(request.scenario()).toList());
    Stream.ofNullable(request.train()).forEach(file -> words.addAll(List.of("--train", file)));
    Stream.ofNullable(request.route()).forEach(file -> words.addAll(List.of("--route", file)));
    words.addAll(lawOptions);
    request.settings().forEach(s -> words.addAll(List.of("--set", s.key() + "=" + s.value())));
    return words.stream().map(Shell::word).collect(Collectors.joining(" "));
  }
}
