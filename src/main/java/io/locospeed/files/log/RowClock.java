package io.locospeed.files.log;

import io.locospeed.files.table.Row;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the time of each row, from its column or its two columns. */
final class RowClock {
  private static final double HOUR_S = 3600;

  private final Layout layout;
  private final Column time;
  private final int dateIndex;
  private final Times calendarTimes;
  private final boolean calendar;
  private final @Nullable ClockForm form;
  private double lastS = Double.NaN;

  RowClock(Layout layout, Source source, Inputs inputs) {
    this.layout = layout;
    time = Objects.requireNonNull(layout.columns.get(Channel.TIME));
    calendar = time.isCalendar();
    form = ClockForm.named(time.unit()).orElse(null);
    Column dated = layout.columns.getOrDefault(Channel.DATE, time);
    dateIndex = layout.columns.containsKey(Channel.DATE) ? dated.index() : -1;
    calendarTimes = new Times(time.unit().matches("dmy|mdy") ? time : dated, source, inputs);
    calendarTimes.learn(layout.sample.stream().map(row -> row.cell(dated.index())));
  }

  String cell(Row row) {
    return row.cell(time.index());
  }

  /** Seconds from some origin, or NaN. */
  double timeS(Row row) {
    if (form != null) {
      double timeS =
          calendarTimes.parse(row.cell(dateIndex), form.rewritten(cell(row)), row.line());
      // Minutes may start again with each hour.
      timeS +=
          form == ClockForm.MMSS && Math.abs(lastS - timeS) > HOUR_S / 2
              ? HOUR_S * Math.rint((lastS - timeS) / HOUR_S)
              : 0;
      lastS = Double.isNaN(timeS) ? lastS : timeS;
      return timeS;
    }
    return calendar
        ? calendarTimes.parse(row.cell(dateIndex), cell(row), row.line())
        : layout.style.parse(cell(row)) * time.toSi();
  }

  /**
   * Looks at the steps of the first rows, and says whether the newest row comes first. It refuses a
   * clock that has lost its seconds.
   */
  static boolean runsBackwards(Layout layout, Source source, Inputs inputs) {
    RowClock clock = new RowClock(layout, source, new Inputs());
    double[] timesS = clock.firstTimesS();
    double[] stepsS =
        IntStream.range(1, timesS.length)
            .mapToDouble(i -> timesS[i] - timesS[i - 1])
            .filter(step -> step != 0)
            .toArray();
    if (layout.nameIndex < 0
        && layout.trainColumns.stream().allMatch(c -> c.distinct() < 2)
        && timesS.length > 2 * (stepsS.length + 1) + 2) {
      Place place = new Place(source, layout.header.line());
      String heading = Place.quote(clock.time.heading());
      if (clock.calendar && DoubleStream.of(timesS).allMatch(timeS -> timeS % 60 == 0)) {
        throw place.error(
            "the time in "
                + heading
                + " has lost its seconds, as when a spreadsheet saves a CSV file",
            "Use the recorder's own export, or show the seconds before you save it.");
      }
      inputs.warn(
          place,
          "the clock in "
              + heading
              + " is coarser than the rows, so only the first row of each time is used. Name a finer one with --column time=HEADER.");
    }
    return 2 * DoubleStream.of(stepsS).filter(step -> step < 0).count() > stepsS.length;
  }

  private double[] firstTimesS() {
    DoubleStream.Builder timesS = DoubleStream.builder();
    try {
      layout.sample.forEach(row -> timesS.add(timeS(row)));
    } catch (InputException e) {
      // The rows so far will do. The reading proper says what is wrong.
    }
    return timesS.build().filter(Double::isFinite).toArray();
  }
}
