package io.locospeed.report;

import io.locospeed.bench.TestCaseResult;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.JunitXml;
import io.locospeed.files.out.Summaries;
import io.locospeed.physics.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The report of a suite of test cases. */
public final class BenchReport {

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
    List<String> problems = new ArrayList<>();
    for (TestCaseResult result : results) {
      String name = result.testCase().name();
      result.failures().forEach(failure -> problems.add(name + ": " + failure));
      if (result.skipped()) {
        problems.add(name + ": not tested");
      }
    }
    page.verdict(passed(results), verdict(results), problems);
    List<Html> parts = new ArrayList<>();
    parts.add(
        Html.tag(
            "p.muted",
            "Each test case unfolds to its events, checks and plots. A red line marks an injected fault, and a dotted one any other event."));
    for (int i = 0; i < results.size(); i++) {
      parts.add(BenchCases.of(page, results.get(i), traces.get(i)));
    }
    page.section("Test cases", parts.toArray(Html[]::new));
    return page.html();
  }
}
