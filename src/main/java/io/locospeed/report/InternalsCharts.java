package io.locospeed.report;

import io.locospeed.files.out.TraceColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** The charts of the controller's inner values. */
final class InternalsCharts {
  private InternalsCharts() {}

  /** None unless the trace has kept them. They are those of the first trace. */
  static List<Chart> of(ThinnedTrace trace) {
    if (!trace.hasInternals()) {
      return List.of();
    }
    List<Chart> charts = new ArrayList<>();
    charts.add(
        new Chart("Speed envelope and estimated speed", "km/h", 220)
            .line(0, "envelope_kmh", "Speed envelope", "limit")
            .line(0, "estimated_kmh", "Estimated speed", "main"));
    charts.add(words("Binding limit", TraceColumn.BINDING_LIMIT));
    charts.add(words("Driving phase", TraceColumn.PHASE));
    if (DoubleStream.of(trace.column(TraceColumn.FEED_FORWARD_KN)).anyMatch(Double::isFinite)) {
      charts.add(
          new Chart("Control law: feed-forward", "kN", 180)
              .line(0, "feed_forward_kn", "Feed-forward", "main"));
      charts.add(
          new Chart("Control law: feedback", "kN", 180)
              .line(0, "proportional_kn", "Proportional term", "main")
              .line(0, "integral_kn", "Integral term", "recorded"));
    }
    for (String name : trace.traced()) {
      charts.add(
          new Chart("Control law: " + name, "", 150)
              .line(0, TraceColumn.tracedHeading(name), name, "main"));
    }
    charts.add(
        new Chart("Estimated train over the nominal train", "ratio", 180)
            .line(0, "inertia_scale", "Inertia", "main")
            .line(0, "load_scale", "Resistance and gradient", "recorded")
            .line(0, "brake_scale", "Friction brakes", "curve"));
    charts.add(
        new Chart("Estimated further load, such as wind", "kN", 150)
            .line(0, "extra_load_kn", "Further load", "main"));
    if (DoubleStream.of(trace.column(TraceColumn.POSITION_BOUND_M))
        .anyMatch(boundM -> boundM > 0)) {
      charts.add(
          new Chart("Bound of the position", "m", 150)
              .line(0, "position_bound_m", "Bound", "main"));
      charts.add(
          new Chart("Bound of the speed", "km/h", 150).line(0, "speed_bound_kmh", "Bound", "main"));
      charts.add(
          new Chart("True speed over the wheel's reading", "ratio", 150)
              .line(0, "wheel_scale", "Wheel calibration", "main"));
    }
    charts.add(words("Intervention by the supervision", TraceColumn.INTERVENTION));
    return charts;
  }

  private static Chart words(String title, TraceColumn column) {
    return Chart.ofLevels(
            title, column.words().stream().map(word -> word.replace('_', ' ')).toList())
        .line(0, column.heading(), title, "main");
  }
}
