package io.locospeed.files.table;

import io.locospeed.physics.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds a column with the whole time to a table that has its hours, minutes and seconds apart. */
final class SplitClockRows implements Table.Rows {
  private static final int TITLE_ROWS = 100;
  private static final String HEADING = "Date and time";
  private static final List<String> PARTS =
      List.of("year", "month", "day", "hour", "minute", "second", "millisecond");

  private final Table.Rows rows;
  private List<String> header = List.of();
  private List<Integer> columns = List.of();
  private int seen;

  SplitClockRows(Table.Rows rows) {
    this.rows = rows;
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = rows.next();
    if (row != null && header.isEmpty() && seen++ < TITLE_ROWS && !row.isData()) {
      List<String> cells =
          row.cells().stream()
              .map(cell -> cell.length() < 20 ? Vocabulary.plain(cell) : "")
              .toList();
      columns =
          PARTS.stream()
              .map(
                  part ->
                      IntStream.range(0, cells.size())
                          .filter(i -> Vocabulary.of("log." + part).contains(cells.get(i)))
                          .findFirst()
                          .orElse(-1))
              .toList();
      header = columns.subList(3, 6).contains(-1) ? header : row.cells();
    }
    if (row == null || header.isEmpty() || !row.widerThan(0)) {
      return row;
    }
    List<String> cells = new ArrayList<>(row.cells());
    while (cells.size() < header.size()) {
      cells.add("");
    }
    cells.add(header.size(), row.cells().equals(header) ? HEADING : time(row));
    if (row.cells().equals(header)) {
      // With their headings gone, the parts are not listed as unused.
      columns.stream()
          .skip(columns.subList(0, 3).contains(-1) ? 3 : 0)
          .filter(i -> i >= 0)
          .forEach(i -> cells.set(i, ""));
    }
    return new Row(row.line(), cells, row.defect(), row.merged());
  }

  private String time(Row row) {
    double[] parts =
        columns.stream().mapToDouble(i -> NumberStyle.UNKNOWN.parse(row.cell(i))).toArray();
    if (Double.isNaN(parts[3] + parts[4] + parts[5])) {
      return "";
    }
    String date =
        Double.isNaN(parts[0] + parts[1] + parts[2])
            ? ""
            : Numbers.format(
                "%04.0f-%02.0f-%02.0f ",
                parts[0] + (parts[0] < 100 ? 2000 : 0), parts[1], parts[2]);
    return date
        + Numbers.format(
            "%02.0f:%02.0f:%06.3f",
            parts[3], parts[4], parts[5] + (Double.isNaN(parts[6]) ? 0 : parts[6] / 1000));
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
