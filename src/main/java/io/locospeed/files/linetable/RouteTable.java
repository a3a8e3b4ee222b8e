package io.locospeed.files.linetable;

import io.locospeed.files.draft.PostReader;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.draft.RouteDraft.PlacedStop;
import io.locospeed.files.draft.RouteDraft.Stretch;
import io.locospeed.files.draft.Selection;
import io.locospeed.files.table.Row;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.table.Vocabulary;
import io.locospeed.files.text.Inputs;
import io.locospeed.physics.Numbers;
import io.locospeed.route.KmPosts;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A route's profile as a track engineer keeps it: one row for each section, or for each place where
 * something changes. A blank limit or gradient carries on from the row above.
 */
public final class RouteTable {
  /** Gradients on a sheet of their own that cover less of the line than this get a warning. */
  private static final double COVERED = 0.99;

  private static final double SAME_END_M = 1;

  private RouteTable() {}

  /** The selection's id, if it has one, names the sheets. */
  public static void read(Selection file, TableChoice choice, RouteDraft draft, Inputs inputs) {
    inputs.bytes(file.source()); // Kept, for a recording to carry.
    List<ProfileSheet> all =
        ProfileSheets.read(
            file.source(),
            file.id().isEmpty()
                ? choice
                : new TableChoice(
                    List.of(file.id().split(",", -1)),
                    choice.where(),
                    choice.encoding(),
                    choice.trip()),
            inputs);
    List<ProfileSheet> sheets = all.stream().filter(ProfileSheet::hasPositions).toList();
    if (sheets.isEmpty()) {
      throw file.source()
          .whole()
          .error(
              "it is a timetable, with no positions",
              "Give it to --timetable, and the line to --route.");
    }
    all.stream()
        .filter(sheet -> !sheet.hasPositions())
        .forEach(
            sheet ->
                draft.bookings.addAll(
                    TimetableTable.bookings(
                        sheet, sheet.rows(), i -> Double.NaN, choice.trip(), inputs)));
    Set<ProfileColumn> given =
        sheets.stream().flatMap(sheet -> sheet.columns().stream()).collect(Collectors.toSet());
    sheets.forEach(sheet -> UnknownColumns.check(sheet, given, draft, inputs));
    List<List<Row>> rows = sheets.stream().map(sheet -> withoutFootnotes(sheet, inputs)).toList();
    for (int i = 0; i < sheets.size() && draft.posts.jumps().isEmpty(); i++) {
      draft.posts = jumps(sheets.get(i), rows.get(i));
    }
    List<List<Stretch>> listed =
        IntStream.range(0, sheets.size())
            .mapToObj(i -> spans(sheets.get(i), rows.get(i), draft.posts))
            .toList();
    DoubleSummaryStatistics placesM =
        listed.stream()
            .flatMap(List::stream)
            .flatMapToDouble(span -> DoubleStream.of(span.fromM(), span.toM()))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (!(placesM.getMax() > placesM.getMin())) {
      throw file.source()
          .whole()
          .error("the table has no sections", "Give a row for each end at least.");
    }
    draft.endM = placesM.getMax();
    List<List<Stretch>> spans =
        listed.stream().map(own -> sheets.size() > 1 ? reaching(own, placesM) : own).toList();
    // A sheet of stations alone may run either way.
    draft.falling =
        IntStream.range(0, sheets.size())
            .boxed()
            .sorted(Comparator.comparing(i -> !hasSections(sheets.get(i))))
            .flatMap(i -> spans.get(i).stream())
            .filter(span -> !Double.isNaN(span.toM()))
            .findFirst()
            .map(span -> span.toM() < span.fromM())
            .orElse(false);
    for (int i = 0; i < sheets.size(); i++) {
      addStops(sheets.get(i), rows.get(i), spans.get(i), draft);
      List<Stretch> own = spans.get(i);
      if (ProfileSheet.isTimed(sheets.get(i).columns())) {
        draft.bookings.addAll(
            TimetableTable.bookings(
                sheets.get(i), rows.get(i), k -> own.get(k).fromM(), choice.trip(), inputs));
      }
      if (sheets.size() == 1 || hasSections(sheets.get(i))) {
        addSections(
            sheets.get(i),
            rows.get(i),
            spans.get(i),
            draft.falling ? placesM.getMin() : placesM.getMax(),
            draft);
      }
    }
    double slopedM = draft.gradients.stream().mapToDouble(one -> one.toM() - one.fromM()).sum();
    if (sheets.size() > 1
        && slopedM > 0
        && slopedM < COVERED * (placesM.getMax() - placesM.getMin())) {
      inputs.warn(
          file.source().whole(),
          Numbers.format(
              "the sheets run from %.0f m to %.0f m, and the gradients cover only %.0f m of that. The rest is taken as level.",
              placesM.getMin(), placesM.getMax(), slopedM));
    }
  }

