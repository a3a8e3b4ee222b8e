package io.locospeed.files.linetable;

import io.locospeed.files.draft.Booking;
import io.locospeed.files.draft.PostReader;
import io.locospeed.files.draft.Selection;
import io.locospeed.files.table.Heading;
import io.locospeed.files.table.NumberStyle;
import io.locospeed.files.table.Row;
import io.locospeed.files.table.Table;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.table.Vocabulary;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Spelling;
import io.locospeed.route.ClockTime;
import io.locospeed.route.KmPosts;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A timetable as a railway prints it: a row for each station, or a row for each arrival and each
 * departure.
 */
public final class TimetableTable {
  private static final int TITLE_ROWS = 100;

  /** What stands in place of a time where a train does not call. */
  private static final Pattern THROUGH = Pattern.compile("[|│¦↓→]|\\.{2,}|…");

  private TimetableTable() {}

  /** From a file of its own; of a workbook, from the first sheet with stations and times. */
  public static List<Booking> read(
      Selection file, TableChoice choice, KmPosts posts, Inputs inputs) {
    Source source = file.source();
    List<String> names =
        !file.id().isEmpty()
            ? List.of(file.id())
            : choice.sheets().isEmpty() ? Table.sheets(source, inputs) : choice.sheets();
    Map<String, ProfileSheet> found = new LinkedHashMap<>();
    String seen = "";
    for (String name : names.isEmpty() ? List.of("") : names) {
      try (Table table =
          Table.open(
              source, name.isEmpty() ? choice : choice.withSheet(name), inputs, share -> {})) {
        List<Row> rows = table.peek(TITLE_ROWS);
        seen =
            seen.isEmpty()
                ? table.format() + ", with the headings " + Row.likelyHeader(rows).quoted()
                : seen;
        rows.stream()
            .filter(row -> ProfileSheet.columnsOf(row).contains(ProfileColumn.STOP))
            .findFirst()
            .or(() -> rows.stream().filter(ProfileSheet::isCorner).findFirst())
            .map(header -> new ProfileSheet(table, header, source, inputs))
            .filter(sheet -> sheet.has(ProfileColumn.STOP))
            .filter(sheet -> ProfileSheet.isTimed(sheet.columns()) || !timeColumns(sheet).isEmpty())
            .ifPresent(sheet -> found.put(name, sheet));
      }
    }
    if (found.size() != 1) {
      throw found.isEmpty()
          ? source
              .whole()
              .error(
                  "it is no timetable: it was read as " + seen,
                  "Head its columns Station, Arr and Dep.")
          : source
              .whole()
              .error(
                  "the sheets "
                      + new Row(0, List.copyOf(found.keySet())).quoted()
                      + " each hold a timetable",
                  "Choose one with --sheet.");
    }
    ProfileSheet sheet = found.values().iterator().next();
    sheet.dropPositionsWithNoUnit();
    double[] postsM =
        sheet.rows().stream()
            .mapToDouble(row -> sheet.post(row, ProfileColumn.FROM, 0))
            .filter(Double::isFinite)
            .toArray();
    double way = postsM.length > 1 && postsM[postsM.length - 1] < postsM[0] ? -1 : 1;
    double[] positionsM = new double[sheet.rows().size()];
    double lastM = Double.NaN;
    for (int i = 0; i < positionsM.length; i++) {
      Row row = sheet.rows().get(i);
      positionsM[i] =
          PostReader.next(
              posts, sheet.post(row, ProfileColumn.FROM, 0), lastM, way, sheet.place(row));
      lastM = Booking.either(positionsM[i], lastM);
    }
    List<Booking> bookings =
        bookings(sheet, sheet.rows(), i -> positionsM[i], choice.trip(), inputs);
    warnOfRepeatedPosts(bookings, posts, way, inputs);
    return bookings;
  }

  /**
   * The order of the rows tells which of two like posts is meant, unless both lie before the next
   * row.
   */
  private static void warnOfRepeatedPosts(
      List<Booking> bookings, KmPosts posts, double way, Inputs inputs) {
    double nextM = Double.POSITIVE_INFINITY;
    for (int i = bookings.size() - 1; i >= 0; i--) {
      double atM = bookings.get(i).positionM();
      double beforeM = nextM;
      if (DoubleStream.of(posts.positionsM(posts.postM(atM)))
          .anyMatch(m -> way * m > way * atM + 1 && way * m < beforeM)) {
        inputs.warn(
            bookings.get(i).place(),
            "the line passes km "
                + posts.text(atM)
                + " twice. The first is taken, unless only the other is a stop of the route.");
      }
      nextM = Double.isNaN(atM) ? nextM : way * atM;
    }
  }

  /** The columns with headings that we do not know, such as a train's number, that hold times. */
  private static List<Integer> timeColumns(ProfileSheet sheet) {
    return sheet.unknown().stream()
        .filter(
            i -> {
              List<String> cells =
                  sheet.rows().stream()
                      .map(row -> row.cell(i))
                      .filter(
                          cell -> !NumberStyle.isBlank(cell) && !THROUGH.matcher(cell).matches())
                      .toList();
              long times =
                  cells.stream()
                      .filter(
                          cell ->
                              cell.contains(":")
                                  && !Double.isNaN(ClockTime.parse(cell.replaceAll("[()]", ""))))
                      .count();
              return times > 1 && 2 * times > cells.size();
            })
        .toList();
  }

