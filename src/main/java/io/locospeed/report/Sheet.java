package io.locospeed.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.locospeed.files.out.Decimals;
import io.locospeed.files.out.DroppedCsv;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.Summaries;
import io.locospeed.physics.Numbers;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The result of a calculation: one table, which can be shown as text, CSV, JSON or a report with
 * plots.
 */
public final class Sheet {
  private static final int MAX_CURVES = 80;

  /** A column. Text has no places. */
  private record Column(String key, String label, int places) {}

  private record Plot(String heading, Html note, XyPlot plot) {}

  private final String title;
  private final List<Column> columns = new ArrayList<>();
  private final List<List<Object>> rows = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<Plot> plots = new ArrayList<>();
  private final Json json = Summaries.start();

  public Sheet(String title) {
    this.title = title;
  }

  /** Adds a column of numbers. The label carries the unit, as the key does. */
  public Sheet number(String key, String label, int places) {
    columns.add(new Column(key, label, places));
    return this;
  }

  public Sheet text(String key, String label) {
    return number(key, label, -1);
  }

  /** Adds a row. A number that is not finite means that there is no such limit. */
  public void row(Object... cells) {
    Numbers.require(cells.length == columns.size(), "a row needs a cell for each column");
    rows.add(List.of(cells));
  }

  public void note(String text) {
    notes.add(text);
  }

  public void warn(String text) {
    warnings.add(text);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Where a figure that belongs to no row goes. */
  public Json extra() {
    return json;
  }

  /**
   * Plots some columns over another, with a curve for each value of the remaining keys. Needs two x
   * values.
   */
  public void plot(
      String heading, String yLabel, String xKey, List<String> yKeys, String... curveKeys) {
    int x = index(xKey);
    if (rows.stream().map(row -> row.get(x)).distinct().count() < 2) {
      return;
    }
    // A key with one value tells no two curves apart.
    List<Integer> telling =
        Stream.of(curveKeys)
            .map(this::index)
            .filter(i -> rows.stream().map(row -> row.get(i)).distinct().count() > 1)
            .toList();
    Map<String, List<List<Object>>> curves =
        rows.stream()
            .sorted(Comparator.comparingDouble(row -> value(row.get(x))))
            .collect(
                Collectors.groupingBy(
                    row ->
                        telling.stream()
                            .map(
                                i ->
                                    columns.get(i).places < 0
                                        ? cell(row, i)
                                        : cell(row, i)
                                            + " "
                                            + columns.get(i).label.replaceFirst(".*, ", ""))
                            .collect(Collectors.joining(", ")),
                    LinkedHashMap::new,
                    Collectors.toList()));
    XyPlot plot = new XyPlot(columns.get(x).label, yLabel);
    int colour = 0;
    for (Map.Entry<String, List<List<Object>>> curve :
        curves.entrySet().stream().limit(MAX_CURVES / yKeys.size()).toList()) {
      for (String yKey : yKeys) {
        int y = index(yKey);
        String label =
            yKeys.size() == 1 && !telling.isEmpty()
                ? curve.getKey()
                : (columns.get(y).label + " " + curve.getKey()).strip();
        plot.curve(
            label,
            colour++,
            "line",
            curve.getValue(),
            row -> value(row.get(x)),
            row -> value(row.get(y)));
      }
    }
    plot(heading, "", plot);
  }

  public void plot(String heading, String note, XyPlot plot) {
    plots.add(new Plot(heading, Html.tag("p.muted", note), plot));
  }

  private int index(String key) {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).key.equals(key))
        .findFirst()
        .orElseThrow();
  }

  private static double value(Object cell) {
    return ((Number) cell).doubleValue();
  }

  private String cell(List<Object> row, int column) {
    if (row.get(column) instanceof Number number) {
      double value = number.doubleValue();
      return Double.isFinite(value)
          ? Numbers.format(
              "%." + columns.get(column).places + "f", Math.abs(value) < 1e-9 ? 0 : value)
          : "–";
    }
    return row.get(column).toString();
  }

  public String title() {
    return title;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The headings and the rows, as text. */
  public List<List<String>> table() {
    return Stream.concat(
            Stream.of(columns.stream().map(Column::label).toList()),
            rows.stream()
                .map(row -> IntStream.range(0, row.size()).mapToObj(i -> cell(row, i)).toList()))
        .toList();
  }

  public boolean isNumber(int column) {
    return columns.get(column).places >= 0;
  }

  public String csv() {
    StringWriter text = new StringWriter();
    try (CsvWriter out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      out.writeRecord(columns.stream().map(Column::key).toList());
      rows.forEach(
          row ->
              out.writeRecord(
                  row.stream()
                      .map(
                          c ->
                              c instanceof Number n
                                  ? Decimals.of(n.doubleValue(), 4)
                                  : DroppedCsv.asText(c.toString()))
                      .toList()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Every row is under {@code rows}. A lone row's keys are at the top as well. */
  public Json json() {
    if (rows.size() == 1) {
      fill(json, rows.get(0));
    }
    return json.put("rows", rows.stream().map(row -> fill(new Json(), row)).toList())
        .put("notes", notes)
        .put("warnings", warnings());
  }

  private Json fill(Json object, List<Object> row) {
    for (int i = 0; i < row.size(); i++) {
      if (row.get(i) instanceof Number number) {
        object.put(columns.get(i).key, number.doubleValue(), 4);
      } else {
        object.put(columns.get(i).key, row.get(i));
      }
    }
    return object;
  }

  public String html() {
    Page page = new Page(title, "Traction calculations");
    if (!warnings.isEmpty()) {
      page.caution(warnings());
    }
    page.add(Html.bullets(notes));
    for (int i = 0; i < plots.size(); i++) {
      page.section(plots.get(i).heading, plots.get(i).note, page.plot(plots.get(i).plot.json()));
    }
    page.section("Results", Html.table(table()));
    return page.html();
  }
}
