package io.locospeed.report;

import io.locospeed.files.text.Notice;
import io.locospeed.physics.Numbers;
import io.locospeed.route.StationTimes;
import io.locospeed.runtime.ControlResult;
import io.locospeed.runtime.Latencies;
import io.locospeed.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The report of a spell of live control. */
public final class ControlReport {
  private ControlReport() {}

  public static String verdict(ControlResult result) {
    long faults = result.faults();
    long limits = result.limitsNotMet();
    List<String> parts = new ArrayList<>(result.link().problems());
    if (limits > 0) {
      parts.add(0, limits + (limits == 1 ? " limit" : " limits") + " not met");
    }
    if (faults > 0 || result.link().problems().isEmpty()) {
      parts.add(0, faults == 0 ? "No faults" : faults + (faults == 1 ? " fault" : " faults"));
    }
    String text = String.join(", and ", parts);
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  public static List<Figure> figures(ControlResult result) {
    return List.of(
        new Figure("Duration", Numbers.format("%,.1f s", result.durationS())),
        count("Cycles", result.cycles()),
        count("Missed deadlines", result.missedDeadlines()),
        count("Rejected messages", result.rejectedMessages()),
        count("Reconnects", result.link().reconnects()),
        new Figure("Demands got through", result.link().demandsConfirmed() ? "yes" : "unconfirmed"),
        percentile("Wake-up lateness, 99%", result.lateness()),
        percentile("Step time, 99%", result.stepTime()),
        percentile("State to demand, 99%", result.latency()));
  }

  private static Figure count(String label, long value) {
    return new Figure(label, Numbers.format("%,d", value));
  }

  private static Figure percentile(String label, Latencies latencies) {
    return new Figure(label, millis(latencies.millis(99)));
  }

  private static String millis(double value) {
    return Double.isNaN(value) ? "none" : Numbers.format("%.3f ms", value);
  }

  public static String html(
      Scenario scenario,
      String unit,
      ControlResult result,
      ThinnedTrace trace,
      List<StationTimes.Entry> times,
      double zeroS,
      List<Notice> notices) {
    Page page =
        new Page(
            scenario.name(),
            "Live control of "
                + unit
                + " · "
                + scenario.nominal().name()
                + " · "
                + scenario.controller().name()
                + " controller");
    List<String> doubts = new ArrayList<>(Page.doubts(notices));
    if (!result.link().demandsConfirmed()) {
      doubts.add("nothing confirms that the demands got through");
    }
    page.verdict(
        result.faults() + result.limitsNotMet() == 0 && result.link().problems().isEmpty(),
        verdict(result),
        result.firstFaults().stream()
            .map(
                f ->
                    Numbers.format(
                        "after %.1f s, at %.0f m: %s", f.timeS(), f.positionM(), f.message()))
            .toList(),
        doubts);
    page.tiles(figures(result));
    TimetableReport.addTo(page, scenario.journey(), times, trace, zeroS);
    List<List<String>> timing =
        new ArrayList<>(List.of(List.of("", "Median", "90%", "99%", "99.9%", "Worst")));
    timing.add(row("Wake-up lateness", result.lateness()));
    timing.add(row("Step time", result.stepTime()));
    timing.add(row("State to demand", result.latency()));
    List<String> dropped = new ArrayList<>();
    result
        .rejected()
        .forEach(
            (cause, count) -> dropped.add("Dropped as " + cause.replace('_', ' ') + ": " + count));
    page.section("Timing", Html.table(timing), Html.bullets(dropped));
    page.add(
        Html.tag(
            "p.muted", "The plots show what the TCMS reported. Friction brakes are as demanded."));
    JourneyPlots.add(
        page,
        scenario.journey(),
        scenario.nominal(),
        List.of("Reported"),
        List.of(trace),
        RunLimits.comfort(scenario),
        true);
    page.section(
        "Inputs",
        InputTables.trains(List.of("Nominal"), List.of(scenario.nominal())),
        Html.bullets(Notice.lines(notices)));
    return page.html();
  }

  private static List<String> row(String label, Latencies latencies) {
    return Stream.concat(
            Stream.of(label),
            DoubleStream.of(50, 90, 99, 99.9, 100).mapToObj(p -> millis(latencies.millis(p))))
        .toList();
  }
}