  /** Sheets that were measured apart may end a little apart. */
  private static List<Stretch> reaching(List<Stretch> spans, DoubleSummaryStatistics placesM) {
    DoubleSummaryStatistics own =
        spans.stream()
            .flatMapToDouble(span -> DoubleStream.of(span.fromM(), span.toM()))
            .filter(Double::isFinite)
            .summaryStatistics();
    DoubleUnaryOperator moved =
        atM ->
            atM == own.getMax() && placesM.getMax() - atM <= SAME_END_M
                ? placesM.getMax()
                : atM == own.getMin() && atM - placesM.getMin() <= SAME_END_M
                    ? placesM.getMin()
                    : atM;
    return spans.stream()
        .map(
            span ->
                span.between(moved.applyAsDouble(span.fromM()), moved.applyAsDouble(span.toM())))
        .toList();
  }

  private static boolean hasSections(ProfileSheet sheet) {
    return Stream.of(
            ProfileColumn.LIMIT,
            ProfileColumn.LIMIT_UP,
            ProfileColumn.LIMIT_DOWN,
            ProfileColumn.GRADIENT,
            ProfileColumn.RADIUS,
            ProfileColumn.TUNNEL)
        .anyMatch(sheet::has);
  }

  private static void addStops(
      ProfileSheet sheet, List<Row> rows, List<Stretch> spans, RouteDraft draft) {
    for (int i = 0; i < rows.size(); i++) {
      String stop = sheet.text(rows.get(i), ProfileColumn.STOP);
      if (!stop.isEmpty()) {
        double dwellS = sheet.number(rows.get(i), ProfileColumn.DWELL);
        draft.stops.add(
            new PlacedStop(spans.get(i).place(), new Stop(stop, spans.get(i).fromM(), dwellS)));
      }
    }
  }

