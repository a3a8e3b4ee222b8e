package io.locospeed.files.linetable;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.log.Channel;
import io.locospeed.files.table.Heading;
import io.locospeed.files.table.Measured;
import io.locospeed.files.table.NumberStyle;
import io.locospeed.files.table.Row;
import io.locospeed.files.table.Table;
import io.locospeed.files.table.Vocabulary;
import io.locospeed.files.text.Heap;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.KmPost;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Units;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The cells of a route's profile table, found by column and converted to SI. */
final class ProfileSheet {
  private static final int MAX_ROWS = 500_000;

  static final String ONE_IN = "1 in";
  static final String DEGREES = "deg";

  /** A curve such as 3°30'. */
  private static final Pattern ANGLE =
      Pattern.compile("(\\d{1,2}) ?° ?(?:(\\d{1,2}) ?['′])? ?[LR]?");

  /** What a row and each of its cells take in memory, with the route that is made of them. */
  private static final long ROW_BYTES = 400;

  private static final long CELL_BYTES = 60;

  private static final int TITLE_ROWS = 100;

  private static final Pattern RATIO =
      Pattern.compile("(?i)([-+−]?)1\\s*(?:in|:|/)\\s*([-+−]?[\\d.,]+)\\s*(\\p{L}*)");

  private final Source source;
  private final Inputs inputs;
  private final Row header;
  private final Map<ProfileColumn, Integer> columns = new EnumMap<>(ProfileColumn.class);
  private final Map<ProfileColumn, Quantity> quantities = new EnumMap<>(ProfileColumn.class);
  private final List<Integer> unknown = new ArrayList<>();
  private final Row units;
  private final List<Row> rows;
  private final NumberStyle style;

  ProfileSheet(Table table, Source source, Inputs inputs) {
    this(
        table,
        table.peek(TITLE_ROWS).stream()
            .filter(ProfileSheet::isHeader)
            .findFirst()
            .orElseThrow(() -> notOne(table, source)),
        source,
        inputs);
  }

  ProfileSheet(Table table, Row header, Source source, Inputs inputs) {
    this.header = header;
    this.source = source;
    this.inputs = inputs;
    List<Row> all = new ArrayList<>();
    long bytes = 0;
    for (Row row = table.next(); row != null; row = table.next()) {
      if (all.size() == MAX_ROWS) {
        throw source
            .whole()
            .error("it has more than " + MAX_ROWS + " rows", "Is it a log, and not a profile?");
      }
      // A last row that only marks the end is often short, so only a row with no cells is refused.
      if (row.defect().contains("JSON")) {
        throw place(row).error(row.defect(), "Mend it, or remove it.");
      }
      bytes += ROW_BYTES + CELL_BYTES * row.cells().size();
      all.add(Heap.holds(bytes) ? row : header); // Past that, the rows are only counted.
    }
    Heap.require(source, bytes);

    List<Row> below = all.subList(all.indexOf(header) + 1, all.size());
    findColumns(below);
    boolean hasUnits = !below.isEmpty() && below.get(0).isUnits();
    units = hasUnits ? below.get(0) : new Row(0, List.of());
    rows =
        below.stream()
            .filter(
                row -> !row.cells().equals(header.cells()) && !row.cells().equals(units.cells()))
            .toList();
    style =
        NumberStyle.of(
            rows.stream()
                .flatMap(row -> columns.values().stream().map(row::cell))
                .map(cell -> Measured.of(cell).map(Measured::number).orElse(cell)),
            table.delimiter());
    for (Row row : rows) {
      if (row.widerThan(header.cells().size())) {
        throw place(row)
            .error(
                "this row has more cells than the header",
                "Use decimal points, or put quotation marks round a cell with a comma.");
      }
    }
  }

  private static InputException notOne(Table table, Source source) {
    Row likely = Row.likelyHeader(table.peek(TITLE_ROWS));
    boolean log = Channel.TIME.among(likely.cells()) >= 0;
    return source
        .whole()
        .error(
            "it is not a route file, and no row heads a profile table: it was read as "
                + table.format()
                + (likely.isData() ? ", with no header" : ", with the headings " + likely.quoted()),
            log
                ? "If it is a log, give it to 'replay' or 'survey'."
                : "Head the columns like this: Km, Gradient (‰), Limit (km/h), Radius (m).");
  }

