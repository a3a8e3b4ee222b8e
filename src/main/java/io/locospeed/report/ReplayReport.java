package io.locospeed.report;

import io.locospeed.files.log.Findings;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.TraceColumn;
import io.locospeed.files.text.Notice;
import io.locospeed.physics.Numbers;
import io.locospeed.replay.EtcsReview;
import io.locospeed.replay.Measure;
import io.locospeed.rollingstock.Train;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report of a replay, with the recording laid over the result. */
public final class ReplayReport {
  /** What was done with the log. Each has its own trace columns. */
  public enum View {
    READ("As it was read"),
    FOLLOW("The controller follows the recorded speed"),
    SHADOW("The controller's demand beside the recorded effort"),
    MODEL("The recorded effort drives the model"),
    VERIFY("The recorded inputs, fed back to the controller");

    /** Those that {@code --mode} can ask for. */
    public static final List<View> MODES = List.of(FOLLOW, SHADOW, MODEL, VERIFY);

    private final String title;

    View(String title) {
      this.title = title;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
      return title;
    }

    public List<TraceColumn> columns() {
      List<TraceColumn> columns =
          new ArrayList<>(
              List.of(
                  TraceColumn.T_S,
                  TraceColumn.POSITION_M,
                  TraceColumn.SPEED_KMH,
                  TraceColumn.FORCE_KN,
                  TraceColumn.FRICTION_BRAKE_KN));
      if (this != READ) {
        columns.addAll(
            List.of(
                TraceColumn.REFERENCE_KMH,
                TraceColumn.LIMIT_KMH,
                TraceColumn.GRADIENT_PERMIL,
                TraceColumn.RECORDED_KMH,
                TraceColumn.RECORDED_FORCE_KN));
      }
      return columns;
    }
  }

  private record Verdict(boolean passed, String headline, List<String> problems) {}

  private final Page page;
  private final View view;
  private @Nullable EtcsReview etcs;
  private @Nullable Verdict verdict;

  public ReplayReport(String logName, View view, Train train) {
    this.view = view;
    page =
        new Page(
            view == View.READ ? "Recorded drive" : "Replay with " + train.name(),
            view.title + " · " + logName);
  }

  /** The figures, with the recorded drive's beside them where there are any. */
  public static List<List<String>> rows(List<Measure> measures) {
    boolean compared = measures.stream().anyMatch(measure -> !Double.isNaN(measure.recorded()));
    List<List<String>> rows =
        new ArrayList<>(
            List.of(compared ? List.of("", "Controller", "Recorded") : List.of("", "")));
    for (Measure m :
        measures.stream().filter(one -> !one.label().equals(Measure.UNLISTED)).toList()) {
      String value = Double.isNaN(m.value()) ? "unknown" : text(m, m.value());
      rows.add(
          compared
              ? List.of(m.label(), value, Double.isNaN(m.recorded()) ? "" : text(m, m.recorded()))
              : List.of(m.label(), value));
    }
    return rows;
  }

  private static String text(Measure measure, double value) {
    return Numbers.format("%,." + measure.places() + "f %s", value, measure.unit());
  }

  public ReplayReport under(@Nullable EtcsReview review) {
    etcs = review;
    return this;
  }

  public ReplayReport verdict(boolean passed, String headline, List<String> problems) {
    verdict = new Verdict(passed, headline, problems);
    return this;
  }

  public String html(
      Findings log, List<Measure> measures, ThinnedTrace trace, List<Notice> notices) {
    List<String> warnings = Page.doubts(notices);
    if (verdict != null) {
      page.verdict(verdict.passed, verdict.headline, verdict.problems, warnings);
    } else if (!warnings.isEmpty()) {
      page.verdict(true, "Check this log", warnings);
    }
    if (!measures.isEmpty()) {
      page.add(Html.table(rows(measures)));
      page.add(Html.tag("p"));
    }
    page.tiles(LogReport.figures(log));
    if (etcs != null) {
      EtcsReport.addTo(page, etcs);
    }
    if (!trace.isEmpty()) {
      double[] positionsM =
          DoubleStream.of(trace.column(TraceColumn.POSITION_M)).filter(Double::isFinite).toArray();
      boolean falling = positionsM.length > 0 && positionsM[positionsM.length - 1] < positionsM[0];
      List<TraceColumn> columns = view.columns();
      columns.addAll(trace.hasInternals() ? TraceColumn.internals() : List.of());
      List<Chart> charts = new ArrayList<>(charts(log));
      charts.addAll(InternalsCharts.of(trace));
      Json plots =
          Chart.linked(charts, List.of(trace.json(columns)))
              .put("direction", falling ? -1 : 1)
              .put("time_first", true);
      page.section("Along the log", page.plot(plots));
    }
    LogReport.addTo(page, log, notices);
    return page.html();
  }

  private List<Chart> charts(Findings log) {
    Chart speed = new Chart("Speed", "km/h", 280);
    Chart force = new Chart("Force", "kN", 240);
    if (view == View.READ) {
      speed.line(0, "speed_kmh", "Recorded", "main");
      force
          .line(0, "friction_brake_kn", "Friction brakes", "friction")
          .line(0, "force_kn", "Recorded", "main");
      return log.hasEffort() ? List.of(speed, force) : List.of(speed);
    }
    boolean simulated = view == View.FOLLOW || view == View.MODEL;
    speed.line(0, "limit_kmh", "Limit", "limit");
    force.line(0, "friction_brake_kn", "Friction brakes", "friction");
    if (simulated) {
      speed
          .line(0, "recorded_kmh", "Recorded", "recorded")
          .line(0, "speed_kmh", view == View.MODEL ? "Model" : "Controller", "main");
    } else {
      speed
          .line(0, "speed_kmh", "Recorded", "recorded")
          .line(0, "reference_kmh", "Reference", "reference");
    }
    force.line(0, "recorded_force_kn", "Recorded", "recorded");
    if (view != View.MODEL) {
      force.line(0, "force_kn", "Controller", "main");
    }
    Chart last =
        simulated
            ? new Chart("Speed less the recorded speed", "km/h", 150)
                .line(0, "error_kmh", "Error", "main")
            : null;
    Chart gradient =
        new Chart("Gradient, averaged over the train", "‰", 130)
            .line(0, "gradient_permil", "Gradient", "terrain");
    return Stream.of(speed, force, view == View.VERIFY ? Chart.ofMode("Mode") : last, gradient)
        .filter(Objects::nonNull)
        .toList();
  }
}
