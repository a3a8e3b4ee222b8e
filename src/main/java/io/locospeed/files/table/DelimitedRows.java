package io.locospeed.files.table;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Text that is split at whichever delimiter it uses, with the quoting of RFC 4180. A quotation mark
 * that is never closed, or that would swallow whole rows, spoils only its own line.
 */
final class DelimitedRows implements Table.Rows {
  /** The comma is last, because the others come with decimal commas. */
  private static final String DELIMITERS = "\t;|,";

  private static final List<String> NAMES = List.of("tabs", "semicolons", "bars", "commas");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

  /** A cell may run over this many lines. */
  private static final int MOST_LINES = 50;

  private final Lines text;
  private final BufferedReader lines;
  private final Source source;
  private final Inputs inputs;
  private final char delimiter;
  private final List<String> ahead = new ArrayList<>();
  private final Deque<Row> recent = new ArrayDeque<>();
  private int line;
  private int strayQuotes;

  DelimitedRows(Lines text, char delimiter, Source source, Inputs inputs) {
    this.text = text;
    this.delimiter = delimiter;
    this.source = source;
    this.inputs = inputs;
    lines = new BufferedReader(text, 1 << 16);
  }

  /** From some first lines that are neither blank nor comments. */
  static char sniff(List<String> lines) {
    if (!lines.isEmpty() && lines.get(0).matches("(?i)sep=[\t;|,]")) {
      return lines.get(0).charAt(4);
    }
    List<String> bare = lines.stream().map(line -> QUOTED.matcher(line).replaceAll("x")).toList();
    if (isHeadedWithCommas(bare)) {
      return ',';
    }
    long[] counts =
        DELIMITERS
            .chars()
            .mapToLong(c -> bare.stream().filter(line -> line.strip().indexOf(c) >= 0).count())
            .toArray();
    long most = Arrays.stream(counts).max().orElseThrow();
    int best = 0;
    while (counts[best] * 2 <= most && best < counts.length - 1) {
      best++;
    }
    return DELIMITERS.charAt(best);
  }

  /** Whether a header has commas alone, and every row as many, whatever else is in their cells. */
  private static boolean isHeadedWithCommas(List<String> lines) {
    return lines.size() > 2
        && lines.get(0).matches("[^\t;|]*\\p{L}[^\t;|]*,[^\t;|]*\\p{L}[^\t;|]*")
        && lines.stream()
                .limit(lines.size() - 1)
                .map(line -> line.chars().filter(c -> c == ',').count())
                .distinct()
                .count()
            == 1;
  }

  @Override
  public @Nullable Row next() throws IOException {
    String record = ahead.isEmpty() ? lines.readLine() : ahead.remove(0);
    if (record == null) {
      return null;
    }
    int firstLine = ++line;
    List<String> cells = new ArrayList<>();
    if (!split(record, cells)) {
      cells = continued(record, cells);
    }
    Row row = new Row(firstLine, cells);
    if (text.endsInside(line) && cutShort(row)) {
      return new Row(firstLine, cells, "the last line is cut short");
    }
    if (recent.size() == 8) {
      recent.remove();
    }
    recent.add(row);
    return row;
  }

  /** Says whether each quotation mark is closed. An open one is passed over. */
  private boolean split(String record, List<String> cells) {
    boolean closed = true;
    for (int from = 0; from <= record.length() && cells.size() <= Table.MAX_COLUMNS; ) {
      String quoted = "";
      if (from < record.length() && record.charAt(from) == '"') {
        int end = closing(record, from + 1);
        closed &= end >= 0;
        quoted = end < 0 ? "" : record.substring(from + 1, end).replace("\"\"", "\"");
        from = Math.max(from, end) + 1;
      }
      int to = record.indexOf(delimiter, from);
      to = to < 0 ? record.length() : to;
      cells.add(
          Table.trim(
              quoted.isEmpty()
                  ? record.substring(from, to)
                  : from == to ? quoted : quoted + record.substring(from, to)));
      from = to + 1;
    }
    return closed;
  }

  private static int closing(String record, int from) {
    int at = record.indexOf('"', from);
    while (at >= 0 && record.startsWith("\"", at + 1)) {
      at = record.indexOf('"', at + 2);
    }
    return at;
  }

  /**
   * The cells of a record that goes on over the next lines; or those of its one line, if its
   * quotation mark is a stray.
   */
  private List<String> continued(String first, List<String> alone) throws IOException {
    StringBuilder record = new StringBuilder(first);
    int width = recent.isEmpty() ? alone.size() : recent.getLast().cells().size();
    for (int i = 0; i < MOST_LINES && record.length() < Lines.MAX_CHARS; i++) {
      String more = i < ahead.size() ? ahead.get(i) : lines.readLine();
      if (more == null) {
        break;
      }
      if (i == ahead.size()) {
        ahead.add(more);
      }
      List<String> cells = new ArrayList<>();
      var unused = split(more, cells);
      boolean wholeRow = cells.size() >= width && new Row(0, cells).isData();
      cells.clear();
      boolean closed = split(record.append('\n').append(more).toString(), cells);
      // After a line break in a row's first cell, the rest looks like a row of its own.
      boolean completes =
          alone.size() < width
              && cells.size() == width
              && more.chars().filter(c -> c == '"').count() % 2 == 1;
      if (closed && (completes || !wholeRow)) {
        ahead.subList(0, i + 1).clear();
        line += i + 1;
        return cells;
      }
      if (wholeRow) {
        break;
      }
    }
    if (++strayQuotes <= 3) {
      inputs.notice(
          new Place(source, line),
          "a quotation mark on this line is never closed, and was passed over.");
    }
    return alone;
  }

  /**
   * A last line with no end is whole unless it has fewer cells, or decimals, than all those before
   * it.
   */
  private boolean cutShort(Row row) {
    int last = row.cells().size() - 1;
    int places = places(row.cell(last));
    return recent.size() > 1
        && (recent.stream().allMatch(other -> other.cells().size() > last + 1)
            || (recent.size() > 4
                && recent.stream().allMatch(other -> places(other.cell(last)) > places)
                && recent.stream().map(other -> places(other.cell(last))).distinct().count() == 1));
  }

  /** The digits after a number's point; -1 for no digits at all. */
  private static int places(String cell) {
    int point = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    return cell.isEmpty() || cell.equals("-") ? -1 : point < 0 ? 0 : cell.length() - point - 1;
  }

  @Override
  public String format() {
    return "text with " + NAMES.get(DELIMITERS.indexOf(delimiter));
  }

  @Override
  public char delimiter() {
    return delimiter;
  }
}
