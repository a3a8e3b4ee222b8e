package io.locospeed.report;

import io.locospeed.bench.TestCaseResult;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.JunitXml;
import io.locospeed.files.out.Summaries;
import io.locospeed.files.out.TraceColumn;
import io.locospeed.physics.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The report of a suite of test cases. */
public final class BenchReport {
  private static final List<TraceColumn> PLOTTED =
      List.of(
          TraceColumn.T_S,
          TraceColumn.SPEED_KMH,
          TraceColumn.REFERENCE_KMH,
          TraceColumn.LIMIT_KMH,
          TraceColumn.FORCE_KN,
          TraceColumn.FRICTION_BRAKE_KN);

  private BenchReport() {}

  public static String verdict(List<TestCaseResult> results) {
    long failed = results.stream().filter(TestCaseResult::failed).count();
    long skipped = results.stream().filter(TestCaseResult::skipped).count();
    long spoilt = results.stream().filter(TestCaseResult::spoilt).count();
    return (results.size() - failed - skipped)
        + " of "
        + results.size()
        + " test cases passed"
        + (spoilt > 0 ? "; a stall of this machine spoilt " + spoilt : "")
        + (skipped > 0 ? "; " + skipped + " need our own plant, and were skipped" : "");
  }

  /** A suite in which nothing ran has not passed. */
  public static boolean passed(List<TestCaseResult> results) {
    return results.stream().noneMatch(TestCaseResult::failed)
        && !results.stream().allMatch(TestCaseResult::skipped);
  }

  public static List<List<String>> rows(List<TestCaseResult> results) {
    return results.stream()
        .map(
            r ->
                List.of(
                    r.testCase().name(),
                    r.failed() ? r.verdict().toUpperCase(Locale.ROOT) : r.verdict(),
                    Numbers.format("%.1f s", r.seconds())))
        .toList();
  }

  public static String junit(List<TestCaseResult> results) {
    return JunitXml.of("hil", results.stream().map(BenchReport::junitCase).toList());
  }

  private static JunitXml.Case junitCase(TestCaseResult result) {
    JunitXml.Outcome outcome =
        result.skipped()
            ? JunitXml.Outcome.SKIPPED
            : result.spoilt()
                ? JunitXml.Outcome.ERROR
                : result.failed() ? JunitXml.Outcome.FAILURE : JunitXml.Outcome.PASS;
    return new JunitXml.Case(
        result.testCase().name(),
        result.seconds(),
        outcome,
        result.skipped() ? List.of("it needs our own plant") : result.failures());
  }

  public static Json summary(List<TestCaseResult> results) {
    return Summaries.start()
        .put("passed", passed(results))
        .put(
            "benches",
            results.stream()
                .map(
                    r ->
                        new Json()
                            .put("name", r.testCase().name())
                            .put("result", r.verdict())
                            .put("seconds", r.seconds(), 2)
                            .put("stall_s", r.stallS(), 3)
                            .put(
                                "checks",
                                r.checks().stream()
                                    .map(
                                        c ->
                                            new Json()
                                                .put("expected", c.expected())
                                                .put("held", c.held())
                                                .put("worst", c.worst()))
                                    .toList()))
                .toList());
  }

  public static String html(String where, List<TestCaseResult> results, List<ThinnedTrace> traces) {
    Page page = new Page("Bench tests", where);
    page.verdict(
        passed(results),
        verdict(results),
        results.stream()
            .flatMap(r -> r.failures().stream().map(f -> r.testCase().name() + ": " + f))
            .toList());
    page.add(
        Html.table(
            Stream.concat(Stream.of(List.of("Bench", "Result", "Took")), rows(results).stream())
                .toList()));
    for (int i = 0; i < results.size(); i++) {
      TestCaseResult result = results.get(i);
      if (result.skipped()) {
        continue;
      }
      List<List<String>> checks =
          new ArrayList<>(List.of(List.of("Expected", "Result", "Worst seen")));
      result
          .checks()
          .forEach(c -> checks.add(List.of(c.expected(), c.held() ? "held" : "BROKEN", c.worst())));
      List<Chart> charts =
          List.of(
              new Chart("Speed", "km/h", 150)
                  .line(0, "limit_kmh", "Limit", "limit")
                  .line(0, "speed_kmh", "Speed", "main"),
              new Chart("Force", "kN", 150)
                  .line(0, "friction_brake_kn", "Friction brakes", "friction")
                  .line(0, "force_kn", "Motors", "main"),
              Chart.ofMode());
      Json plots = Chart.linked(charts, List.of(traces.get(i).json(PLOTTED)));
      page.section(result.testCase().name(), Html.table(checks), page.plot("linked-" + i, plots));
    }
    return page.html();
  }
}
