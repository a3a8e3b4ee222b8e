package io.locospeed.report;

import io.locospeed.files.text.Notice;
import io.locospeed.rollingstock.Energy;
import io.locospeed.route.Stop;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report of one closed-loop run, or of several controllers on the same scenario. */
public final class RunReport {
  /** One controller's run. */
  public record Entry(Scenario scenario, RunResult result, ThinnedTrace trace) {
    public String name() {
      return scenario.controller().name();
    }

    public List<Figure> figures() {
      return Figure.ofRun(result, scenario);
    }

    public List<String> comfortWarnings() {
      return RunLimits.warnings(result, scenario);
    }

    /**
     * Whether the journey was refused, or failed before the train had moved, so that it has no
     * figures.
     */
    boolean neverLeft() {
      return !result.completed() && result.distanceM() < 1;
    }

    /** The outcome in a few words. */
    public String verdict() {
      int count = result.violations().size();
      if (!result.completed()) {
        return "The train did not reach " + scenario.journey().destination().label();
      }
      return count == 0
          ? "Completed with no violations"
          : "Completed with " + count + (count == 1 ? " violation" : " violations");
    }
  }

  private RunReport() {}

  /** The runs that have figures; or the first, if none has. */
  private static List<Entry> made(List<Entry> runs) {
    List<Entry> made = runs.stream().filter(run -> !run.neverLeft()).toList();
    return made.isEmpty() ? runs.subList(0, 1) : made;
  }

  /** The figures of several runs, side by side. */
  public static List<List<String>> figures(List<Entry> runs) {
    List<Entry> made = made(runs);
    return Figure.sideBySide(
        made.stream().map(Entry::name).toList(), made.stream().map(Entry::figures).toList());
  }

  public static String html(List<Entry> tried, List<Notice> notices) {
    List<Entry> runs = made(tried);
    Scenario scenario = runs.get(0).scenario();
    List<String> names = runs.stream().map(Entry::name).toList();
    boolean compared = tried.size() > 1;
    String controllers =
        tried.stream().map(Entry::name).collect(Collectors.joining(" and "))
            + (compared ? " controllers" : " controller")
            + advising(scenario);
    Page page =
        new Page(
            scenario.name(), "Simulated run · " + scenario.nominal().name() + " · " + controllers);
    for (Entry run : tried) {
      List<String> warnings = run.comfortWarnings();
      page.verdict(
          run.result().passed(),
          (compared ? run.name() + ": " : "")
              + run.verdict()
              + (run.result().passed() && !warnings.isEmpty()
                  ? ", but beyond a comfort limit"
                  : ""),
          run.result().violations().stream().map(Violation::message).toList(),
          Stream.concat(warnings.stream(), Page.doubts(notices).stream()).toList());
    }
    if (compared) {
      page.add(Html.table(figures(runs)));
    } else if (!runs.get(0).neverLeft()) {
      // Those with a limit come first.
      page.tiles(
          runs.get(0).figures().stream()
              .sorted(Comparator.comparing(figure -> figure.limit().isEmpty()))
              .toList());
    }
    TimetableReport.addTo(
        page, scenario.journey(), runs.get(0).result().times(), runs.get(0).trace(), 0);
    JourneyPlots.add(
        page,
        scenario.journey(),
        scenario.actual(),
        names,
        runs.stream().map(Entry::trace).toList(),
        RunLimits.comfort(scenario),
        true);
    List<Energy> energies = runs.stream().map(run -> run.result().energy()).toList();
    if (!runs.get(0).neverLeft()) {
      page.section("Where the energy went", EnergyBars.of(names, energies, scenario.actual()));
    }
    page.section("Stops", stops(runs));

    page.section(
        "Inputs",
        Html.tag(
            "div.columns",
            InputTables.trains(
                List.of("Nominal", "Actual"), List.of(scenario.nominal(), scenario.actual())),
            InputTables.settings(tried.stream().map(Entry::scenario).toList())),
        Html.bullets(Notice.lines(notices)),
        Html.tag("p.muted", RunLimits.explanation()));
    return page.html();
  }

  /** What follows the controller's name in a subtitle. */
  static String advising(Scenario scenario) {
    return scenario.advised() ? ", advising a simulated driver" : "";
  }

  private static Html stops(List<Entry> runs) {
    List<String> heading = new ArrayList<>(List.of("Stop", "Km"));
    for (Entry run : runs) {
      String whose = runs.size() > 1 ? ", " + run.name() : "";
      heading.addAll(List.of("Arrival" + whose, "Error" + whose));
    }
    List<List<String>> rows = new ArrayList<>(List.of(heading));
    List<Stop> stops = runs.get(0).scenario().journey().stops();
    for (int i = 1; i < stops.size(); i++) {
      Stop stop = stops.get(i);
      List<String> row =
          new ArrayList<>(
              List.of(
                  stop.label(),
                  runs.get(0).scenario().journey().route().posts().text(stop.positionM())));
      for (Entry run : runs) {
        Optional<RunResult.Arrival> arrival =
            run.result().arrivals().stream().filter(one -> one.stop().equals(stop)).findFirst();
        row.add(
            arrival
                .map(one -> run.scenario().journey().timetable().text(one.timeS()))
                .orElse(run.result().completed() ? "skipped" : "not reached"));
        row.add(arrival.map(one -> Figure.offset(one.errorM())).orElse(""));
      }
      rows.add(row);
    }
    return Html.table(rows);
  }
}
