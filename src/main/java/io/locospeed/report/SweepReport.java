package io.locospeed.report;

import io.locospeed.files.out.Json;
import io.locospeed.files.out.ShownUnits;
import io.locospeed.files.out.Summaries;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.scenario.Scenario;
import io.locospeed.study.SweepDefinition;
import io.locospeed.study.SweepResult;
import io.locospeed.study.Trial;
import io.locospeed.study.Variation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The summary, the tables and the report of {@code sweep}. */
public final class SweepReport {
  private static final List<String> SHOWN =
      List.of(
          "stop_error_m",
          "max_overspeed_kmh",
          "max_tracking_error_kmh",
          "max_jerk_mps3",
          "running_time_s",
          "energy_net_kwh");
  private static final List<String> LABELS =
      List.of(
          "Stop error, m",
          "Overspeed, km/h",
          "Tracking error, km/h",
          "Peak jerk, m/s³",
          "Running time, s",
          "Net energy, kWh");

  private static final List<Integer> PERCENTS = List.of(0, 1, 5, 50, 95, 99, 100);
  private static final int BINS = 30;
  private static final int LISTED_FAILURES = 10;

  private SweepReport() {}

  public static Json summary(Scenario scenario, SweepResult sweep, long seed, String worstCommand) {
    Json json =
        Summaries.start()
            .put("scenario", scenario.name())
            .put("controller", scenario.controller().type().label())
            .put("seed", seed)
            .put("runs", sweep.trials().size())
            .put("failed_runs", sweep.failed())
            .put("steps", sweep.steps());
    for (String key : sweep.keys()) {
      PERCENTS.forEach(
          percent -> json.object(key).put(name(percent), sweep.percentile(key, percent), 4));
    }
    List<Json> varied = new ArrayList<>();
    for (Variation variation : sweep.variations()) {
      Json one =
          new Json()
              .put("key", variation.key())
              .put("low", variation.low())
              .put("high", variation.high());
      SHOWN.forEach(
          key -> one.object("rank_correlation").put(key, sweep.correlation(variation, key), 3));
      varied.add(one);
    }
    json.put("varied", varied)
        .object("worst")
        .put("run", sweep.worst().number())
        .put("problem", sweep.worst().problem())
        .put("command", worstCommand);
    return json;
  }

  private static String label(String key) {
    return LABELS.get(SHOWN.indexOf(key));
  }

  private static String name(int percent) {
    return percent == 0 ? "min" : percent == 100 ? "max" : "p" + percent;
  }

  public static String verdict(SweepResult sweep) {
    return Numbers.format("%,d of %,d runs failed", sweep.failed(), sweep.trials().size());
  }

