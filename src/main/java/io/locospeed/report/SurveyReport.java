package io.locospeed.report;

import io.locospeed.files.log.Findings;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.Summaries;
import io.locospeed.files.text.Notice;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Curve;
import io.locospeed.route.Geometry;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.geometry.euclidean.twod.Vector2D;
import org.jspecify.annotations.Nullable;

/** The report of {@code survey}. */
public final class SurveyReport {
  private static final int PLAN_POINTS = 1000;

  private SurveyReport() {}

  public static List<Figure> figures(Route route) {
    double radiusM = leastRadiusM(route);
    return List.of(
        new Figure("Length", Numbers.format("%,.0f m", route.endM())),
        new Figure("Stops on the way", String.valueOf(route.stops().size() - 2)),
        new Figure(
            "Tightest curve", Double.isNaN(radiusM) ? "none" : Numbers.format("%,.0f m", radiusM)),
        new Figure(
            "Steepest gradient",
            route.gradients().isEmpty() ? "none" : Numbers.format("%.1f‰", steepestPermil(route))));
  }

  private static double leastRadiusM(Route route) {
    return route.curves().stream().mapToDouble(Curve::leastRadiusM).min().orElse(Double.NaN);
  }

  private static double steepestPermil(Route route) {
    return route.gradients().stream().mapToDouble(s -> Math.abs(s.value())).max().orElse(0)
        / Units.PERMIL;
  }

  public static Json json(Route route, List<String> cautions) {
    return Summaries.start()
        .put("estimated", true)
        .put("length_m", route.endM(), 0)
        .put("stops_m", route.stops().stream().mapToDouble(Stop::positionM).toArray(), 0)
        .put("least_radius_m", leastRadiusM(route), 0)
        .put("steepest_permil", steepestPermil(route), 1)
        .put("notes", cautions);
  }

  /** The findings are null for a centre line. */
  public static String html(
      Route route, List<String> cautions, @Nullable Findings log, List<Notice> notices) {
    Page page = new Page("Route survey", route.name());
    page.caution(cautions);
    page.tiles(figures(route));
    page.section("Plan", plan(route));
    List<Section> curvature =
        route.curves().stream().map(c -> new Section(c.fromM(), c.toM(), c.startPerM())).toList();
    page.section(
        "Curvature, to the right above zero",
        page.plot(steps(curvature, route, "1/km", 1 / Units.KM).json()));
    if (!route.gradients().isEmpty()) {
      page.section(
          "Gradient", page.plot(steps(route.gradients(), route, "‰", Units.PERMIL).json()));
    }
    List<List<String>> stops =
        new ArrayList<>(List.of(List.of("Stop", "Position, m", "Stood for, s")));
    for (Stop stop : route.stops()) {
      boolean end = stop.positionM() == 0 || stop.positionM() == route.endM();
      stops.add(
          List.of(
              stop.label(),
              Numbers.format("%,.0f", stop.positionM()),
              end ? "" : Numbers.plain(stop.dwellS())));
    }
    page.section("Stops", Html.table(stops));
    if (log != null) {
      LogReport.addTo(page, log, notices);
    }
    return page.html();
  }

  private static XyPlot steps(List<Section> sections, Route route, String unit, double toSi) {
    NavigableMap<Double, Double> values = new TreeMap<>(Map.of(0.0, 0.0, route.endM(), 0.0));
    for (Section section : sections) {
      values.putIfAbsent(section.fromM(), 0.0);
      values.put(section.fromM() + 0.5, section.value());
      values.put(section.toM(), section.value());
      values.put(section.toM() + 0.5, 0.0);
    }
    return new XyPlot("Position, km", unit)
        .curve(
            "Estimate",
            0,
            "area",
            values.entrySet(),
            e -> e.getKey() / Units.KM,
            e -> e.getValue() / toSi);
  }

  /** The line from above, with north at the top, and its stops. */
  private static Html plan(Route route) {
    Geometry line = Objects.requireNonNull(route.geometry());
    double[] originM = new double[3];
    line.pointAt(route.endM() / 2, 0, originM);
    Vector3D up = new Vector3D(originM).normalize();
    Vector3D east = Vector3D.PLUS_K.crossProduct(up).normalize();
    Vector3D south = east.crossProduct(up);
    DoubleFunction<Vector2D> place =
        atM -> {
          double[] pointM = new double[3];
          line.pointAt(atM, 0, pointM);
          Vector3D away = new Vector3D(pointM).subtract(new Vector3D(originM));
          return new Vector2D(away.dotProduct(east), away.dotProduct(south));
        };
    List<Vector2D> points =
        IntStream.rangeClosed(0, PLAN_POINTS)
            .mapToObj(i -> place.apply(route.endM() * i / PLAN_POINTS))
            .toList();
    DoubleSummaryStatistics x = points.stream().mapToDouble(Vector2D::getX).summaryStatistics();
    DoubleSummaryStatistics y = points.stream().mapToDouble(Vector2D::getY).summaryStatistics();
    double unitM = Math.max((x.getMax() - x.getMin()) / 860, (y.getMax() - y.getMin()) / 360);
    double leftX = (x.getMin() + x.getMax()) / 2 / unitM - 500;
    double topY = (y.getMin() + y.getMax()) / 2 / unitM - 210;
    StringBuilder svg =
        new StringBuilder(
            Numbers.format(
                "<svg role=\"img\" aria-label=\"The line from above, north at the top\" width=\"100%%\" viewBox=\"%.1f %.1f 1000 420\" font-size=\"14\" fill=\"currentColor\"><polyline fill=\"none\" stroke=\"#1f6fd0\" stroke-width=\"2\" points=\"",
                leftX, topY));
    points.forEach(
        point ->
            svg.append(Numbers.format("%.1f,%.1f ", point.getX() / unitM, point.getY() / unitM)));
    svg.append("\"/>");
    for (Stop stop : route.stops()) {
      Vector2D at = place.apply(stop.positionM()).scalarMultiply(1 / unitM);
      svg.append(
          Numbers.format(
              "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\"/><text x=\"%1$.1f\" y=\"%2$.1f\" dx=\"8\" dy=\"-8\">%3$s</text>",
              at.getX(), at.getY(), Html.text(stop.label()).markup()));
    }
    double barM = Math.pow(10, Math.floor(Math.log10(300 * unitM)));
    svg.append(
        Numbers.format(
            "<g transform=\"translate(%.1f %.1f)\"><path d=\"M0-5v5h%.1fv-5\" fill=\"none\" stroke=\"currentColor\"/><text y=\"-10\">%,.0f m · north is up</text></g>",
            leftX + 2, topY + 415, barM / unitM, barM));
    return new Html(svg + "</svg>");
  }
}