  static boolean isOne(Table table) {
    return table.peek(TITLE_ROWS).stream().anyMatch(ProfileSheet::isHeader);
  }

  private static boolean isHeader(Row row) {
    Set<ProfileColumn> found = columnsOf(row);
    return found.size() >= 2
        && !row.isData()
        && (found.contains(ProfileColumn.FROM)
            || found.contains(ProfileColumn.LENGTH)
            || isTimed(found));
  }

  static Set<ProfileColumn> columnsOf(Row row) {
    Set<ProfileColumn> found = EnumSet.noneOf(ProfileColumn.class);
    row.cells().forEach(cell -> ProfileColumn.of(Heading.of(cell)).ifPresent(found::add));
    if (row.cells().stream()
        .map(Heading::of)
        .anyMatch(one -> ProfileColumn.isPlace(one) && one.unit().isEmpty())) {
      found.add(ProfileColumn.STOP);
    }
    return found;
  }

  /** Whether these are the columns of a timetable. */
  static boolean isTimed(Set<ProfileColumn> found) {
    return found.contains(ProfileColumn.STOP)
        && Stream.of(ProfileColumn.ARRIVAL, ProfileColumn.DEPARTURE, ProfileColumn.PASSING)
            .anyMatch(found::contains);
  }

  boolean hasPositions() {
    return has(ProfileColumn.FROM) || has(ProfileColumn.LENGTH);
  }

  private void findColumns(List<Row> below) {
    for (int i = 0; i < header.cells().size(); i++) {
      String cell = header.cell(i);
      Optional<ProfileColumn> column = ProfileColumn.of(Heading.of(cell));
      Integer twin = column.isPresent() ? columns.put(column.get(), i) : null;
      if (twin != null) {
        throw place(header)
            .error(
                Place.quote(header.cell(twin)) + " and " + Place.quote(cell) + " mean the same",
                column.get() == ProfileColumn.GRADIENT
                    ? "Keep one column, in which a fall has a minus sign."
                    : "Rename or remove one of these columns.");
      }
      if (column.isEmpty() && !cell.isEmpty()) {
        unknown.add(i);
      }
    }
    for (int i : List.copyOf(unknown)) {
      Heading heading = Heading.of(header.cell(i));
      if (!has(ProfileColumn.STOP) && ProfileColumn.isPlace(heading) && holdsNames(below, i)) {
        adopt(ProfileColumn.STOP, i);
        inputs.notice(
            place(header),
            "each name under "
                + Place.quote(header.cell(i))
                + " was taken as a station. If they are not, head the column 'Remarks'.");
      }
    }
    if (!has(ProfileColumn.STOP) && isCorner(header) && holdsNames(below, 0)) {
      adopt(ProfileColumn.STOP, 0);
    }
  }

  private void adopt(ProfileColumn column, int index) {
    columns.put(column, index);
    unknown.remove(Integer.valueOf(index));
  }

  /** Whether most of a column's cells that are not blank are words. */
  static boolean holdsNames(List<Row> rows, int index) {
    List<String> cells =
        rows.stream().map(row -> row.cell(index)).filter(cell -> !cell.isEmpty()).toList();
    return 2
            * cells.stream()
                .filter(
                    cell ->
                        cell.chars().filter(Character::isLetter).count() > 1
                            && KmPost.parse(cell).isEmpty())
                .count()
        > cells.size();
  }

  /** Whether a row may head a printed timetable, with nothing or "Train" above the stations. */
  static boolean isCorner(Row row) {
    return row.widerThan(1)
        && (row.cell(0).isEmpty() || Vocabulary.is("route.train", row.cell(0)))
        && columnsOf(row).stream().allMatch(ProfileColumn.FROM::equals);
  }

  /** A timetable can do without its distances. */
  void dropPositionsWithNoUnit() {
    boolean bare =
        has(ProfileColumn.FROM)
            && heading(columns.getOrDefault(ProfileColumn.FROM, 0)).unit().isEmpty()
            && rows.stream()
                .map(row -> text(row, ProfileColumn.FROM))
                .noneMatch(cell -> KmPost.parse(cell).isPresent() || Measured.of(cell).isPresent());
    if (bare) {
      inputs.notice(
          place(header),
          Place.quote(heading(ProfileColumn.FROM))
              + " gives no unit, so the stations are placed by the route.");
      columns.remove(ProfileColumn.FROM);
    }
  }

  Row header() {
    return header;
  }

