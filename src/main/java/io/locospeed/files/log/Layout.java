package io.locospeed.files.log;

import io.locospeed.files.table.Heading;
import io.locospeed.files.table.NumberStyle;
import io.locospeed.files.table.Row;
import io.locospeed.files.table.Table;
import io.locospeed.files.table.Vocabulary;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a log is laid out, worked out from its first rows. */
final class Layout {
  private static final int SAMPLE_ROWS = 5000;
  private static final int TITLE_ROWS = 100;
  private static final double FASTEST_KMH = 400;
  private static final Pattern NAME =
      Pattern.compile(
          "(signal|tag|parameter|variable|channel|sinyal|parametre)( name| adi| id)?|name");
  private static final Pattern VALUE = Pattern.compile("(signal )?value|val|deger");
  private static final Pattern UNIT = Pattern.compile("units?|birim");

  /** Numbered by us, and on line 0, in a log that has none. */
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

  /** The columns that tell one train from another, unless the user has chosen by them. */
  final List<Candidate> trainColumns;

  private final int unitIndex;
  private final String format;
  private final Columns binder;
  private final List<Candidate> candidates;

  Layout(Table table, Source source, LogOptions options, LogFile.Use use, Inputs inputs) {
    List<Row> first = table.peek(SAMPLE_ROWS);
    format = table.format();
    header = findHeader(first, source, options);
    List<Row> below = first.subList(first.indexOf(header) + 1, first.size());
    units = !below.isEmpty() && below.get(0).isUnits() ? below.get(0) : new Row(0, List.of());
    sample = below.stream().filter(row -> !isHeading(row) && row.defect().isEmpty()).toList();
    valueIndex = find(VALUE);
    nameIndex = valueIndex < 0 ? -1 : find(NAME);
    Place place = new Place(source, header.line());
    if (sample.isEmpty()) {
      throw place.error(reading() + ", and there are no rows under those", "Check the export.");
    }
    if (table.delimiter() == ','
        && 2 * sample.stream().filter(row -> row.widerThan(header.cells().size())).count()
            > sample.size()) {
      throw place.error(
          "most rows have more cells than this header, as when a comma-separated file has decimal commas",
          "Export it with decimal points, or with semicolons between the cells. Otherwise give each column a heading.");
    }
    binder = new Columns(place, options, inputs);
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
    Set<String> chosen =
        options.table().where().keySet().stream().map(Spelling::fold).collect(Collectors.toSet());
    trainColumns =
        headed.stream()
            .filter(c -> (nameIndex < 0 || c.index() != unitIndex) && c.tellsTrains())
            .filter(
                c ->
                    !chosen.contains(Spelling.fold(c.heading()))
                        && !chosen.contains(String.valueOf(c.index() + 1)))
            .toList();
    style =
        NumberStyle.of(
            sample.stream().flatMap(row -> columns.values().stream().map(c -> row.cell(c.index()))),
            table.delimiter());
  }

  /**
   * The row that names the most signals, of the first ones; or else the one that looks like a
   * header.
   */
  private static Row findHeader(List<Row> rows, Source source, LogOptions options) {
    Row best = null;
    long most = 0;
    for (Row row : rows.subList(0, Math.min(rows.size(), TITLE_ROWS))) {
      long count =
          row.cells().stream()
              .filter(
                  cell ->
                      cell.length() < 200
                          && cell.chars().anyMatch(Character::isLetter)
                          && namesSomething(cell, options))
              .count();
      if (count > most && row.widerThan(1)) {
        best = row;
        most = count;
      }
    }
    if (rows.isEmpty()) {
      throw source.whole().error("it is empty", "Check the export.");
    }
    Row likely = Row.likelyHeader(rows);
    // A word in a row of numbers, such as "brake", is a value.
    if (best != null && (most > 1 || !best.isData())) {
      return best;
    }
    return likely.isData()
        ? new Row(
            0, IntStream.rangeClosed(1, likely.cells().size()).mapToObj(String::valueOf).toList())
        : likely.cells().isEmpty() ? rows.get(0) : likely;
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

    if (columns.containsKey(Channel.POSITION)
        || !columns.containsKey(Channel.LATITUDE)
        || !columns.containsKey(Channel.LONGITUDE)) {
      columns.remove(Channel.LATITUDE);
      columns.remove(Channel.LONGITUDE);
    }
    if (!columns.containsKey(Channel.TIME)
        || (!columns.containsKey(Channel.SPEED) && !hasPosition())) {
      String lacking =
          columns.containsKey(Channel.TIME) ? "a speed, or a position with a unit" : "the time";
      throw place.error(reading() + ", and no column is " + lacking, remedy());
    }
    Column brake = columns.get(Channel.BRAKE);
    if (brake != null && !Vocabulary.holds("log.dynamic", Heading.of(brake.heading()).words())) {
      inputs.notice(
          place,
          Place.quote(brake.heading())
              + " was read as the dynamic brake. If it is an air brake, give --column friction_brake=HEADER.");
    }
  }

  boolean hasPosition() {
    return columns.containsKey(Channel.POSITION) || columns.containsKey(Channel.LATITUDE);
  }

  private String reading() {
    boolean named = nameIndex >= 0 && !sample.isEmpty();
    Row names = named ? new Row(0, candidates.stream().map(Candidate::heading).toList()) : header;
    return "it was read as "
        + format
        + (header.line() == 0
            ? ", with no header"
            : (named ? ", with the signals " : ", with the headings ") + names.quoted());
  }

  /** Options that would have it read, with the likeliest columns in them. */
  private String remedy() {
    if (candidates.stream()
            .anyMatch(c -> Vocabulary.holds("route.gradient.word", Heading.of(c.heading()).words()))
        && !columns.containsKey(Channel.TIME)) {
      return "If it is a route's profile, give it to --route.";
    }
    List<Candidate> free =
        candidates.stream()
            .filter(
                c ->
                    c.isNumeric()
                        && columns.values().stream()
                            .noneMatch(used -> used.heading().equals(c.heading())))
            .collect(Collectors.toCollection(ArrayList::new));
    List<String> options = new ArrayList<>();
    if (!columns.containsKey(Channel.TIME)) {
      Optional<Candidate> clock = free.stream().filter(Candidate::isMonotonic).findFirst();
      clock.ifPresent(free::remove);
      options.add(
          "--column 'time="
              + Place.printable(clock.map(Candidate::heading).orElse("HEADER"))
              + ":s'");
    }
    if (!columns.containsKey(Channel.SPEED) && !hasPosition()) {
      ToDoubleFunction<Candidate> range =
          c ->
              DoubleStream.of(c.numbers()).max().orElse(0)
                  - DoubleStream.of(c.numbers()).min().orElse(0);
      Optional<Candidate> speed =
          free.stream()
              .filter(c -> DoubleStream.of(c.numbers()).allMatch(n -> n >= 0 && n < FASTEST_KMH))
              .max(Comparator.comparingDouble(range));
      options.add(
          "--column 'speed="
              + Place.printable(speed.map(Candidate::heading).orElse("HEADER"))
              + ":km/h'");
    }
    return "Name what is missing, by heading or by number. Check the column and the unit in this guess: "
        + String.join(" ", options)
        + ".";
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
