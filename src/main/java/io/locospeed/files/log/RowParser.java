package io.locospeed.files.log;

import io.locospeed.files.table.Measured;
import io.locospeed.files.table.NumberStyle;
import io.locospeed.files.table.Row;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.KmPost;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Spelling;
import io.locospeed.physics.Units;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns rows into readings that hold numbers, and drops the rows that cannot be read. */
final class RowParser {
  private static final double MAX_SPEED_MPS = 600 * Units.KMH;
  private static final double MAX_FORCE_N = 2e7;
  private static final int MAX_NAMES = 10_000;
  private static final int NAMED_CELLS = 3;

  private static final Set<String> ON =
      Set.of("true", "on", "yes", "applied", "evet", "var", "dogru");
  private static final Set<String> OFF =
      Set.of("false", "off", "no", "released", "idle", "hayir", "yok", "yanlis");

  private final Layout layout;
  private final LogOptions options;
  private final Source source;
  private final Findings findings;
  private final Consumer<Reading> next;
  private final Inputs inputs;
  private final RowClock clock;
  private final String[] trains;
  private long badCells;
  private final Column[] measured;
  private final Map<String, Optional<Column>> byName = new HashMap<>();
  private @Nullable Reading merging;

  RowParser(
      Layout layout,
      LogOptions options,
      Source source,
      Inputs inputs,
      Findings findings,
      Consumer<Reading> next) {
    this.layout = layout;
    this.options = options;
    this.source = source;
    this.findings = findings;
    this.next = next;
    this.inputs = inputs;
    clock = new RowClock(layout, source, inputs);
    trains = new String[layout.trainColumns.size()];
    Arrays.fill(trains, "");
    measured =
        layout.columns.values().stream()
            .filter(c -> c.signal() != Channel.TIME && c.signal() != Channel.DATE)
            .toArray(Column[]::new);
    Stream.of(measured).forEach(column -> byName.put(column.heading(), Optional.of(column)));
    layout.unused().forEach(name -> byName.put(name, Optional.empty()));
  }

  void accept(Row row) {
    String defect =
        !row.defect().isEmpty()
            ? row.defect()
            : row.widerThan(layout.header.cells().size())
                ? "it has more cells than the header"
                : read(row);
    if (!defect.isEmpty()) {
      findings.drop(row, defect);
    }
  }

  /** Passes a row on, or says why not. */
  private String read(Row row) {
    double timeS = clock.timeS(row);
    if (!Double.isFinite(timeS)) {
      String cell = clock.cell(row);
      Row.requireStored(cell, new Place(source, row.line()));
      return cell.isEmpty() ? "it has no time" : Place.quote(cell) + " is not a time";
    }
    requireOneTrain(row);
    Reading reading = new Reading(row);
    reading.timeS = timeS;
    if (layout.nameIndex >= 0) {
      return readChange(row, reading);
    }
    boolean any = false;
    String badCell = "";
    for (Column column : measured) {
      String defect = value(column, row, reading);
      if (!defect.isEmpty() && column.signal() == Channel.SPEED) {
        return defect;
      }
      badCell = defect.isEmpty() ? badCell : defect;
      any |= !Double.isNaN(reading.get(column.signal()));
    }
    if (!badCell.isEmpty() && Double.isNaN(reading.get(Channel.SPEED))) {
      return badCell;
    }
    if (!any) {
      return "it has no values";
    }
    if (!badCell.isEmpty() && ++badCells <= NAMED_CELLS) {
      inputs.notice(
          new Place(source, row.line()),
          badCell
              + ", so the row is used without it."
              + (badCells == NAMED_CELLS ? " Further such cells are not named." : ""));
    }
    next.accept(reading);
    return "";
  }