  /** The indexes of the columns whose headings mean nothing to us. */
  List<Integer> unknown() {
    return unknown;
  }

  /** With the unit from the row under it, if there is one. */
  Heading heading(int index) {
    Heading above = Heading.of(header.cell(index));
    return new Heading(above.words(), Heading.unitOf(units.cell(index)).orElse(above.unit()));
  }

  Set<ProfileColumn> columns() {
    return columns.keySet();
  }

  List<Row> rows() {
    return rows;
  }

  Place place(Row row) {
    return new Place(source, row.line());
  }

  boolean has(ProfileColumn column) {
    return columns.containsKey(column);
  }

  String text(Row row, ProfileColumn column) {
    int index = columns.getOrDefault(column, -1);
    String cell = row.cell(index);
    Row.requireStored(cell, place(row));
    if (row.merged().contains(index) && column == ProfileColumn.LENGTH) {
      throw place(row).error("this length is merged with the one above", "Give each row its own.");
    }
    boolean repeated = row.merged().contains(index) && column == ProfileColumn.STOP;
    // These two are what a calculation leaves when it fails.
    return repeated || (NumberStyle.isBlank(cell) && !cell.matches("(?i)nan|#n/a")) ? "" : cell;
  }

  /** A rise over its length, or NaN for a blank cell. */
  double gradient(Row row) {
    ProfileColumn column = ProfileColumn.GRADIENT;
    String cell = text(row, column);
    String unit = has(column) ? heading(columns.getOrDefault(column, 0)).unit() : "";
    // Beside another unit, 1/8 is a fraction of that.
    Matcher ratio =
        RATIO.matcher(
            unit.equals(ONE_IN) && cell.matches("[-+−]?[\\d.,]+\\s*\\p{L}+")
                ? "1 in " + cell
                : unit.matches("%|‰") && cell.contains("/") ? "" : cell);
    if (cell.isEmpty()
        || (!ratio.matches()
            && !isWord(cell, "route.level")
            && !quantity(column).unit().equals(ONE_IN))) {
      return number(row, column);
    }
    if (isWord(cell, "route.level")) {
      return 0;
    }
    double run =
        ratio.matches()
            ? (ratio.group(1).matches("[-−]") ? -1 : 1) * parse(ratio.group(2), true, row, column)
            : parse(cell, true, row, column);
    String way = ratio.matches() ? ratio.group(3) : "";
    if (!way.isEmpty()
        && !Vocabulary.is("route.rising", way)
        && !Vocabulary.is("route.falling", way)) {
      throw place(row)
          .error(
              Place.quote(way) + " is neither rising nor falling",
              "Write 1 in 200, or -1 in 200 for a fall.");
    }
    run = Vocabulary.is("route.falling", way) ? -Math.abs(run) : run;
    return Quantities.GRADIENT.check(
        run == 0 ? 0 : 1 / run / Units.PERMIL, heading(column) + ", as ‰,", place(row));
  }

  private static boolean isWord(String cell, String key) {
    return cell.equals("∞") || (Character.isLetter(cell.charAt(0)) && Vocabulary.is(key, cell));
  }

  /** The value in SI, or NaN for a blank cell. */
  double number(Row row, ProfileColumn column) {
    if (text(row, column).isEmpty()) {
      return Double.NaN;
    }
    double value = unchecked(text(row, column), row, column);
    return quantity(column).check(value, heading(column), place(row));
  }

  /**
   * Where the posts jump, a cell has the post that is reached and the one that follows it, as in
   * 12.4=12.6. This is one side of that, to the micrometre so that kilometres come out as whole
   * metres.
   */
  double post(Row row, ProfileColumn column, int side) {
    String[] sides = text(row, column).split("\\s*=\\s*", 2);
    String cell = sides[Math.min(side, sides.length - 1)];
    return cell.isEmpty()
        ? Double.NaN
        : KmPost.parse(cell)
            .orElseGet(
                () ->
                    tidy(
                        quantity(column)
                            .check(unchecked(cell, row, column), heading(column), place(row))));
  }

  static double tidy(double positionM) {
    return Math.rint(positionM * 1e6) / 1e6;
  }

