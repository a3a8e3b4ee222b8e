package io.locospeed.report;

import io.locospeed.files.out.TraceColumn;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Journey;
import io.locospeed.route.StationTimes;
import io.locospeed.route.Timetable;
import io.locospeed.route.TimingPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The booked times beside the actual ones: a table, the section times and a time-distance graph.
 */
public final class TimetableReport {
  private TimetableReport() {}

  /**
   * The first entry is the origin's, and there are none without a timetable. The trace's clock is
   * so much ahead of the timetable's.
   */
  static void addTo(
      Page page,
      Journey journey,
      List<StationTimes.Entry> times,
      ThinnedTrace trace,
      double aheadS) {
    if (times.isEmpty()) {
      return;
    }
    Timetable timetable = journey.timetable();
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "Place",
                    "Km",
                    "Booked arrival",
                    "Arrival",
                    "Late",
                    "Booked departure",
                    "Departure")));
    for (StationTimes.Entry entry : times) {
      TimingPoint point = entry.booked();
      boolean origin = entry.equals(times.get(0));
      String window =
          point.earliestS() > 0 && point.earliestS() < point.latestS()
              ? timetable.text(point.earliestS()) + " to "
              : "";
      rows.add(
          List.of(
              point.label()
                  + (point.isStop()
                      ? ""
                      : Double.isFinite(point.latestS()) ? ", passing" : ", not served"),
              journey.route().posts().text(point.positionM()),
              window + timetable.text(point.latestS()),
              timetable.text(entry.reachedS()),
              Double.isFinite(point.latestS()) ? signed(entry.lateS()) : "",
              origin || point.leaveS() > 0 ? timetable.text(point.leaveS()) : "",
              timetable.text(entry.leftS())));
    }
    page.section(timetable.hasClock() ? "Timetable" : "Timing points", Html.table(rows));
    if (times.size() > 2) {
      page.section("Section times", sections(times));
      page.section("Time and distance", page.plot(graph(journey, times, trace, aheadS).json()));
    }
  }

  /** For a terminal: when the train reached each place of a timetable in clock time. */
  public static List<List<String>> arrivals(Timetable timetable, List<StationTimes.Entry> times) {
    return times.stream()
        .filter(
            entry ->
                timetable.hasClock()
                    && Double.isFinite(entry.booked().latestS())
                    && Double.isFinite(entry.reachedS()))
        .map(
            entry ->
                List.of(
                    "At " + entry.booked().label(),
                    timetable.text(entry.reachedS()),
                    "booked "
                        + timetable.text(entry.booked().latestS())
                        + ", "
                        + signed(entry.lateS())))
        .toList();
  }

  private static Html sections(List<StationTimes.Entry> times) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Section", "Length", "Booked", "Actual", "Difference")));
    for (int i = 1; i < times.size(); i++) {
      StationTimes.Entry from = times.get(i - 1);
      StationTimes.Entry to = times.get(i);
      double bookedS =
          to.booked().latestS()
              - (i == 1 || from.booked().leaveS() > 0
                  ? from.booked().leaveS()
                  : from.booked().isStop() ? Double.NaN : from.booked().latestS());
      double actualS = to.reachedS() - (from.booked().isStop() ? from.leftS() : from.reachedS());
      rows.add(
          List.of(
              from.booked().label() + " to " + to.booked().label(),
              Numbers.format(
                  "%,.0f m", Math.abs(to.booked().positionM() - from.booked().positionM())),
              seconds(bookedS),
              seconds(actualS),
              signed(actualS - bookedS)));
    }
    return Html.table(rows);
  }

  private static XyPlot graph(
      Journey journey, List<StationTimes.Entry> times, ThinnedTrace trace, double aheadS) {
    Timetable timetable = journey.timetable();
    double zeroS = timetable.hasClock() ? timetable.zeroS() : 0;
    List<double[]> booked = new ArrayList<>();
    for (StationTimes.Entry entry : times) {
      TimingPoint point = entry.booked();
      DoubleStream.of(
              point.latestS(),
              entry.equals(times.get(0)) || point.leaveS() > 0 ? point.leaveS() : Double.NaN)
          .filter(Double::isFinite)
          .forEach(timeS -> booked.add(new double[] {timeS, point.positionM()}));
    }
    double[] timesS = trace.column(TraceColumn.T_S);
    double[] positionsM = trace.column(TraceColumn.POSITION_M);
    XyPlot plot =
        new XyPlot(timetable.hasClock() ? "Time of day" : "Time, s", "Position, km")
            .curve(
                "Actual",
                0,
                "line",
                IntStream.range(0, timesS.length).boxed().toList(),
                i -> zeroS + timesS[i] - aheadS,
                i -> positionsM[i] / Units.KM)
            .curve(
                "Booked",
                3,
                "dots",
                booked,
                point -> zeroS + point[0],
                point -> point[1] / Units.KM);
    journey
        .stops()
        .forEach(
            stop ->
                plot.level(
                    stop.label() + ", km " + journey.route().posts().text(stop.positionM()),
                    stop.positionM() / Units.KM));
    return timetable.hasClock() ? plot.clock() : plot;
  }

  private static String seconds(double timeS) {
    return Double.isFinite(timeS) ? Numbers.format("%,.0f s", timeS) : "";
  }

  private static String signed(double timeS) {
    return !Double.isFinite(timeS)
        ? ""
        : Math.abs(timeS) < 0.05 ? "0 s" : Numbers.format("%+,.1f s", timeS);
  }
}