  /** The column of the chosen train; none in a table that has its times under Arr and Dep. */
  private static List<Integer> chosen(ProfileSheet sheet, String trip) {
    List<Integer> trains = ProfileSheet.isTimed(sheet.columns()) ? List.of() : timeColumns(sheet);
    List<Integer> named =
        trains.stream()
            .filter(
                i ->
                    trip.isEmpty()
                        || Spelling.fold(sheet.header().cell(i)).equals(Spelling.fold(trip)))
            .toList();
    Place header = sheet.place(sheet.header());
    String all = new Row(0, trains.stream().map(sheet.header()::cell).toList()).quoted();
    if (named.size() > 1) {
      throw trip.isEmpty()
          ? header.error(
              "several columns hold times: " + all,
              "Choose a train with --trip "
                  + Place.printable(sheet.header().cell(trains.get(0)))
                  + ", or head the columns Arr and Dep.")
          : header.error(
              "several columns are headed " + Place.quote(trip), "Give each train its own number.");
    }
    if (named.isEmpty() && !trip.isEmpty()) {
      throw header.error(
          "it has no column for the train " + Place.quote(trip),
          trains.isEmpty()
              ? "Leave out --trip, or choose the train's rows with --where."
              : "Its trains are " + all + ".");
    }
    return named;
  }

  /** The rows that have a time. */
  static List<Booking> bookings(
      ProfileSheet sheet,
      List<Row> rows,
      IntToDoubleFunction positionM,
      String trip,
      Inputs inputs) {
    List<Integer> single = chosen(sheet, trip);
    List<Booking> bookings = new ArrayList<>();
    String name = "";
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      String own = sheet.text(row, ProfileColumn.STOP);
      Map<ProfileColumn, String> cells = new EnumMap<>(ProfileColumn.class);
      Stream.of(ProfileColumn.ARRIVAL, ProfileColumn.DEPARTURE, ProfileColumn.PASSING)
          .forEach(column -> cells.put(column, sheet.text(row, column)));
      if (!single.isEmpty()) {
        cells.put(
            row.cells().stream()
                .flatMap(cell -> ProfileColumn.of(Heading.of(cell)).stream())
                .filter(cells::containsKey)
                .findFirst()
                .orElse(ProfileColumn.DEPARTURE),
            row.cell(single.get(0)));
      }
      Booking booking =
          booking(
              sheet,
              row,
              own.isEmpty() && Double.isNaN(positionM.applyAsDouble(i)) ? name : own,
              positionM.applyAsDouble(i),
              cells);
      name = own.isEmpty() ? name : own;
      if (!Double.isNaN(Booking.either(booking.arrivalS(), booking.departureS()))) {
        boolean again =
            !bookings.isEmpty()
                && !booking.name().isEmpty()
                && bookings.get(bookings.size() - 1).name().equals(booking.name());
        bookings.add(again ? bookings.remove(bookings.size() - 1).and(booking) : booking);
      }
    }
    List<Booking> between =
        bookings.isEmpty() ? bookings : bookings.subList(1, Math.max(1, bookings.size() - 1));
    if (between.stream().anyMatch(one -> one.stops() && !Double.isNaN(one.arrivalS()))) {
      between.stream()
          .filter(one -> one.stops() && Double.isNaN(one.arrivalS()))
          .findFirst()
          .ifPresent(
              one ->
                  inputs.notice(
                      one.place(),
                      "a station with a departure and no arrival, such as this, is taken as a stop. If the train passes it, write 'pass' as its arrival."));
    }
    return bookings;
  }

  private static Booking booking(
      ProfileSheet sheet,
      Row row,
      String name,
      double positionM,
      Map<ProfileColumn, String> cells) {
    Map<ProfileColumn, Double> timesS = new EnumMap<>(ProfileColumn.class);
    boolean passes = false;
    for (Map.Entry<ProfileColumn, String> cell : cells.entrySet()) {
      String text = cell.getValue();
      boolean marked =
          THROUGH.matcher(text).matches()
              || (!text.isEmpty() && Vocabulary.is("route.passing", text));
      // Working timetables print a passing time in brackets, or with a stroke in it.
      boolean printed = text.matches("\\(.*\\)|\\d\\d?/\\d\\d\\D?");
      double timeS = ClockTime.parse(text.replaceAll("[()]", ""));
      if (Double.isNaN(timeS) && !marked && !NumberStyle.isBlank(text)) {
        throw sheet
            .place(row)
            .error(Place.quote(text) + " is no time of day", "Write it as 08:05 or 08:05:30.");
      }
      timesS.put(cell.getKey(), timeS);
      passes |=
          (marked && cell.getKey() != ProfileColumn.PASSING)
              || printed
              || (cell.getKey() == ProfileColumn.PASSING && !Double.isNaN(timeS));
    }
    double arrivalS = timesS.getOrDefault(ProfileColumn.ARRIVAL, Double.NaN);
    double departureS = timesS.getOrDefault(ProfileColumn.DEPARTURE, Double.NaN);
    double passingS =
        Booking.either(
            timesS.getOrDefault(ProfileColumn.PASSING, Double.NaN),
            Booking.either(departureS, arrivalS));
    return new Booking(
        sheet.place(row),
        name,
        positionM,
        !passes,
        passes ? passingS : arrivalS,
        passes ? Double.NaN : departureS,
        sheet.number(row, ProfileColumn.DWELL),
        0,
        true);
  }
}
