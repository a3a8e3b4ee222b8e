package io.locospeed.files.table;

import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records of named values as a table. The names in the first records make its header. */
final class KeyedRows implements Table.Rows {
  private static final int HEADER_RECORDS = 2000;
  private static final int HEADER_CHARS = 8 << 20;

  /** The names that the formats for fixes give to their values. */
  static final String TIME = "time";

  static final String LATITUDE = "latitude";
  static final String LONGITUDE = "longitude";
  static final String HEIGHT = "height (m)";
  static final String SPEED = "speed (m/s)";

  /** One format's way to the next record. */
  interface Records {
    /** Hands over its values, and returns a row with its line and any defect; null at the end. */
    @Nullable Row next(BiConsumer<String, String> values) throws IOException;
  }

  private final Records records;
  private final String format;
  private final Source source;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Deque<Row> first = new ArrayDeque<>();
  private boolean growing = true;
  private long chars;

  KeyedRows(Records records, String format, Source source, String... names) throws IOException {
    this.records = records;
    this.format = format;
    this.source = source;
    Stream.of(names).forEach(name -> columns.put(name, columns.size()));
    while (first.size() < HEADER_RECORDS && chars < HEADER_CHARS) {
      Row row = read();
      if (row == null) {
        break;
      }
      first.add(row);
    }
    growing = false;
    first.addFirst(new Row(1, List.copyOf(columns.keySet())));
  }

  @Override
  public @Nullable Row next() throws IOException {
    return first.isEmpty() ? read() : first.remove();
  }

  private @Nullable Row read() throws IOException {
    List<String> cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
    Row record = records.next((name, value) -> put(cells, name, value));
    if (record == null) {
      return null;
    }
    if (columns.size() > Table.MAX_COLUMNS) {
      throw Table.tooWide(new Place(source, record.line()));
    }
    chars += 8L * columns.size() + record.cell(0).length();
    return record.defect().isEmpty() ? new Row(record.line(), cells) : record;
  }

  private void put(List<String> cells, String name, String value) {
    if (growing && columns.putIfAbsent(name, columns.size()) == null) {
      cells.add("");
    }
    Integer column = columns.get(name);
    if (column != null) {
      cells.set(column, Table.trim(value));
      chars += value.length();
    }
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public char delimiter() {
    return ',';
  }
}
