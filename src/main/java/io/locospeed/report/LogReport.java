package io.locospeed.report;

import io.locospeed.files.log.Channel;
import io.locospeed.files.log.Findings;
import io.locospeed.files.out.DroppedCsv;
import io.locospeed.files.out.Json;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Place;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What was understood of a log, for the terminal, the summary and the report alike. */
public final class LogReport {
  private LogReport() {}

  public static List<Figure> figures(Findings log) {
    return List.of(
        new Figure("Rows used", Numbers.format("%,d", log.rows)),
        new Figure("Rows dropped", Numbers.format("%,d", log.droppedRows)),
        new Figure("Duration", Numbers.format("%,.1f s", log.durationS)),
        new Figure("Distance", Numbers.format("%,.0f m", log.distanceM)),
        new Figure("Top speed", Numbers.format("%.1f km/h", log.maxSpeedMps / Units.KMH)),
        new Figure(
            "Gaps",
            log.gaps == 0 ? "none" : Numbers.format("%,d, of %,.0f s", log.gaps, log.gapsS)));
  }

  public static List<List<String>> columns(Findings log) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Column", "Signal", "Unit")));
    log.columns.forEach(
        column -> rows.add(List.of(column.heading(), column.signal().key(), column.unit())));
    return rows;
  }

  /** The span, the gaps, the spikes and the dropped rows: the first few of each. */
  public static List<String> remarks(Findings log, int most) {
    List<String> lines =
        new ArrayList<>(
            List.of("From " + log.firstTime + " to " + log.lastTime + "; " + log.format + "."));
    if (!log.unused.isEmpty()) {
      lines.add(
          "Not used: "
              + log.unused.stream()
                  .limit(2L * most)
                  .map(Place::quote)
                  .collect(Collectors.joining(", "))
              + more(log.unused.size(), 2 * most)
              + ".");
    }
    if (!log.has(Channel.SPEED)) {
      lines.add("The speed is worked out from the positions.");
    } else if (!log.has(Channel.POSITION) && !log.has(Channel.LATITUDE)) {
      lines.add(
          "The distance is worked out from the speed"
              + (log.gaps > 0 ? ", and leaves the gaps out." : "."));
    }
    if (log.gaps > 0) {
      String gaps =
          log.firstGaps.stream()
              .limit(most)
              .map(
                  gap ->
                      Numbers.format("%.1f s before line %d", gap.toS() - gap.fromS(), gap.line()))
              .collect(Collectors.joining(", "));
      lines.add(
          Numbers.format("Gaps, which are steps over %.1f s (--max-gap): ", log.gapThresholdS)
              + gaps
              + more(log.gaps, most)
              + "."
              + (log.gapsM >= 1
                  ? Numbers.format(
                      "  The position moved by %,.0f m in them that the speeds do not explain, which the distance leaves out.",
                      log.gapsM)
                  : ""));
    }
    if (log.matchedRows >= 0) {
      lines.add(
          Numbers.format(
              "Its fixes place it on the route, from %,.0f m to %,.0f m.",
              log.firstPositionM, log.lastPositionM));
    }
    if (log.positionSpikes > 0) {
      String where =
          log.firstSpikeLines.stream()
              .limit(most)
              .map(String::valueOf)
              .collect(Collectors.joining(", "));
      lines.add(
          (log.jumpsM > 0
                  ? Numbers.format(
                      "Jumps of the fixes, of %,.0f m in all, that no train could make were left out, on line ",
                      log.jumpsM)
                  : "Position spikes that no train could make were left out, on line ")
              + where
              + more(log.positionSpikes, most)
              + ".");
    }
    log.firstDropped.stream()
        .limit(most)
        .forEach(
            dropped ->
                lines.add("Line " + dropped.line() + " was dropped: " + dropped.reason() + "."));
    if (log.droppedRows > most) {
      lines.add("Every dropped row is in " + DroppedCsv.NAME + ".");
    }
    return lines;
  }

  private static String more(long count, int shown) {
    return count > shown ? " and " + (count - shown) + " more" : "";
  }

  public static Json json(Findings log) {
    return new Json()
        .put("rows", log.rows)
        .put("dropped_rows", log.droppedRows)
        .put("duration_s", log.durationS, 3)
        .put("distance_m", log.distanceM, 1)
        .put("max_speed_kmh", log.maxSpeedMps / Units.KMH, 3)
        .put("gaps", log.gaps)
        .put("gaps_s", log.gapsS, 3)
        .put("gaps_m", log.gapsM, 1)
        .put("position_spikes", log.positionSpikes)
        .put("jumps_m", log.jumpsM, 1)
        .put("start_m", log.firstPositionM, 1)
        .put("end_m", log.lastPositionM, 1)
        .put(
            "matched_percent",
            log.matchedRows < 0 ? Double.NaN : Math.min(100, 100.0 * log.matchedRows / log.rows),
            1)
        .put(
            "columns",
            log.columns.stream()
                .map(
                    c ->
                        new Json()
                            .put("signal", c.signal().key())
                            .put("header", c.heading())
                            .put("unit", c.unit()))
                .toList())
        .put(
            "first_dropped",
            log.firstDropped.stream()
                .map(d -> new Json().put("line", d.line()).put("reason", d.reason()))
                .toList());
  }

  static void addTo(Page page, Findings log, List<Notice> notices) {
    if (!log.columns.isEmpty()) {
      page.section("The log", Html.table(columns(log)), Html.bullets(remarks(log, 20)));
    }
    page.add(Html.bullets(Notice.lines(notices)));
  }
}
