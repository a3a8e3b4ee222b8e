package io.locospeed.report;

import io.locospeed.compare.Axis;
import io.locospeed.compare.Check;
import io.locospeed.compare.Comparison;
import io.locospeed.files.out.Decimals;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.JunitXml;
import io.locospeed.files.out.Summaries;
import io.locospeed.files.text.Notice;
import io.locospeed.physics.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What came of a comparison, for the terminal, a page, a script and a CI server. */
public final class ComparisonReport {
  private final Comparison comparison;
  private final List<Check> checks;

  /** In the order in which the two sides meet them. */
  private final List<Check> failed;

  public ComparisonReport(Comparison comparison, List<Check> checks) {
    this.comparison = comparison;
    this.checks = checks;
    failed =
        checks.stream().filter(Check::failed).sorted(Comparator.comparingDouble(Check::x)).toList();
  }

  public boolean passed() {
    return failed.isEmpty();
  }

  public String verdict() {
    if (!passed()) {
      return "They differ: " + failed.get(0).failure();
    }
    List<Check> judged = checks.stream().filter(Check::judged).toList();
    return judged.size() == checks.size()
            && judged.stream().allMatch(check -> check.tolerance() == 0)
        ? "They are the same in every column that both have"
        : "They are within the tolerance in "
            + judged.stream().map(Check::name).collect(Collectors.joining(", "));
  }

  public Optional<String> firstFailure() {
    return failed.stream().findFirst().map(Check::failure);
  }

  /** Which is which, and how they were laid over each other. */
  public String sides() {
    List<Axis> axes = comparison.axes;
    String by =
        axes.get(0).isTime()
            ? "by the time since each start"
            : axes.get(0).equals(axes.get(1))
                ? "by position"
                : "by the distance from each start, since they share no positions";
    return "A is " + comparison.a.name() + " and B is " + comparison.b.name() + ", compared " + by;
  }

  /** The columns that only one side has. */
  public List<String> leftOut() {
    return Stream.of(comparison.a, comparison.b)
        .flatMap(
            side -> {
              List<String> own =
                  side.columns().stream()
                      .filter(column -> !comparison.columns.contains(column))
                      .toList();
              return own.isEmpty()
                  ? Stream.empty()
                  : Stream.of(
                      "only "
                          + side.name()
                          + " has "
                          + String.join(", ", own)
                          + ", so they are not compared.");
            })
        .toList();
  }

  public List<List<String>> figureRows() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Key figure", "A", "B", "B less A")));
    for (Comparison.KeyFigure figure : comparison.figures()) {
      rows.add(
          List.of(
              figure.key(), shown(figure.a()), shown(figure.b()), signed(figure.b() - figure.a())));
    }
    return rows;
  }

  public List<List<String>> checkRows() {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Compared", "Largest B less A", "Tolerance", "Result")));
    for (Check check : checks) {
      String place =
          Double.isNaN(check.timeS())
              ? ""
              : Numbers.format(" from %.1f m, %.2f s", check.positionM(), check.timeS());
      rows.add(
          List.of(
              check.name(),
              signed(check.largest()),
              Decimals.of(check.tolerance(), 6),
              !check.judged()
                  ? "not judged"
                  : check.failed()
                      ? "DIFFERS" + place
                      : Double.isNaN(check.largest()) ? "blank in both" : "within"));
    }
    return rows;
  }

  private static String shown(double value) {
    return Double.isNaN(value) ? "none" : Decimals.of(value, 3);
  }

  private static String signed(double value) {
    String text = Decimals.of(value, 4);
    return value > 0 && !text.equals("0") ? "+" + text : text;
  }

  public String junit() {
    return JunitXml.of(
        "compare",
        checks.stream()
            .filter(Check::judged)
            .map(
                check ->
                    JunitXml.Case.of(
                        check.name(), check.failed() ? List.of(check.failure()) : List.of()))
            .toList());
  }

  public Json summary(List<Notice> notices) {
    Json summary =
        Summaries.start()
            .put("a", comparison.a.name())
            .put("b", comparison.b.name())
            .put("by", comparison.axes.get(0).isTime() ? "time" : "distance")
            .put("passed", passed());
    if (!passed()) {
      summary.put("first_difference", json(failed.get(0)));
    }
    for (Comparison.KeyFigure figure : comparison.figures()) {
      summary
          .object("figures")
          .object(figure.key())
          .put("a", figure.a(), 6)
          .put("b", figure.b(), 6)
          .put("difference", figure.b() - figure.a(), 6);
    }
    return summary
        .put("checks", checks.stream().map(ComparisonReport::json).toList())
        .put("notes", Notice.lines(notices));
  }

  private static Json json(Check check) {
    return new Json()
        .put("name", check.name())
        .put("largest_difference", check.largest(), 6)
        .put("tolerance", check.tolerance(), 6)
        .put("failed", check.failed())
        .put("position_m", check.positionM(), 3)
        .put("t_s", check.timeS(), 3)
        .put("message", check.failure());
  }

  public String html(ComparisonPlots plots, List<Notice> notices) {
    Page page = new Page("Comparison of two runs", sides());
    page.verdict(passed(), verdict(), Page.doubts(notices));

    page.section(
        "Key figures",
        Html.table(
            figureRows().stream()
                .map(
                    row ->
                        Stream.concat(Stream.of(KeyWords.of(row.get(0))), row.stream().skip(1))
                            .toList())
                .toList()));
    page.section(
        "Laid over each other", page.plot(plots.json(passed() ? Double.NaN : failed.get(0).x())));
    page.section("Each column", Html.table(checkRows()), Html.bullets(Notice.lines(notices)));
    return page.html();
  }
}
