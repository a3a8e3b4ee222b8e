package io.locospeed.compare;

import io.locospeed.files.out.TraceColumn;
import io.locospeed.files.table.NumberStyle;
import io.locospeed.files.table.Row;
import io.locospeed.files.table.Table;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a trace.csv back, also one that a spreadsheet has saved or rearranged. */
final class TraceSeries {
  private static final int SAMPLE_ROWS = 200;

  private final Source source;
  private final Inputs inputs;
  private final Row header;
  private final List<String> columns = new ArrayList<>();
  private final List<List<String>> words = new ArrayList<>();
  private final int[] cells;
  private final NumberStyle style;

  /**
   * Null if the file is not a trace. One is known by its first three columns, or by its friction
   * brakes.
   */
  static @Nullable Series open(String name, Source source, Inputs inputs) {
    try (Table table = Table.open(source, inputs)) {
      List<Row> first = table.peek(SAMPLE_ROWS);
      for (int i = 0; i < first.size(); i++) {
        List<String> headings = headings(first.get(i));
        if (headings.containsAll(Series.FIRST)
            && (headings.subList(0, 3).equals(Series.FIRST)
                || headings.contains(TraceColumn.FRICTION_BRAKE_KN.heading()))) {
          TraceSeries trace =
              new TraceSeries(
                  source,
                  inputs,
                  first.get(i),
                  first.subList(i + 1, first.size()),
                  table.delimiter());
          return new Series(name, List.copyOf(trace.columns), true, trace::read, Map.of());
        }
      }
    }
    return null;
  }

  private static List<String> headings(Row row) {
    return row.cells().stream()
        .map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "_"))
        .toList();
  }

  private TraceSeries(Source source, Inputs inputs, Row header, List<Row> sample, char delimiter) {
    this.source = source;
    this.inputs = inputs;
    this.header = header;
    style = NumberStyle.of(sample.stream().flatMap(row -> row.cells().stream()), delimiter);
    List<String> headings = headings(header);
    for (String heading :
        Stream.concat(Series.FIRST.stream(), headings.stream()).distinct().toList()) {
      int cell = headings.indexOf(heading);
      boolean known =
          heading.equals("mode")
              || Stream.of(TraceColumn.values())
                  .anyMatch(column -> column.heading().equals(heading));
      if (known
          || (!heading.isEmpty()
              && sample.stream()
                  .allMatch(
                      row ->
                          NumberStyle.isBlank(row.cell(cell))
                              || !Double.isNaN(style.parse(row.cell(cell)))))) {
        columns.add(heading);
        words.add(Series.words(heading));
      } else if (!heading.isEmpty()) {
        inputs.notice(
            new Place(source, header.line()),
            Place.quote(header.cell(cell)) + " holds text, and was left out.");
      }
    }
    cells = columns.stream().mapToInt(headings::indexOf).toArray();
  }

  private void read(Consumer<double[]> rows) {
    try (Table table = Table.open(source, inputs)) {
      boolean below = false;
      double lastS = Double.NEGATIVE_INFINITY;
      for (Row row = table.next(); row != null; row = table.next()) {
        if (!below) {
          below = row.equals(header);
        } else if (!isWhole(row) && table.peek(1).isEmpty()) {
          inputs.notice(
              new Place(source, row.line()),
              "the trace is cut off here, and was read up to its last whole row.");
        } else {
          double[] values = values(row);
          if (!(values[Series.TIME] >= lastS)) {
            throw flaw(row, "t_s is missing or runs backwards");
          }
          lastS = values[Series.TIME];
          rows.accept(values);
        }
      }
    }
  }

  /** A process that was killed leaves a last row that is short, or that ends in part of a word. */
  private boolean isWhole(Row row) {
    int last = cells.length - 1;
    String cell = row.cell(cells[last]);
    return row.defect().isEmpty()
        && row.cells().size() > cells[last]
        && (words.get(last).isEmpty() || cell.isEmpty() || words.get(last).contains(cell));
  }

  private double[] values(Row row) {
    double[] values = new double[cells.length];
    for (int i = 0; i < values.length; i++) {
      String cell = row.cell(cells[i]);
      int word = words.get(i).indexOf(cell);
      values[i] = words.get(i).isEmpty() ? style.parse(cell) : word < 0 ? Double.NaN : word;
      if (Double.isNaN(values[i]) && !NumberStyle.isBlank(cell)) {
        throw flaw(row, columns.get(i) + " is " + Place.quote(cell) + ", which no trace has");
      }
    }
    return values;
  }

  private InputException flaw(Row row, String cause) {
    return new Place(source, row.line()).error(cause, "Use the trace as it was written.");
  }
}
