package io.locospeed.report;

import io.locospeed.files.out.Json;
import io.locospeed.files.out.TraceColumn;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The plots of a journey: the linked ones over distance or time, and the effort-speed diagram. */
final class JourneyPlots {
  private static final int ENVELOPE_POINTS = 400;

  private JourneyPlots() {}

  /**
   * Adds the plots to a page.
   *
   * @param tracked whether there is a controller, with a reference and a tracking error
   */
  static void add(
      Page page,
      Journey journey,
      Train train,
      List<String> names,
      List<ThinnedTrace> traces,
      Comfort comfort,
      boolean tracked) {
    if (traces.stream().allMatch(ThinnedTrace::isEmpty)) {
      return;
    }
    // The line itself is drawn from the trace that got furthest.
    int line = 0;
    for (int i = 1; i < traces.size(); i++) {
      line = reachM(traces.get(i)) > reachM(traces.get(line)) + 10 ? i : line;
    }
    List<Json> stops =
        journey.stops().stream()
            .map(stop -> new Json().put("name", stop.name()).put("position_m", stop.positionM(), 2))
            .toList();
    List<Chart> charts =
        charts(names, line, comfort, tracked, traces.stream().anyMatch(ThinnedTrace::everAuto));
    List<Json> columns = traces.stream().map(ThinnedTrace::json).toList();
    if (journey.gradients().stream().anyMatch(section -> section.value() != 0)) {
      columns.get(line).put("altitude_m", altitudesM(journey, traces.get(line)), 2);
      charts.add(
          2,
          new Chart("Altitude above the start", "m", 150)
              .line(line, "altitude_m", "Altitude at the head", "terrain"));
    }
    charts.addAll(2, EquipmentCharts.of(names, traces.get(0)));
    if (!traces.get(0).alwaysAuto()) {
      charts.add(1, Chart.ofMode("Mode"));
    }
    charts.addAll(InternalsCharts.of(traces.get(0)));
    Json linked =
        Chart.linked(charts, columns)
            .put("direction", journey.direction() == Direction.UP ? 1 : -1)
            .put("stops", stops)
            .put("names", names);
    page.section("Along the journey", page.plot(linked));
    page.section(
        "Effort over speed",
        Html.tag("p.muted", "The path of the motors' force, inside the envelopes of the train."),
        page.plot(envelopes(train, traces)));
  }

  /** A route has gradients and no datum, so the origin is at zero. */
  private static double[] altitudesM(Journey journey, ThinnedTrace trace) {
    List<Section> gradients = journey.gradients();
    DoubleUnaryOperator riseM =
        positionM -> {
          double atM = journey.direction().travelM(positionM);
          double originM = journey.direction().travelM(journey.origin().positionM());
          double sumM = 0;
          for (Section s : gradients) {
            sumM +=
                s.value()
                    * (Numbers.clamp(atM, s.fromM(), s.toM())
                        - Numbers.clamp(originM, s.fromM(), s.toM()));
          }
          return sumM;
        };
    return DoubleStream.of(trace.column(TraceColumn.POSITION_M)).map(riseM).toArray();
  }

  private static double reachM(ThinnedTrace trace) {
    double[] positionsM = trace.column(TraceColumn.POSITION_M);
    return trace.isEmpty() ? 0 : Math.abs(positionsM[positionsM.length - 1] - positionsM[0]);
  }

  private static List<Chart> charts(
      List<String> names, int line, Comfort comfort, boolean tracked, boolean automatic) {
    List<Chart> charts = new ArrayList<>();
    Chart speed = new Chart("Speed", "km/h", 280).line(line, "limit_kmh", "Limit", "limit");
    charts.add(speed.each(names, "speed_kmh", "Speed", "main"));
    charts.add(
        new Chart("Force", "kN", 240)
            .line(line, "max_traction_kn", "Traction envelope", "envelope")
            .line(line, "max_dynamic_brake_kn", "Dynamic-brake envelope", "envelopeBelow")
            .each(names, "friction_brake_kn", "Friction brakes", "friction")
            .each(names, "force_kn", "Motors", "main"));
    charts.add(
        new Chart("Gradient and curves, averaged over the train", "‰, daN/t", 150)
            .line(line, "gradient_permil", "Gradient, ‰", "terrain")
            .line(line, "curve_dan_per_t", "Curve resistance, daN/t", "curve"));
    if (tracked) {
      speed.each(names, "reference_kmh", "Reference", "reference");
    }
    if (tracked && automatic) {
      charts.add(
          new Chart("Tracking error: speed less reference", "km/h", 150)
              .each(names, "error_kmh", "Error", "main"));
    }
    charts.add(
        new Chart("Acceleration", "m/s²", 150)
            .each(names, "accel_mps2", "Acceleration", "main")
            .limit(comfort.accelMps2())
            .limit(-comfort.decelMps2()));
    if (tracked) {
      charts.add(
          new Chart("Jerk, over 0.1 s and above 1 km/h", "m/s³", 150)
              .each(names, "jerk_mps3", "Jerk", "main")
              .limit(comfort.jerkMps3())
              .limit(-comfort.jerkMps3()));
    }
    return charts;
  }

  private static Json envelopes(Train train, List<ThinnedTrace> traces) {
    double fastestKmh =
        traces.stream()
            .flatMapToDouble(trace -> DoubleStream.of(trace.column(TraceColumn.SPEED_KMH)))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double topKmh =
        Math.max(fastestKmh, Math.min(train.maxSpeedMps() / Units.KMH, 2 * fastestKmh + 10));
    double[] kmh =
        IntStream.rangeClosed(0, ENVELOPE_POINTS)
            .mapToDouble(i -> topKmh * i / ENVELOPE_POINTS)
            .toArray();
    return new Json()
        .put("speed_kmh", kmh, 3)
        .put("traction_kn", kilonewtons(kmh, train.drive()::maxTractionN), 2)
        .put("brake_kn", kilonewtons(kmh, train.drive()::maxDynamicBrakeN), 2)
        .put("resistance_kn", kilonewtons(kmh, train.consist()::resistanceN), 2);
  }

  private static double[] kilonewtons(double[] kmh, DoubleUnaryOperator forceN) {
    return DoubleStream.of(kmh).map(v -> forceN.applyAsDouble(v * Units.KMH) / Units.KN).toArray();
  }
}
