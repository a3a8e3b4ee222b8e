package io.locospeed.files.table;

import io.locospeed.files.text.Place;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One row of a table, with its cells trimmed.
 *
 * @param defect why the row cannot be trusted; empty if it can
 * @param merged the columns whose cell is the lower part of a merged one
 */
public record Row(int line, List<String> cells, String defect, Set<Integer> merged) {
  /** How a cell begins that stands for a formula with no stored value. */
  static final String UNSTORED = "=formula in ";

  private static final Pattern DATA =
      Pattern.compile("[-+−]?[.,]?\\d[^\\p{L}]*(T[\\d:.+-]+Z?|[eE][-+]?\\d+| ?[aApP][mM])?");
  private static final int LISTED = 20;

  public Row(int line, List<String> cells) {
    this(line, cells, "");
  }

  public Row(int line, List<String> cells, String defect) {
    this(line, cells, defect, Set.of());
  }

  /** Refuses a cell that a spreadsheet has never worked out. */
  public static void requireStored(String cell, Place place) {
    if (cell.startsWith(UNSTORED)) {
      throw place.error(
          "the formula in cell " + cell.substring(UNSTORED.length()) + " has no stored value",
          "Open the workbook in a spreadsheet program, and save it again.");
    }
  }

  /** Whether it has numbers or times, as a header has not. */
  public boolean isData() {
    long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
    return filled > 1
        && 3 * cells.stream().filter(cell -> DATA.matcher(cell).matches()).count() >= filled;
  }

  /**
   * The widest row above the data, by its shape alone; or the first row of data, where there is
   * none.
   */
  public static Row likelyHeader(List<Row> rows) {
    Optional<Row> data = rows.stream().filter(Row::isData).findFirst();
    long width = data.map(Row::filled).orElse(0L);
    return rows.stream()
        .takeWhile(row -> !row.isData())
        .filter(row -> 2 * row.filled() > width)
        .max(Comparator.comparingLong(Row::filled))
        .or(() -> data)
        .orElse(new Row(0, List.of()));
  }

  private long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Its first cells, for a message. */
  public String quoted() {
    return cells.stream()
        .filter(cell -> !cell.isEmpty())
        .limit(LISTED)
        .map(Place::quote)
        .collect(Collectors.joining(", "));
  }

  /** A cell, or nothing where the row is too short or the column is -1. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Whether there is anything beyond so many cells. */
  public boolean widerThan(int columns) {
    for (int i = columns; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Whether this is a row of units, as some tables have under the header. */
  public boolean isUnits() {
    return cells.stream().anyMatch(cell -> Heading.unitOf(cell).isPresent())
        && cells.stream()
            .noneMatch(
                cell ->
                    cell.matches("[-+]?\\d.*")
                        && Heading.unitOf(cell).filter("1 in"::equals).isEmpty());
  }
}
