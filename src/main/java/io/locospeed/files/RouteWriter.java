package io.locospeed.files;

import io.locospeed.files.text.Place;
import io.locospeed.files.text.YamlText;
import io.locospeed.physics.Earth;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Curve;
import io.locospeed.route.Direction;
import io.locospeed.route.Geometry;
import io.locospeed.route.KmPosts;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Zone;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a route in our own format. */
public final class RouteWriter {
  /** The name of a limit that only stands in for the real ones. */
  public static final String PLACEHOLDER = "placeholder";

  private final StringBuilder text = new StringBuilder();

  private RouteWriter() {}

  /**
   * A route with other limits, in which its restrictions are included.
   *
   * @param geometryFile where its geometry is written, if it has one
   */
  public static String yaml(
      String comment, Route route, Function<Direction, List<Section>> limits, String geometryFile) {
    return yaml(List.of(comment), route, limits, geometryFile, "");
  }

  /** A surveyed route, whose one limit stands in for the real ones. */
  public static String surveyed(List<String> comments, Route route, String geometryFile) {
    return yaml(comments, route, route::limits, geometryFile, ", name: " + PLACEHOLDER);
  }

  /** A route's geometry. */
  public static String geoJson(double[] pointsM, boolean estimated) {
    return IntStream.range(0, pointsM.length / 3)
        .mapToObj(
            i ->
                Numbers.format(
                    "[%.8f, %.8f]",
                    Earth.longitudeDeg(pointsM[3 * i], pointsM[3 * i + 1]),
                    Earth.latitudeDeg(pointsM[3 * i], pointsM[3 * i + 1], pointsM[3 * i + 2])))
        .collect(
            Collectors.joining(
                ",\n",
                "{\"type\": \"Feature\", \"properties\": {\"estimated\": "
                    + estimated
                    + "}, \"geometry\": {\"type\": \"LineString\", \"coordinates\": [\n",
                "\n]}}\n"));
  }

  private static String yaml(
      List<String> comments,
      Route route,
      Function<Direction, List<Section>> limits,
      String geometryFile,
      String limitName) {
    RouteWriter out = new RouteWriter();
    comments.forEach(
        comment -> out.text.append("# ").append(Place.printable(comment)).append('\n'));
    out.text.append("format: ").append(RouteYaml.FORMAT);
    out.text
        .append("\nformat_version: ")
        .append(RouteYaml.VERSION)
        .append("\nname: ")
        .append(YamlText.quoted(route.name()))
        .append('\n');
    if (!geometryFile.isEmpty()) {
      Geometry geometry = route.geometry();
      out.text
          .append("geometry: ")
          .append(YamlText.quoted(geometryFile))
          .append("\ngeometry_start_m: ")
          .append(Numbers.plain(geometry == null ? 0 : geometry.startM()))
          .append('\n');
    }
    List<KmPosts.Jump> jumps = route.posts().jumps();
    out.list(
        "km_jumps",
        IntStream.range(0, jumps.size()).boxed().toList(),
        i ->
            span(
                    jumps.get(i).positionM() + (i == 0 ? 0 : jumps.get(i - 1).offsetM()),
                    jumps.get(i).positionM() + jumps.get(i).offsetM())
                .replaceFirst(", $", ""));
    out.list(
        "stops",
        route.stops(),
        s ->
            "name: %s, at_m: %s, dwell_s: %s"
                .formatted(
                    YamlText.quoted(s.name()),
                    Numbers.plain(s.positionM()),
                    Numbers.plain(s.dwellS())));
    boolean alike = limits.apply(Direction.UP).equals(limits.apply(Direction.DOWN));
    out.list(
        "limits",
        (alike ? Stream.of(Direction.UP) : Stream.of(Direction.values()))
            .flatMap(
                way ->
                    limits.apply(way).stream()
                        .map(
                            s ->
                                section(s, "limit_kmh", Units.KMH)
                                    + limitName
                                    + (alike ? "" : ", direction: " + label(way))))
            .toList(),
        entry -> entry);
    out.list("gradients", route.gradients(), s -> section(s, "gradient_permil", Units.PERMIL));
    out.list("curves", route.curves(), RouteWriter::curve);
    out.list("tunnels", route.tunnels(), s -> section(s, "area_m2", 1));
    out.list(
        "signals",
        route.signals(),
        s ->
            "at_m: %s, facing: %s, aspect: %s, entry: %s"
                .formatted(
                    Numbers.plain(s.positionM()),
                    label(s.facing()),
                    s.aspect().label(),
                    s.entry()));
    out.list(
        "neutral_sections",
        route.neutralSections(),
        s -> span(s.fromM(), s.toM()).replaceFirst(", $", ""));
    for (ZoneYaml.Kind kind : ZoneYaml.KINDS) {
      out.list(
          kind.list().name(),
          route.zones().stream()
              .filter(zone -> zone.kind() == kind.kind())
              .map(Zone::section)
              .toList(),
          s ->
              span(s.fromM(), s.toM())
                  + kind.value().name()
                  + ": "
                  + Numbers.plain(s.value() / kind.toSi()));
    }
    return out.text.toString();
  }

  private static String label(Direction way) {
    return way == Direction.UP ? "up" : "down";
  }

  private <T> void list(String key, List<T> items, Function<T, String> entry) {
    if (!items.isEmpty()) {
      text.append('\n').append(key).append(":\n");
      items.forEach(item -> text.append("  - {").append(entry.apply(item)).append("}\n"));
    }
  }

  private static String span(double fromM, double toM) {
    return "from_m: " + Numbers.plain(fromM) + ", to_m: " + Numbers.plain(toM) + ", ";
  }

  private static String section(Section section, String key, double unit) {
    return span(section.fromM(), section.toM())
        + key
        + ": "
        + Numbers.plain(section.value() / unit);
  }

  private static String curve(Curve curve) {
    String end =
        curve.startPerM() == curve.endPerM() ? "" : ", end_radius_m: " + radius(curve.endPerM());
    return span(curve.fromM(), curve.toM()) + "radius_m: " + radius(curve.startPerM()) + end;
  }

  private static String radius(double perM) {
    return perM == 0 ? "straight" : Numbers.plain(1 / perM);
  }
}
