package io.locospeed.report;

import io.locospeed.bench.EventWords;
import io.locospeed.bench.TestCaseResult;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.TraceColumn;
import io.locospeed.physics.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A test case as one line, which unfolds to its events, checks and plots. A failure starts open.
 */
final class BenchCases {
  private static final List<TraceColumn> PLOTTED =
      List.of(
          TraceColumn.T_S,
          TraceColumn.SPEED_KMH,
          TraceColumn.LIMIT_KMH,
          TraceColumn.FORCE_KN,
          TraceColumn.FRICTION_BRAKE_KN);

  private BenchCases() {}

  static Html of(Page page, TestCaseResult result, ThinnedTrace trace) {
    List<List<String>> events = new ArrayList<>(List.of(List.of("Event", "At")));
    List<Json> marks = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    result
        .testCase()
        .timeline()
        .forEach(
            (atS, happenings) -> {
              String number = String.valueOf(events.size());
              String text =
                  happenings.stream().map(EventWords::text).collect(Collectors.joining(", "));
              List<String> injected =
                  happenings.stream().filter(EventWords::fault).map(EventWords::text).toList();
              faults.addAll(injected);
              events.add(List.of(number + ". " + text, Numbers.plain(atS) + " s"));
              marks.add(
                  new Json()
                      .put("name", number + ". " + text)
                      .put("short", number)
                      .put("fault", !injected.isEmpty())
                      .put("t_s", atS, 3));
            });
    Html line =
        Html.tag(
            "summary",
            Html.tag("b." + result.verdict(), result.verdict()),
            Html.tag("span", result.testCase().name()),
            Html.tag(
                "small",
                faults.isEmpty()
                    ? ""
                    : faults.stream()
                        .distinct()
                        .collect(Collectors.joining(", ", "Injected: ", ""))));
    if (result.skipped()) {
      return Html.fold(false, line, Html.tag("p.muted", "It needs the built-in plant."));
    }
    List<List<String>> checks =
        new ArrayList<>(List.of(List.of("Expected", "Result", "Worst seen")));
    result
        .checks()
        .forEach(c -> checks.add(List.of(c.expected(), c.held() ? "held" : "BROKEN", c.worst())));
    List<Chart> charts =
        List.of(
            new Chart("", "km/h", 130)
                .line(0, "limit_kmh", "Limit", "limit")
                .line(0, "speed_kmh", "Speed", "main"),
            new Chart("", "kN", 110)
                .line(0, "friction_brake_kn", "Friction brakes", "friction")
                .line(0, "force_kn", "Motors", "main"),
            Chart.ofMode(""));
    return Html.fold(
        result.failed(),
        line,
        Html.tag("div.columns", Html.table(events), Html.table(checks)),
        page.plot(Chart.linked(charts, List.of(trace.json(PLOTTED))).put("stops", marks)));
  }
}
