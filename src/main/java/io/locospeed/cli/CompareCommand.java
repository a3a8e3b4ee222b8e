package io.locospeed.cli;

import io.locospeed.compare.Comparison;
import io.locospeed.compare.Series;
import io.locospeed.compare.SeriesFiles;
import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.out.JunitXml;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.text.Inputs;
import io.locospeed.report.ComparisonPlots;
import io.locospeed.report.ComparisonReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code locospeed compare}. */
@Command(
    name = "compare",
    description = "Lay two runs, recordings or logs over each other, and say where they differ.",
    footerHeading = "%nExample:%n",
    footer = {
      "  locospeed run --out out/first",
      "  locospeed run --set plant.mass_scale=1.1 --out out/second",
      "  locospeed compare out/first out/second --tolerance speed_kmh=2 --out out/both"
    })
final class CompareCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "An output folder, a trace, a recording or a log.")
  private String first = "";

  @Parameters(index = "1", paramLabel = "B", description = "Another.")
  private String second = "";

  @Option(
      names = "--by",
      paramLabel = "distance|time",
      description = "What is set against what; the same place by default.")
  private String by = "distance";

  @Mixin private ToleranceOption tolerance;
  @Mixin private LogColumns columns;
  @Mixin private TableOptions table;

  @Option(
      names = "--train",
      paramLabel = "F",
      description = "The train of a log that has its effort in percent or notches.")
  private @Nullable String train;

  @Mixin private OutputOptions output;

  @Override
  public Integer call() {
    boolean byTime = NumberOption.node("--by", by).choice("distance", "time").equals("time");
    List<Inputs> sides = List.of(new Inputs(), new Inputs());
    Series a = open(first, sides.get(0));
    Series b = open(second, sides.get(1));
    Inputs inputs = new Inputs();
    sides.forEach(side -> side.sources().forEach(inputs::reserve));
    OutputFolder out = output.open(inputs, JunitXml.NAME);
    try (Comparison comparison = new Comparison(a, b, byTime)) {
      Map<String, Double> tolerances = tolerance.among(comparison.names());
      ComparisonPlots plots = new ComparisonPlots(comparison, tolerances.keySet());
      ComparisonReport report = new ComparisonReport(comparison, comparison.run(tolerances, plots));
      sides.forEach(side -> side.notices().forEach(inputs::add));
      report.leftOut().forEach(inputs::notice);
      output.notices(inputs);
      List<List<String>> rows = new ArrayList<>(report.figureRows());
      rows.add(List.of());
      rows.addAll(report.checkRows());
      out.write(JunitXml.NAME, report.junit());
      output.finish(
          out,
          report.summary(inputs.notices()),
          report.html(plots, inputs.notices()),
          report.sides() + ".\n" + report.verdict() + ".",
          rows);
      report.firstFailure().ifPresent(failure -> output.problem(failure + "."));
      return report.passed() ? ExitStatus.DONE : ExitStatus.FAILED;
    }
  }

  private Series open(String name, Inputs inputs) {
    return SeriesFiles.open(
        name,
        inputs,
        log ->
            columns.open(
                log,
                table.choice(),
                ScenarioFiles.load(
                        new ScenarioRequest(null, train, ScenarioFiles.NO_ROUTE, List.of()), inputs)
                    .nominal(),
                inputs,
                share -> {}));
  }
}