  /** A last row with no end runs to the end of the line, which another sheet may give. */
  private static void addSections(
      ProfileSheet sheet, List<Row> rows, List<Stretch> spans, double endM, RouteDraft draft) {
    double limitMps = Double.NaN;
    double downMps = Double.NaN;
    boolean twoWays = sheet.has(ProfileColumn.LIMIT_UP) || sheet.has(ProfileColumn.LIMIT_DOWN);
    double gradient = 0;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Stretch span = spans.get(i);
      if (Double.isNaN(span.toM()) && span.fromM() == endM) {
        break;
      }
      span = Double.isNaN(span.toM()) ? span.between(span.fromM(), endM) : span;
      if (draft.falling ? span.toM() >= span.fromM() : span.toM() <= span.fromM()) {
        boolean ownEnd = sheet.has(ProfileColumn.TO) || i + 1 == spans.size();
        throw spans
            .get(ownEnd ? i : i + 1)
            .place()
            .error(
                RouteDraft.metres(span.toM())
                    + " does not follow on from "
                    + RouteDraft.metres(span.fromM()),
                "Keep the rows in order, the same on each sheet. Write a jump of the km posts as 12.4=12.1.");
      }
      double bothMps = sheet.number(row, ProfileColumn.LIMIT);
      limitMps = orElse(sheet.number(row, ProfileColumn.LIMIT_UP), orElse(bothMps, limitMps));
      downMps = orElse(sheet.number(row, ProfileColumn.LIMIT_DOWN), orElse(bothMps, downMps));
      gradient = orElse(sheet.gradient(row), gradient);
      if ((twoWays || sheet.has(ProfileColumn.LIMIT)) && Double.isNaN(limitMps + downMps)) {
        throw span.place()
            .error(
                "the first section has no speed limit" + (twoWays ? " for each direction" : ""),
                "Give it one.");
      }
      add(draft, draft.limits, span, limitMps);
      add(draft, draft.limitsDown, span, twoWays ? downMps : Double.NaN);
      add(draft, draft.gradients, span, sheet.has(ProfileColumn.GRADIENT) ? gradient : Double.NaN);
      add(
          draft,
          draft.curvatures,
          span,
          sheet.has(ProfileColumn.RADIUS) ? sheet.curvature(row) : Double.NaN);
      boolean open = sheet.text(row, ProfileColumn.TUNNEL).equals("0");
      add(draft, draft.tunnels, span, open ? Double.NaN : sheet.number(row, ProfileColumn.TUNNEL));
    }
  }

  /** Leaves out a total or a note under the table, and says so. */
  private static List<Row> withoutFootnotes(ProfileSheet sheet, Inputs inputs) {
    ProfileColumn key = sheet.has(ProfileColumn.FROM) ? ProfileColumn.FROM : ProfileColumn.LENGTH;
    List<Row> rows = new ArrayList<>(sheet.rows());
    while (!rows.isEmpty()) {
      Row last = rows.get(rows.size() - 1);
      boolean total = last.cells().stream().anyMatch(c -> Vocabulary.is("route.total", c));
      boolean note =
          last.cells().stream().skip(1).allMatch(String::isEmpty)
              && !sheet
                  .text(last, key)
                  .matches("(?i)(km|mp)?[-+\\d.,' ]+(.{0,2}|mi? ?[\\d.]+ ?(ch|yds?))");
      if (!total && !note) {
        break;
      }
      inputs.notice(sheet.place(last), "this row is not a section, and was left out.");
      rows.remove(rows.size() - 1);
    }
    return rows;
  }

  /** Whether a sheet lists its km posts downwards. */
  private static double way(ProfileSheet sheet, List<Row> rows) {
    return rows.size() > 1
            && sheet.post(rows.get(1), ProfileColumn.FROM, 0)
                < sheet.post(rows.get(0), ProfileColumn.FROM, 1)
        ? -1
        : 1;
  }

  private static KmPosts jumps(ProfileSheet sheet, List<Row> rows) {
    KmPosts posts = KmPosts.PLAIN;
    int back = way(sheet, rows) > 0 ? 0 : 1;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(back == 0 ? i : rows.size() - 1 - i);
      if (sheet.text(row, ProfileColumn.FROM).contains("=")) {
        posts =
            PostReader.jump(
                posts,
                sheet.post(row, ProfileColumn.FROM, back),
                sheet.post(row, ProfileColumn.FROM, 1 - back),
                sheet.place(row));
      }
    }
    return posts;
  }

  /** Where each row starts and ends. A last row with no end marks the end of the line. */
  private static List<Stretch> spans(ProfileSheet sheet, List<Row> rows, KmPosts posts) {
    List<Stretch> spans = new ArrayList<>();
    double reachedM = 0;
    double way = way(sheet, rows);
    double lastM = Double.NaN;
    for (Row row : rows) {
      double fromM =
          sheet.has(ProfileColumn.FROM)
              ? PostReader.next(
                  posts, sheet.post(row, ProfileColumn.FROM, 0), lastM, way, sheet.place(row))
              : reachedM;
      if (Double.isNaN(fromM)) {
        throw sheet.place(row).error("this row has no position", "Give it one, or remove it.");
      }
      double toM =
          PostReader.next(
              posts,
              sheet.post(row, ProfileColumn.TO, 0),
              fromM + way * 1e-3,
              way,
              sheet.place(row));
      lastM = orElse(toM, fromM + way * 1e-3);
      if (!spans.isEmpty() && Double.isNaN(spans.get(spans.size() - 1).toM())) {
        Stretch open = spans.remove(spans.size() - 1);
        spans.add(open.between(open.fromM(), fromM));
      }
      if (Double.isNaN(toM)
          && (!sheet.has(ProfileColumn.FROM) || spans.size() == rows.size() - 1)) {

        toM = ProfileSheet.tidy(fromM + way * sheet.number(row, ProfileColumn.LENGTH));
      }
      spans.add(new Stretch(sheet.place(row), fromM, toM, 0));
      reachedM = toM;
    }
    return spans;
  }

  private static void add(RouteDraft draft, List<Stretch> list, Stretch span, double value) {
    if (!Double.isNaN(value)) {
      draft.addListed(list, new Stretch(span.place(), span.fromM(), span.toM(), value));
    }
  }

  private static double orElse(double value, double fallback) {
    return Double.isNaN(value) ? fallback : value;
  }
}