  public static List<List<String>> table(SweepResult sweep) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("", "Least", "Median", "95%", "Most", "Depends most on")));
    for (String key : SHOWN) {
      List<String> row = new ArrayList<>(List.of(label(key)));
      // A driver has no tracking error: it is taken in auto alone.
      boolean taken = !key.equals("max_tracking_error_kmh") || sweep.percentile(key, 100) > 0;
      Stream.of(0, 50, 95, 100)
          .map(percent -> sweep.percentile(key, percent))
          .forEach(
              value ->
                  row.add(
                      Double.isNaN(value) || !taken
                          ? "–"
                          : Numbers.format(Math.abs(value) < 100 ? "%.3f" : "%.1f", value)));
      row.add(sweep.strongest(key).map(v -> KeyWords.of(v.key())).orElse("–"));
      rows.add(row);
    }
    return rows;
  }

  /** Each run's draws and figures. */
  public static String csv(SweepResult sweep) {
    Sheet sheet = new Sheet("").number("run", "", 0).number("failed", "", 0);
    sweep.variations().forEach(variation -> sheet.number(variation.key(), "", 4));
    sweep.keys().forEach(key -> sheet.number(key, "", 4));
    sheet.text("problem", "");
    for (Trial trial : sweep.trials()) {
      List<Object> cells = new ArrayList<>(List.of(trial.number(), trial.failed() ? 1 : 0));
      cells.addAll(trial.values());
      sweep.keys().forEach(key -> cells.add(trial.figure(key)));
      cells.add(trial.problem());
      sheet.row(cells.toArray());
    }
    return sheet.csv();
  }

  public static String html(
      Scenario scenario, SweepResult sweep, SweepDefinition definition, String worstCommand) {
    String driven =
        definition.law().isEmpty()
            ? scenario.controller().name() + " controller" + RunReport.advising(scenario)
            : "control law " + definition.law();
    Page page = new Page(scenario.name(), "Sweep · " + driven + " · seed " + definition.seed());
    page.verdict(
        sweep.failed() == 0,
        verdict(sweep),
        sweep.trials().stream()
            .filter(Trial::failed)
            .limit(LISTED_FAILURES)
            .map(t -> "run " + t.number() + ": " + t.problem())
            .toList(),
        comfortWarnings(scenario, sweep));
    List<String> limits =
        List.of(
            "Limit",
            limit(sweep, "tolerances.stop_m", scenario.tolerances().stopM()) + " m",
            limit(
                    sweep,
                    "tolerances.overspeed_kmh",
                    scenario.tolerances().overspeedMps() / Units.KMH)
                + " km/h",
            "",
            RunLimits.comfort(scenario).jerkMps3() == Comfort.UNSET
                ? ""
                : RunLimits.comfortLimit(
                    limit(sweep, "comfort.jerk_mps3", RunLimits.comfort(scenario).jerkMps3()),
                    "m/s³"),
            "",
            "");
    List<List<String>> figures = new ArrayList<>();
    for (List<String> row : table(sweep)) {
      List<String> cells = new ArrayList<>(row);
      cells.add(row.size() - 1, limits.get(figures.size()));
      figures.add(cells);
    }
    page.add(Html.table(figures));
    page.section(
        "The worst run",
        Html.tag("p.muted", "Run " + sweep.worst().number() + ". This command repeats it:"),
        Html.tag("pre", worstCommand));
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
                Stream.of("Varied", "Range"),
                LABELS.stream().map(label -> label.replaceFirst(", .*", "") + ShownUnits.UNITLESS))
            .toList());
    for (Variation v : sweep.variations()) {
      rows.add(
          Stream.concat(
                  Stream.of(KeyWords.of(v.key()), range(v)),
                  SHOWN.stream().map(key -> Numbers.format("%+.2f", sweep.correlation(v, key))))
              .toList());
    }
    page.section(
        "What matters most",
        Html.tag(
            "p.muted", "Rank correlations ρ: ±1 means that the figure follows that value alone."),
        Html.table(rows));
    List<Html> histograms = new ArrayList<>();
    for (String key : SHOWN) {
      double[] values = sweep.sorted(key);
      if (values.length > 1 && values[values.length - 1] - values[0] > 1e-3) {
        histograms.add(page.plot(histogram(key, values).json()));
      }
    }
    if (!histograms.isEmpty()) {
      page.section("How the figures are spread", Html.tag("div.pairs", histograms));
    }
    return page.html();
  }

  private static String limit(SweepResult sweep, String key, double unvaried) {
    return sweep.variations().stream()
        .filter(v -> v.key().equals(key))
        .findFirst()
        .map(SweepReport::range)
        .orElse(Numbers.plain(unvaried));
  }

  private static String range(Variation variation) {
    return Numbers.plain(variation.low()) + " to " + Numbers.plain(variation.high());
  }

  /** Of the comfort figures, a trial keeps only its jerk. Its limit may be among what is varied. */
  public static List<String> comfortWarnings(Scenario scenario, SweepResult sweep) {
    double limit = RunLimits.comfort(scenario).jerkMps3();
    int varied =
        sweep.variations().stream().map(Variation::key).toList().indexOf("comfort.jerk_mps3");
    long over =
        sweep.trials().stream()
            .filter(
                t ->
                    RunLimits.breaksComfort(
                        t.figure("max_jerk_mps3"), varied < 0 ? limit : t.values().get(varied)))
            .count();
    return over == 0
        ? List.of()
        : List.of(
            Numbers.format("in %,d of the runs the peak jerk breaks its comfort limit", over));
  }

  private static XyPlot histogram(String key, double[] sorted) {
    double width = (sorted[sorted.length - 1] - sorted[0]) / BINS;
    int[] counts = new int[BINS];
    DoubleStream.of(sorted)
        .forEach(value -> counts[Math.min(BINS - 1, (int) ((value - sorted[0]) / width))]++);
    return new XyPlot(label(key), "Runs")
        .curve(
            "",
            0,
            "bars",
            IntStream.range(0, BINS).boxed().toList(),
            bin -> sorted[0] + (bin + 0.5) * width,
            bin -> counts[bin]);
  }
}
