package io.locospeed.files.log;

import io.locospeed.files.table.ReversedRows;
import io.locospeed.files.table.Row;
import io.locospeed.files.table.Table;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Geometry;
import io.locospeed.route.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A recorder's export, which can be read through any number of times. */
public final class LogFile {
  /** A log with fewer of its fixes on the route's geometry gets a warning. */
  private static final double MATCHED_SHARE = 0.8;

  /** What its fixes are read for. Unless it is plain, they go before a column of positions. */
  enum Use {
    PLAIN,
    PLACING,
    SURVEY
  }

  private final Source source;
  private final LogOptions options;
  private final Train train;
  private final Inputs inputs;
  private final DoubleConsumer progress;
  private Use use = Use.PLAIN;
  private @Nullable Siting siting;
  private @Nullable TableChoice choice;

  /** The train gives the envelope, where the log has effort in percent or notches. */
  public LogFile(
      Source source, LogOptions options, Train train, Inputs inputs, DoubleConsumer progress) {
    this.source = source;
    this.options = options;
    this.train = train;
    this.inputs = inputs;
    this.progress = progress;
  }

  public Source source() {
    return source;
  }

  public Train train() {
    return train;
  }

  /** The same log with its fixes and its heights. */
  public LogFile forSurvey() {
    return usedFor(Use.SURVEY);
  }

  private LogFile usedFor(Use other) {
    LogFile copy = new LogFile(source, options, train, inputs, progress);
    copy.use = other;
    copy.choice = choice;
    return copy;
  }

  /**
   * The same log with the route's positions, if it has fixes that run along the route's geometry.
   */
  public LogFile on(Route route) {
    Geometry line = route.geometry();
    LogFile placed = usedFor(Use.PLACING);
    if (line == null || !placed.hasFixes()) {
      return this;
    }
    Siting.Finder finder = new Siting.Finder(line);
    placed.read(finder);
    placed.siting = finder.found();
    if (placed.siting == null) {
      inputs.warn(source.whole(), "its fixes do not run along the route's geometry.");
      return this;
    }
    return placed;
  }

  public boolean hasFixes() {
    return layout().columns.containsKey(Channel.LATITUDE);
  }

  /** Refuses a log whose columns cannot be understood, from its first rows alone. */
  public void check() {
    var unused = layout();
  }

  private Layout layout() {
    return layout(choice(), inputs);
  }

  private Layout layout(TableChoice chosen, Inputs noted) {
    try (Table table = Table.open(source, chosen, noted, share -> {})) {
      return new Layout(table, source, options, use, noted);
    }
  }

  /** The user's choice; of a workbook, with the fullest sheet that holds a log. */
  private TableChoice choice() {
    if (choice == null) {
      choice = options.table().sheets().isEmpty() ? withLogSheet() : options.table();
    }
    if (choice.sheets().size() > 1) {
      throw source.whole().error("a log is read from one sheet", "Give --sheet once.");
    }
    return choice;
  }

  private TableChoice withLogSheet() {
    List<String> sheets = Table.sheets(source, inputs);
    List<String> logs = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    for (String sheet : sheets.size() > 1 ? sheets : List.<String>of()) {
      try {
        var unused = layout(options.table().withSheet(sheet), inputs.copy());
        logs.add(sheet);
      } catch (InputException e) {
        refusals.add(String.valueOf(e.getMessage()));
      }
    }
    if (logs.isEmpty() && !refusals.isEmpty()) {
      throw new InputException(
          refusals.get(0)
              + " Choose another sheet with --sheet: it also has "
              + new Row(0, sheets.subList(1, sheets.size())).quoted()
              + ".");
    }
    if (logs.size() > 1) {
      inputs.warn(
          source.whole(),
          "the sheets "
              + new Row(0, logs).quoted()
              + " each hold a log, and only the first of these was read. Choose with --sheet.");
    }
    return logs.isEmpty() ? options.table() : options.table().withSheet(logs.get(0));
  }

  /** Streams the readings, and returns what was found. */
  public Findings read(Consumer<Reading> readings) {
    return read(readings, dropped -> {});
  }

  public Findings read(Consumer<Reading> readings, Consumer<Findings.Dropped> dropped) {
    try (Table table = Table.open(source, choice(), inputs, progress)) {
      Layout layout = new Layout(table, source, options, use, inputs);
      Findings findings = new Findings(dropped);
      Stage stage = new Completer(layout, train, source, inputs, findings, readings);
      if (layout.hasPosition()) {
        double resolutionM = resolutionM(layout);
        boolean onGlobe = !layout.columns.containsKey(Channel.POSITION);
        stage = siting == null ? stage : new LineMatcher(siting, findings, stage);
        stage =
            new Odometer(onGlobe, resolutionM, findings, new SpeedFromDistance(resolutionM, stage));
        stage = onGlobe ? new JumpFilter(source, inputs, findings, stage) : stage;
      }
      stage = new Timeline(source, options, layout.nameIndex >= 0, inputs, findings, stage);
      RowParser parser = new RowParser(layout, options, source, inputs, findings, stage);
      boolean reversed = RowClock.runsBackwards(layout, source, inputs);
      // The header and the titles above it are passed over.
      for (int i = table.peek(0).indexOf(layout.header); i >= 0; i--) {
        table.next();
      }
      Consumer<Row> rows =
          row -> {
            if (!layout.isHeading(row)) {
              parser.accept(row);
            }
          };
      if (reversed) {
        ReversedRows.forEach(table::next, rows, source);
      }
      for (Row row = reversed ? null : table.next(); row != null; row = table.next()) {
        rows.accept(row);
      }
      parser.end();
      stage.end();

      findings.format =
          table.format()
              + (layout.nameIndex >= 0 ? ", a row for each change" : "")
              + (reversed ? ", newest first" : "");
      findings.columns = List.copyOf(layout.columns.values());
      findings.unused = layout.unused();
      if (findings.rows < 2) {
        String why =
            findings.firstDropped.stream()
                .findFirst()
                .map(d -> ": on line " + d.line() + ", " + d.reason())
                .orElse("");
        throw source
            .whole()
            .error("fewer than two rows could be read" + why, "Check the columns and their units.");
      }
      if (siting != null && findings.matchedRows < MATCHED_SHARE * findings.rows) {
        inputs.warn(
            source.whole(),
            Numbers.format(
                "only %d%% of its fixes lie within %.0f m of the route's geometry. The others are placed by the distance run.",
                100 * findings.matchedRows / findings.rows, Siting.ON_LINE_M));
      }
      return findings;
    }
  }

  /** The step in which the log's positions come, from the first rows. */
  private static double resolutionM(Layout layout) {
    Column column =
        layout.columns.getOrDefault(Channel.POSITION, layout.columns.get(Channel.LATITUDE));
    if (column == null) {
      return 0;
    }
    double[] values =
        layout.sample.stream()
            .filter(
                row -> layout.nameIndex < 0 || row.cell(layout.nameIndex).equals(column.heading()))
            .mapToDouble(row -> layout.style.parse(row.cell(column.index())))
            .filter(Double::isFinite)
            .toArray();
    double unitM = column.signal() == Channel.POSITION ? Math.abs(column.toSi()) : 111_000;
    for (double step = 1; values.length > 0 && step > 1e-7; step /= 10) {
      double size = step;
      if (DoubleStream.of(values)
          .allMatch(value -> Math.abs(value / size - Math.rint(value / size)) < 1e-4)) {
        return Math.min(step * unitM, Units.KM);
      }
    }
    return values.length == 0 ? 1 : 0;
  }
}
