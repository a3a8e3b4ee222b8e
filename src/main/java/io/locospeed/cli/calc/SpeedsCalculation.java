package io.locospeed.cli.calc;

import io.locospeed.calc.SectionSpeed;
import io.locospeed.cli.NumberOption;
import io.locospeed.files.RouteWriter;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.physics.Units;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.report.Sheet;
import io.locospeed.report.XyPlot;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Geometry;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code calc speeds}. */
@Command(
    name = "speeds",
    description = "Each section's balancing, curve and braking speed, each way, and which binds.",
    footerHeading = "%nExample:%n",
    footer =
        "  locospeed calc speeds --train config/trains/de33000.yaml --route config/routes/izmir.yaml --wagons 40")
final class SpeedsCalculation extends Calculation {
  @Option(
      names = "--train",
      paramLabel = "F",
      required = true,
      description = "A locomotive, or a whole train.")
  private String trainFile = "";

  @Mixin private SectionOptions options;

  @Option(
      names = "--direction",
      paramLabel = "up|down",
      description = "Only that way; up is towards higher positions.")
  private @Nullable String direction;

  @Option(
      names = "--write-route",
      paramLabel = "F",
      description = "Write the route with these speeds as its limits, where they are lower.")
  private @Nullable Path routeOut;

  @Override
  Sheet sheet() {
    Hauling hauling = options.train(trainFile, inputs);
    String only =
        direction == null ? "" : NumberOption.node("--direction", direction).choice("up", "down");
    List<Journey> journeys =
        options.bothWays(inputs).stream()
            .filter(journey -> only.isEmpty() || Hauling.direction(journey).equals(only))
            .toList();
    Route route = journeys.get(0).route();
    Sheet sheet =
        new Sheet("Section speeds of " + hauling.train().name() + " on " + route.name())
            .text("direction", "Direction")
            .number("from_m", "From, m", 0)
            .number("to_m", "To, m", 0)
            .number("gradient_permil", "Gradient, ‰", 1)
            .number("radius_m", "Radius, m", 0)
            .number("balancing_kmh", "Balancing, km/h", 1)
            .number("curve_kmh", "Curve, km/h", 1)
            .number("braking_kmh", "Braking, km/h", 1)
            .number("speed_kmh", "Speed, km/h", 1)
            .text("limited_by", "Limited by");
    List<SectionSpeed> all = new ArrayList<>();
    for (Journey journey : journeys) {
      List<SectionSpeed> sections = options.speeds(journey, hauling, sheet);
      for (SectionSpeed s : sections) {
        sheet.row(
            Hauling.direction(journey),
            s.fromM(),
            s.toM(),
            s.gradientPermil(),
            s.radiusM(),
            s.balancingKmh(),
            s.curveKmh(),
            s.brakingKmh(),
            s.speedKmh(),
            s.limitedBy());
        if (s.speedKmh() < 1) {
          sheet.warn(
              "where the speed is 0, the train cannot climb the section, or cannot stop on it");
        }
      }
      sheet.plot("Speeds going " + Hauling.direction(journey), "", plot(sections));
      all.addAll(sections);
    }
    sheet.note(KGF_NOTE);
    if (routeOut != null) {
      write(routeOut, route, hauling.train(), all, sheet);
    }
    return sheet;
  }

  private static XyPlot plot(List<SectionSpeed> sections) {
    record End(double km, SectionSpeed section) {}
    List<End> ends =
        sections.stream()
            .sorted(Comparator.comparingDouble(s -> s.fromM() + s.toM()))
            .flatMap(
                s ->
                    DoubleStream.of(s.fromM(), s.toM())
                        .sorted()
                        .mapToObj(m -> new End(m / Units.KM, s)))
            .toList();
    // A speed far above the train's would flatten the rest.
    DoubleUnaryOperator shown = kmh -> Math.min(kmh, 1.3 * sections.get(0).topKmh());
    return new XyPlot("Position, km", "km/h")
        .curve(
            "Balancing",
            2,
            "dashed",
            ends,
            End::km,
            e -> shown.applyAsDouble(e.section().balancingKmh()))
        .curve(
            "Curve", 1, "dashed", ends, End::km, e -> shown.applyAsDouble(e.section().curveKmh()))
        .curve(
            "Braking",
            3,
            "dashed",
            ends,
            End::km,
            e -> shown.applyAsDouble(e.section().brakingKmh()))
        .curve("Section speed", 0, "line", ends, End::km, e -> e.section().speedKmh());
  }

  private void write(
      Path file, Route route, Train train, List<SectionSpeed> sections, Sheet sheet) {
    List<Section> limits = new ArrayList<>();
    limits.addAll(route.restrictions());
    sections.forEach(section -> limits.add(SectionOptions.limit(section, section.speedKmh())));
    String name = String.valueOf(file.getFileName());
    Geometry geometry = route.geometry();
    String geometryFile = geometry == null ? "" : name + ".geojson";
    OutputFolder folder =
        new OutputFolder(
            Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file),
            inputs,
            geometry == null ? List.of(name) : List.of(name, geometryFile));
    String comment =
        "The limits are the section speeds of "
            + train.name()
            + ", where those are under the line's own.";
    folder.write(
        name,
        RouteWriter.yaml(
            comment,
            route,
            way ->
                SpeedLimits.lowest(
                    Stream.concat(route.limits(way).stream(), limits.stream()).toList(),
                    route.startM(),
                    route.endM()),
            geometryFile));
    if (geometry != null) {
      folder.write(geometryFile, RouteWriter.geoJson(geometry.pointsM(), false));
    }
    sheet.note(
        "The route with these limits is in "
            + file
            + ". It holds the line alone, and no timetable.");
  }
}