  /** Zero for straight track, which people write as a blank, a zero or a word. */
  double curvature(Row row) {
    ProfileColumn column = ProfileColumn.RADIUS;
    String cell = text(row, column);
    if (cell.isEmpty() || isWord(cell, "route.straight")) {
      return 0;
    }
    Matcher angle = ANGLE.matcher(cell);
    if (angle.matches() || quantity(column).unit().equals(DEGREES)) {
      double degrees =
          !angle.matches()
              ? unchecked(cell, row, column)
              : Integer.parseInt(angle.group(1))
                  + (angle.group(2) == null ? 0 : Integer.parseInt(angle.group(2)) / 60.0);
      return Quantities.curvature(
          Units.radiusM(Quantities.CURVE_DEGREES.check(degrees, heading(column), place(row))),
          Quantities.RADIUS,
          heading(column),
          place(row));
    }
    double radius = unchecked(cell, row, column);
    return radius == 0
        ? 0
        : Quantities.curvature(radius, quantity(column), heading(column), place(row));
  }

  private double unchecked(String cell, Row row, ProfileColumn column) {
    String unit = quantity(column).unit();
    Measured own = Measured.of(cell).orElse(new Measured(cell, unit));
    if (!own.unit().equals(unit)) {
      throw place(row)
          .error(
              heading(column) + " is " + Place.quote(cell) + ", but the column is in " + unit,
              "Give the column one unit.");
    }
    return parse(own.number(), unit.equals("m") || unit.equals("ft"), row, column);
  }

  /** The flag is whether the column's values run into the thousands. */
  private double parse(String bare, boolean thousands, Row row, ProfileColumn column) {
    double value = style.parse(bare);
    String what = heading(column) + " is " + Place.quote(text(row, column));
    if (Double.isNaN(value)) {
      throw place(row).error(what + ", which is not a number", "Write the number alone.");
    }
    if (thousands && style.isAmbiguous(bare) && isImpossible(value, column)) {
      inputs.notice(
          place(row), what + ", and was read as thousands, since a fraction is impossible.");
      return Math.rint(1000 * value);
    }
    if (thousands && style.isAmbiguous(bare)) {
      throw place(row)
          .error(
              what + ", which could be thousands or a fraction",
              "Write it without a thousands separator.");
    }
    return value;
  }

  /** No radius is so small, and no gradient of 1 in so little. */
  private boolean isImpossible(double value, ProfileColumn column) {
    return column == ProfileColumn.RADIUS
        ? Math.abs(value) < quantity(column).min()
        : column == ProfileColumn.GRADIENT
            && Math.abs(value) * Quantities.GRADIENT.max() * Units.PERMIL < 1;
  }

  private String heading(ProfileColumn column) {
    return Place.printable(header.cell(columns.getOrDefault(column, -1)));
  }

  private boolean isInMiles() {
    return has(ProfileColumn.FROM)
        && heading(columns.getOrDefault(ProfileColumn.FROM, 0)).unit().equals("mi");
  }

  private Quantity quantity(ProfileColumn column) {
    return quantities.computeIfAbsent(
        column,
        key -> {
          String below = units.cell(columns.getOrDefault(key, -1));
          String above = Heading.of(heading(key)).unit();
          String unit = Heading.unitOf(below).orElse(above.isEmpty() ? below : above);
          if (!above.isEmpty() && !above.equals(unit)) {
            throw place(units)
                .error(
                    heading(key) + " has " + Place.quote(below) + " under it",
                    "Give the column one unit.");
          }
          String shown =
              rows.stream()
                  .map(row -> text(row, column))
                  .flatMap(cell -> Measured.of(cell).map(Measured::unit).stream())
                  .findFirst()
                  .orElse("");
          if (unit.isEmpty() && key == ProfileColumn.LIMIT && isInMiles()) {
            throw place(header)
                .error(
                    Place.quote(heading(key)) + " gives no unit, and the positions are in miles",
                    "Put mph or km/h in brackets after it.");
          }
          boolean degrees =
              key == ProfileColumn.RADIUS && Heading.of(heading(key)).words().startsWith("degree");
          if (unit.isEmpty()
              && shown.isEmpty()
              && key == ProfileColumn.RADIUS
              && !degrees
              && (Heading.of(heading(key)).words().startsWith("curvature") || isInMiles())) {
            throw place(header)
                .error(
                    Place.quote(heading(key)) + " gives no unit",
                    "Head it 'Curve (deg)', or give radii under 'Radius (m)'.");
          }
          return key.quantity(
              heading(key),
              !unit.isEmpty() ? unit : degrees ? DEGREES : shown,
              place(header),
              inputs);
        });
  }
}
