package io.locospeed.report;

import io.locospeed.compare.Axis;
import io.locospeed.compare.Comparison;
import io.locospeed.files.out.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The plots of a comparison: some columns of both sides, each with its difference. */
public final class ComparisonPlots implements Comparison.Rows {
  private record Look(String title, String unit) {}

  private static final Map<String, Look> USUAL =
      Map.of(
          "speed_kmh",
          new Look("Speed", "km/h"),
          "force_kn",
          new Look("Motors' force", "kN"),
          "friction_brake_kn",
          new Look("Friction brakes", "kN"),
          "t_s",
          new Look("Time", "s"),
          "position_m",
          new Look("Position", "m"));

  private final Comparison comparison;
  private final Axis axis;
  private final int[] plotted;

  /** A row has x, and then A, B and their difference for each column. */
  private final Thinner thinner;

  /** The usual columns are plotted, and these too. */
  public ComparisonPlots(Comparison comparison, Set<String> named) {
    this.comparison = comparison;
    axis = comparison.axes.get(0);
    List<String> columns = comparison.columns;
    plotted =
        IntStream.range(0, columns.size())
            .filter(
                i ->
                    i != axis.column()
                        && (USUAL.containsKey(columns.get(i)) || named.contains(columns.get(i))))
            .boxed()
            .sorted(Comparator.comparing(ComparisonPlots::isTimeOrPosition))
            .mapToInt(i -> i)
            .toArray();
    thinner =
        new Thinner(
            0, () -> IntStream.rangeClosed(1, 3 * plotted.length).toArray(), column -> false);
  }

  private static boolean isTimeOrPosition(int column) {
    return column < 2;
  }

  @Override
  public void accept(double x, double[] a, double[] b, boolean atStop) {
    double[] row = new double[1 + 3 * plotted.length];
    row[0] = x;
    for (int i = 0; i < plotted.length; i++) {
      row[3 * i + 1] = a[plotted[i]];
      row[3 * i + 2] = b[plotted[i]];
      row[3 * i + 3] = atStop && i > 0 ? Double.NaN : b[plotted[i]] - a[plotted[i]];
    }
    thinner.add(row);
  }

  /** The x of the first difference is marked, if it is finite. */
  Json json(double firstX) {
    thinner.finish();
    String along = comparison.columns.get(axis.column());
    Json trace =
        new Json().put(along, DoubleStream.of(thinner.column(0)).map(this::onA).toArray(), 4);
    List<Chart> charts = new ArrayList<>();
    for (int i = 0; i < plotted.length; i++) {
      String column = comparison.columns.get(plotted[i]);
      Look look = USUAL.getOrDefault(column, new Look(column, ""));
      trace.put("d" + i, thinner.column(3 * i + 3), 6);
      if (!isTimeOrPosition(plotted[i])) {
        trace.put("a" + i, thinner.column(3 * i + 1), 4).put("b" + i, thinner.column(3 * i + 2), 4);
        charts.add(
            new Chart(look.title(), look.unit(), i == 0 ? 280 : 200)
                .line(0, "a" + i, "A: " + comparison.a.name(), "main")
                .line(0, "b" + i, "B: " + comparison.b.name(), "recorded"));
      }
      charts.add(
          new Chart(look.title() + ": B less A", look.unit(), 140)
              .line(0, "d" + i, "Difference", "curve"));
    }
    List<Json> marks =
        Double.isFinite(firstX)
            ? List.of(new Json().put("name", "First difference").put(along, onA(firstX), 4))
            : List.of();
    return Chart.linked(charts, List.of(trace)).put("direction", axis.sign()).put("stops", marks);
  }

  /** The axis is labelled with A's own positions or times. */
  private double onA(double x) {
    return axis.origin() + axis.sign() * x;
  }
}
