package io.locospeed.report;

import io.locospeed.files.out.Json;
import io.locospeed.train.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One of the linked plots: which columns of which traces it draws, and how. */
final class Chart {
  private final Json json = new Json();
  private final List<Json> series = new ArrayList<>();
  private final List<Json> limits = new ArrayList<>();

  Chart(String title, String unit, int heightPx) {
    json.put("title", title)
        .put("unit", unit)
        .put("height", heightPx)
        .put("series", series)
        .put("limits", limits);
  }

  /** Who drives, as steps between the modes' names. */
  static Chart ofMode(String title) {
    return ofLevels(title, Stream.of(Mode.values()).map(Mode::label).toList())
        .line(0, "mode", "Mode", "main");
  }

  /** For a column that counts through some names. */
  static Chart ofLevels(String title, List<String> levels) {
    Chart chart = new Chart(title, "", Math.max(110, 46 + 16 * levels.size()));
    chart.json.put("levels", levels);
    return chart;
  }

  /** A group of charts that share their x axis, and the traces that they draw from. */
  static Json linked(List<Chart> charts, List<Json> traces) {
    return new Json()
        .put("charts", charts.stream().map(chart -> chart.json).toList())
        .put("traces", traces);
  }

  /** Draws a column of a trace. The style is one of those in report.js. */
  Chart line(int trace, String column, String label, String style) {
    series.add(
        new Json()
            .put("trace", trace)
            .put("column", column)
            .put("label", label)
            .put("style", style));
    return this;
  }

  /** A line across the chart, unless the limit is infinite. */
  Chart limit(double y) {
    if (Double.isFinite(y)) {
      limits.add(new Json().put("label", "Comfort limit").put("y", y, 4));
    }
    return this;
  }

  /** Draws a column of each trace, in that trace's colour. */
  Chart each(List<String> names, String column, String label, String style) {
    for (int i = 0; i < names.size(); i++) {
      line(i, column, names.size() > 1 ? label + ", " + names.get(i) : label, style);
    }
    return this;
  }
}
