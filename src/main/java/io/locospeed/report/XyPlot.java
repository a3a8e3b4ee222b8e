package io.locospeed.report;

import io.locospeed.files.out.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Curves over any x, such as resistance over speed. */
public final class XyPlot {
  private final List<Json> curves = new ArrayList<>();
  private final List<Json> levels = new ArrayList<>();
  private final List<Json> spans = new ArrayList<>();
  private final Json json =
      new Json().put("curves", curves).put("levels", levels).put("spans", spans);

  public XyPlot(String xLabel, String yLabel) {
    json.put("x_label", xLabel).put("y_label", yLabel);
  }

  /** Shows x, in seconds after midnight, as a time of day. */
  XyPlot clock() {
    json.put("clock_x", true);
    return this;
  }

  /** A named line across the plot. */
  XyPlot level(String label, double y) {
    levels.add(new Json().put("label", label).put("y", y, 4));
    return this;
  }

  /** A named upright line between two heights, such as a stability margin. */
  XyPlot span(String label, int colour, double x, double fromY, double toY) {
    spans.add(
        new Json()
            .put("label", label)
            .put("colour", colour)
            .put("x", x, 5)
            .put("from", fromY, 4)
            .put("to", toY, 4));
    return this;
  }

  /** Spaces the x axis by powers of ten. */
  public XyPlot logarithmic() {
    json.put("log_x", true);
    return this;
  }

  /**
   * Adds a curve with rising x, in one of the palette's colours, as "line", "dashed", "dots",
   * "area" or "bars".
   */
  public <T> XyPlot curve(
      String label,
      int colour,
      String style,
      Collection<T> points,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> y) {
    curves.add(
        new Json()
            .put("label", label)
            .put("colour", colour)
            .put("style", style)
            .put("x", points.stream().mapToDouble(x).toArray(), 4)
            .put("y", points.stream().mapToDouble(y).toArray(), 4));
    return this;
  }

  Json json() {
    return json;
  }
}