  private void requireOneTrain(Row row) {
    for (int i = 0; i < trains.length; i++) {
      Candidate column = layout.trainColumns.get(i);
      String train = row.cell(column.index());
      if (!train.equals(trains[i]) && !NumberStyle.isBlank(train)) {
        if (!trains[i].isEmpty()) {
          String option = "--where '" + Place.printable(column.heading()) + "=";
          throw new Place(source, row.line())
              .error(
                  "%s changes from %s to %s, so the file holds more than one train or device"
                      .formatted(
                          Place.quote(column.heading()),
                          Place.quote(trains[i]),
                          Place.quote(train)),
                  "Choose one with "
                      + option
                      + Place.printable(trains[i])
                      + "', or take all rows as one journey with "
                      + option
                      + "*'.");
        }
        trains[i] = train;
      }
    }
  }

  /** The changes at one time make one reading. */
  private String readChange(Row row, Reading fresh) {
    String name = row.cell(layout.nameIndex);
    if (byName.size() < MAX_NAMES) {
      byName.computeIfAbsent(name, late -> layout.bindLate(row, options));
    }
    Optional<Column> column = byName.getOrDefault(name, Optional.empty());
    if (column.isEmpty()) {
      return "";
    }
    String defect = value(column.get(), row, fresh);
    if (defect.isEmpty()) {
      Reading open = merging;
      if (open != null && open.timeS == fresh.timeS) {
        open.set(column.get().signal(), fresh.get(column.get().signal()));
      } else {
        end();
        merging = fresh;
      }
    }
    return defect;
  }

  void end() {
    if (merging != null) {
      next.accept(merging);
      merging = null;
    }
  }

  private String value(Column column, Row row, Reading reading) {
    String cell = row.cell(column.index());
    Channel signal = column.signal();
    double value = layout.style.parse(cell);
    if (Double.isNaN(value)) {
      if (NumberStyle.isBlank(cell)) {
        return "";
      }
      Row.requireStored(cell, new Place(source, row.line()));
      value = spelt(column, cell);
    } else if (layout.style.isAmbiguous(cell)
        && (column.unit().equals("m") || column.unit().equals("N"))) {
      throw new Place(source, row.line())
          .error(
              Place.quote(cell) + " could be thousands or a fraction",
              "Export it without thousands separators.");
    } else {
      value *= column.toSi();
    }
    if (Double.isNaN(value)) {
      return Place.quote(cell) + " is not a " + signal.key().replace('_', ' ');
    }
    double most =
        switch (signal) {
          case SPEED -> MAX_SPEED_MPS;
          case FORCE, BRAKE -> column.isShare() ? 2 : MAX_FORCE_N;
          default -> 1e12;
        };
    if (Math.abs(value) > most) {
      return Place.quote(cell) + " is an impossible " + signal.key().replace('_', ' ');
    }
    reading.set(signal, value);
    return "";
  }

  /** A value that is not a bare number: a km post, a word for a flag, or a number with its unit. */
  private double spelt(Column column, String cell) {
    String word = Spelling.fold(cell);
    if (column.unit().equals("flag") || column.unit().equals("notch")) {
      return OFF.contains(word)
          ? 0
          : ON.contains(word) && column.unit().equals("flag")
              ? 1
              : word.matches("(db|[ntb])\\d{1,2}")
                  ? (word.matches("d?b.*") ? -1 : 1)
                      * Integer.parseInt(word.replaceAll("\\D", ""))
                      * column.toSi()
                  : Double.NaN;
    }
    OptionalDouble post =
        column.signal() == Channel.POSITION ? KmPost.parse(cell) : OptionalDouble.empty();
    Map<String, Double> units = column.signal().units();
    return post.orElseGet(
        () ->
            Measured.of(cell)
                .filter(own -> Column.isShare(own.unit()) == column.isShare())
                .map(
                    own ->
                        layout.style.parse(own.number())
                            * units.getOrDefault(own.unit(), Double.NaN)
                            * column.toSi()
                            / units.getOrDefault(column.unit(), 1.0))
                .orElse(Double.NaN));
  }
}
