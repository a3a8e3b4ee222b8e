package io.locospeed.files.log;

import io.locospeed.files.log.Columns.Candidate;
import io.locospeed.files.table.Heading;
import io.locospeed.files.table.NumberStyle;
import io.locospeed.files.table.Row;
import io.locospeed.files.table.Table;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a log is laid out, worked out from its first rows. */
final class Layout {
  private static final int SAMPLE_ROWS = 5000;
  private static final int TITLE_ROWS = 100;
  private static final Pattern NAME =
      Pattern.compile(
          "(signal|tag|parameter|variable|channel|sinyal|parametre)( name| adi| id)?|name");
  private static final Pattern VALUE = Pattern.compile("(signal )?value|val|deger");
  private static final Pattern UNIT = Pattern.compile("units?|birim");

  final Row header;
  final Row units;
  final List<Row> sample;
  final NumberStyle style;
  final Map<Channel, Column> columns;

  /**
   * Where each row names its signal and gives its value; -1 in a log with a column for each signal.
   */
  final int nameIndex;

  final int valueIndex;

  private final int unitIndex;
  private final Columns binder;
  private final List<Candidate> candidates;

  Layout(Table table, Source source, LogOptions options, LogFile.Use use, Inputs inputs) {
    List<Row> first = table.peek(SAMPLE_ROWS);
    header = findHeader(first, source, options);
    List<Row> below = first.subList(first.indexOf(header) + 1, first.size());
    units = !below.isEmpty() && below.get(0).isUnits() ? below.get(0) : new Row(0, List.of());
    sample = below.stream().filter(row -> !isHeading(row) && row.defect().isEmpty()).toList();
    Place place = new Place(source, header.line());
    if (sample.isEmpty()) {
      throw place.error("there are no rows under the header", "Check the export.");
    }
    binder = new Columns(place, options, inputs);
    valueIndex = find(VALUE);
    nameIndex = valueIndex < 0 ? -1 : find(NAME);
    unitIndex = find(UNIT);

    List<Candidate> headed =
        IntStream.range(0, header.cells().size())
            .mapToObj(i -> new Candidate(header.cell(i), i, units.cell(i), values(sample, i)))
            .toList();
    candidates = nameIndex < 0 ? headed : named();
    Set<Channel> timely = EnumSet.of(Channel.TIME, Channel.DATE);
    Set<Channel> wanted = EnumSet.allOf(Channel.class);
    wanted.removeIf(signal -> signal == Channel.HEIGHT && use != LogFile.Use.SURVEY);
    columns = binder.bind(headed, nameIndex < 0 ? wanted : timely);
    if (nameIndex >= 0) {
      wanted.removeAll(timely);
      columns.putAll(binder.bind(candidates, wanted));
    }
    if (use != LogFile.Use.PLAIN
        && columns.containsKey(Channel.LATITUDE)
        && columns.containsKey(Channel.LONGITUDE)) {
      columns.remove(Channel.POSITION);
    }
    settle(place, inputs);
    style =
        NumberStyle.of(
            sample.stream().flatMap(row -> columns.values().stream().map(c -> row.cell(c.index()))),
            table.delimiter());
  }

  /** The row that names the most signals, of those before the data. */
  private static Row findHeader(List<Row> rows, Source source, LogOptions options) {
    Row best = null;
    long most = 0;
    for (Row row : rows.subList(0, Math.min(rows.size(), TITLE_ROWS))) {
      long count =
          row.cells().stream()
              .filter(cell -> cell.length() < 200 && namesSomething(cell, options))
              .count();
      if (count > most && row.widerThan(1)) {
        best = row;
        most = count;
      }
    }
    if (best == null) {
      throw source
          .whole()
          .error(
              rows.isEmpty() ? "it is empty" : "no row has headings that we know",
              "Name the columns, as in --column time=HEADER --column speed=HEADER:km/h.");
    }
    return best;
  }

