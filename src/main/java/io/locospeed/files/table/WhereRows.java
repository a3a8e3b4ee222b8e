package io.locospeed.files.table;

import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Spelling;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps the rows that have the chosen values, with all that stands above them. */
final class WhereRows implements Table.Rows {
  private static final int TITLE_ROWS = 100;
  private static final int LISTED_VALUES = 12;

  private final Table.Rows rows;
  private final Source source;
  private final Map<Integer, List<String>> wanted = new LinkedHashMap<>();
  private final Deque<Row> ahead = new ArrayDeque<>();
  private final Set<String> seen = new LinkedHashSet<>();
  private int headerLine = -1;
  private int unchecked;
  private boolean any;

  WhereRows(Table.Rows rows, Map<String, List<String>> where, Source source) throws IOException {
    this.rows = rows;
    this.source = source;
    while (wanted.isEmpty() && ahead.size() < TITLE_ROWS) {
      Row row = rows.next();
      if (row == null) {
        break;
      }
      ahead.add(row);
      List<String> cells = row.cells().stream().map(Spelling::fold).toList();
      if (where.keySet().stream()
          .allMatch(name -> !name.matches("\\d+") && cells.contains(Spelling.fold(name)))) {
        where.forEach((name, values) -> wanted.put(cells.indexOf(Spelling.fold(name)), values));
        unchecked = ahead.size();
        headerLine = row.line();
      }
    }
    if (wanted.isEmpty()
        && where.keySet().stream().allMatch(name -> name.matches("[1-9]\\d{0,3}"))) {
      where.forEach((name, values) -> wanted.put(Integer.parseInt(name) - 1, values));
      unchecked = (int) ahead.stream().takeWhile(row -> !row.isData()).count();
    }
    if (wanted.isEmpty()) {
      Row header = Row.likelyHeader(List.copyOf(ahead));
      throw source
          .whole()
          .error(
              "it has no column "
                  + where.keySet().stream()
                      .map(Place::quote)
                      .collect(Collectors.joining(" beside "))
                  + " for --where",
              "The headings are " + header.quoted() + ".");
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (Row row = take(); row != null; row = take()) {
      if (unchecked > 0) {
        unchecked--;
        return row;
      }
      if (fits(row)) {
        any = true;
        return row;
      }
      if (!row.defect().isEmpty() || (row.line() == headerLine + 1 && row.isUnits())) {
        return row;
      }
    }
    if (!any) {
      throw source
          .whole()
          .error(
              "no row has the value that --where asks for",
              "Its values include " + String.join(", ", seen) + ".");
    }
    return null;
  }

  private @Nullable Row take() throws IOException {
    return ahead.isEmpty() ? rows.next() : ahead.remove();
  }

  private boolean fits(Row row) {
    for (Map.Entry<Integer, List<String>> column : wanted.entrySet()) {
      String cell = row.cell(column.getKey());
      if (!column.getValue().contains(cell)
          && column.getValue().stream().noneMatch(value -> same(value, cell))) {
        if (seen.size() < LISTED_VALUES && !cell.isEmpty()) {
          seen.add(Place.quote(cell));
        }
        return false;
      }
    }
    return true;
  }

  /** A spreadsheet writes 101 as 101.0. */
  private static boolean same(String value, String cell) {
    return value.equals("*")
        || value.equalsIgnoreCase(cell)
        || (cell.startsWith(value) && cell.substring(value.length()).matches("[.,]0+"));
  }

  @Override
  public String format() {
    return rows.format();
  }

  @Override
  public char delimiter() {
    return rows.delimiter();
  }
}
