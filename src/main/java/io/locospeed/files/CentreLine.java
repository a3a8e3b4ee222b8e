package io.locospeed.files;

import io.locospeed.files.draft.Selection;
import io.locospeed.files.log.Channel;
import io.locospeed.files.table.NumberStyle;
import io.locospeed.files.table.Row;
import io.locospeed.files.table.Table;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Spelling;
import io.locospeed.physics.Earth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A line on the earth from a GeoJSON or GPX file, or a table of latitudes and longitudes.
 *
 * @param pointsM x, y and z of each point
 * @param heightsM one for each point; NaN where it has none
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares them.
public record CentreLine(double[] pointsM, double[] heightsM) {
  /** Two lines of a file join where their ends are this near. */
  private static final double JOINING_M = 5;

  private static final double SAME_M = 0.01;

  @SuppressWarnings("ArrayRecordComponent")
  private record Point(double[] atM, double heightM) {
    double apartM(Point other) {
      return Earth.distanceM(atM, 0, other.atM, 0);
    }
  }

  /** Several lines must join end to end. {@code FILE#A,B} chooses some of them. */
  public static CentreLine read(Source named, TableChoice choice, Inputs inputs) {
    return inputs.parsed(
        named,
        CentreLine.class,
        () -> {
          Selection selection = Selection.of(named, inputs);
          Place place = selection.source().whole();
          var unused =
              inputs.bytes(
                  selection.source()); // A recording carries each file that was read whole.
          List<Point> points =
              joined(
                  chosen(parts(selection.source(), choice, inputs), selection.id(), place), place);
          if (points.size() < 2) {
            throw place.error(
                "it holds no line", "Give a LineString, a GPX track, or two or more points.");
          }
          return new CentreLine(
              points.stream().flatMapToDouble(point -> Arrays.stream(point.atM)).toArray(),
              points.stream().mapToDouble(Point::heightM).toArray());
        });
  }

  /** Whether a file has no times, and so is a centre line and not a ride. */
  public static boolean isOne(Source named, TableChoice choice, Inputs inputs) {
    try (Table table =
        Table.open(Selection.of(named, inputs).source(), choice, inputs, share -> {})) {
      List<Row> rows = table.peek(200);
      int time = rows.isEmpty() ? -1 : Channel.TIME.among(rows.get(0).cells());
      return !rows.isEmpty()
          && Channel.LATITUDE.among(rows.get(0).cells()) >= 0
          && rows.stream()
              .skip(1)
              .allMatch(
                  row ->
                      row.cell(time).isEmpty()
                          && row.cells().stream()
                              .noneMatch(cell -> cell.matches(".*\\d:\\d\\d.*|\\d{10}.*")));
    }
  }

  private static Map<String, List<Point>> parts(Source source, TableChoice choice, Inputs inputs) {
    Map<String, List<Point>> parts = new LinkedHashMap<>();
    try (Table table = Table.open(source, choice, inputs, share -> {})) {
      Row header = table.next();
      List<String> names = header == null ? List.of() : header.cells();
      int latitude = Channel.LATITUDE.among(names);
      int longitude = Channel.LONGITUDE.among(names);
      int height = Channel.HEIGHT.among(names);
      int part = names.indexOf(Table.PART);
      if (latitude < 0 || longitude < 0) {
        throw source
            .whole()
            .error("it has no latitudes and longitudes", "Give a centre line as GeoJSON or GPX.");
      }
      NumberStyle style =
          NumberStyle.of(
              table.peek(200).stream().map(row -> row.cell(latitude)), table.delimiter());
      for (Row row = table.next(); row != null; row = table.next()) {
        double north = style.parse(row.cell(latitude));
        double east = style.parse(row.cell(longitude));
        if (!(Math.abs(north) <= 90 && Math.abs(east) <= 360)) {
          throw new Place(source, row.line())
              .error(
                  "this point is no latitude and longitude",
                  "Give each in degrees of WGS 84, and not in a national grid.");
        }
        Point point = new Point(new double[3], style.parse(row.cell(height)));
        Earth.toPoint(north, east, point.atM, 0);
        append(parts.computeIfAbsent(row.cell(part), key -> new ArrayList<>()), point);
      }
    }
    if (parts.size() > 1) {
      parts.remove(""); // Single points beside lines mark things such as stations.
    }
    return parts;
  }

  private static void append(List<Point> line, Point point) {
    if (line.isEmpty() || line.get(line.size() - 1).apartM(point) > SAME_M) {
      line.add(point);
    }
  }

  private static Map<String, List<Point>> chosen(
      Map<String, List<Point>> parts, String ids, Place place) {
    Map<String, List<Point>> chosen = new LinkedHashMap<>();
    for (String id : ids.isEmpty() ? parts.keySet() : List.of(ids.split(",", -1))) {
      List<Point> part = parts.get(id);
      if (part == null) {
        throw place.error(
            "it has no line " + Place.quote(id),
            Spelling.remedy(id, parts.keySet().stream().limit(100).toList()));
      }
      chosen.put(id, part);
    }
    return chosen;
  }

  /** The first line keeps its direction, and the others are put to either end of it. */
  private static List<Point> joined(Map<String, List<Point>> parts, Place place) {
    List<List<Point>> left = new ArrayList<>(parts.values());
    List<Point> line = new ArrayList<>(left.isEmpty() ? List.of() : left.remove(0));
    for (int end = 0; end < 2 && !line.isEmpty(); end++) {
      for (List<Point> next = takeNext(left, line); next != null; next = takeNext(left, line)) {
        next.stream().skip(1).forEach(point -> append(line, point));
      }
      Collections.reverse(line);
    }
    if (!left.isEmpty()) {
      throw place.error(
          "its " + parts.size() + " lines do not join end to end into one",
          "Choose yours by adding their ids to the file's name, as in #"
              + parts.keySet().stream()
                  .limit(2)
                  .map(Place::printable)
                  .collect(Collectors.joining(","))
              + ".");
    }
    return line;
  }

  /**
   * The one part that goes on from the end of a line, turned that way; null if none or several do.
   */
  private static @Nullable List<Point> takeNext(List<List<Point>> parts, List<Point> line) {
    Point end = line.get(line.size() - 1);
    List<List<Point>> near =
        parts.stream()
            .filter(
                part ->
                    Math.min(part.get(0).apartM(end), part.get(part.size() - 1).apartM(end))
                        < JOINING_M)
            .toList();
    if (near.size() != 1) {
      return null;
    }
    parts.remove(near.get(0));
    List<Point> next = new ArrayList<>(near.get(0));
    if (next.get(0).apartM(end) > next.get(next.size() - 1).apartM(end)) {
      Collections.reverse(next);
    }
    return next;
  }
}