  private static boolean namesSomething(String cell, LogOptions options) {
    Heading heading = Heading.of(cell);
    return Stream.of(Channel.values()).anyMatch(signal -> signal.fit(heading) > 0)
        || Stream.of(NAME, VALUE).anyMatch(pattern -> pattern.matcher(heading.words()).matches())
        || options.columns().values().stream().anyMatch(choice -> Columns.names(choice, cell));
  }

  /** Whether a row is the header or the units again. */
  boolean isHeading(Row row) {
    return row.cells().equals(header.cells()) || row.cells().equals(units.cells());
  }

  private int find(Pattern pattern) {
    return IntStream.range(0, header.cells().size())
        .filter(i -> pattern.matcher(Heading.of(header.cell(i)).words()).matches())
        .findFirst()
        .orElse(-1);
  }

  private static List<String> values(List<Row> rows, int index) {
    return rows.stream()
        .map(row -> row.cell(index))
        .filter(cell -> !NumberStyle.isBlank(cell))
        .limit(200)
        .toList();
  }

  private List<Candidate> named() {
    Map<String, List<Row>> byName =
        sample.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.cell(nameIndex), LinkedHashMap::new, Collectors.toList()));
    return byName.values().stream().map(this::candidate).toList();
  }

  private Candidate candidate(List<Row> rows) {
    return new Candidate(
        rows.get(0).cell(nameIndex),
        valueIndex,
        rows.get(0).cell(unitIndex),
        values(rows, valueIndex));
  }

  /** A signal that first changes late in the log, such as slip, is bound when it comes. */
  Optional<Column> bindLate(Row row, LogOptions options) {
    Set<Channel> open =
        EnumSet.of(Channel.BRAKE, Channel.FRICTION_BRAKE, Channel.SLIP, Channel.FORCE);
    open.removeIf(signal -> columns.containsKey(signal) || options.columns().containsKey(signal));
    Map<Channel, Column> bound = binder.bind(List.of(candidate(List.of(row))), open);
    columns.putAll(bound);
    return bound.values().stream().findFirst();
  }

  private void settle(Place place, Inputs inputs) {
    Column date = columns.get(Channel.DATE);
    Column time = columns.get(Channel.TIME);
    if (date != null && (time == null || Channel.TIME.units().containsKey(time.unit()))) {
      columns.remove(Channel.DATE);
      columns.putIfAbsent(Channel.TIME, date);
    }
    if (!columns.containsKey(Channel.TIME)) {
      throw place.error(
          "no column is the time",
          "Name it with --column time=HEADER. The headings are " + headings() + ".");
    }
    if (columns.containsKey(Channel.POSITION)
        || !columns.containsKey(Channel.LATITUDE)
        || !columns.containsKey(Channel.LONGITUDE)) {
      columns.remove(Channel.LATITUDE);
      columns.remove(Channel.LONGITUDE);
    }
    if (!columns.containsKey(Channel.SPEED) && !hasPosition()) {
      throw place.error(
          "no column is a speed, or a position with a unit",
          "Name one, as in --column speed=HEADER:km/h or --column position=HEADER:m. The headings are "
              + headings()
              + ".");
    }
    Column brake = columns.get(Channel.BRAKE);
    if (brake != null
        && !Heading.of(brake.heading())
            .words()
            .matches(".*(dynamic|dinamik|electric|regen|ed ).*")) {
      inputs.notice(
          place,
          Place.quote(brake.heading())
              + " was read as the dynamic brake. If it is an air brake, give --column friction_brake=HEADER.");
    }
  }

  boolean hasPosition() {
    return columns.containsKey(Channel.POSITION) || columns.containsKey(Channel.LATITUDE);
  }

  private String headings() {
    return candidates.stream()
        .map(c -> Place.quote(c.heading()))
        .limit(20)
        .collect(Collectors.joining(", "));
  }

  /** The headings, or the signals' names, that nothing was made of. */
  List<String> unused() {
    Set<String> used = columns.values().stream().map(Column::heading).collect(Collectors.toSet());
    return candidates.stream()
        .map(Candidate::heading)
        .filter(h -> !h.isEmpty() && !h.equals(Table.PART) && !used.contains(h))
        .toList();
  }
}
