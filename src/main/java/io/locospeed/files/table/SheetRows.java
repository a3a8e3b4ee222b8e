package io.locospeed.files.table;

import io.locospeed.files.text.Place;
import io.locospeed.files.text.Xml;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of a workbook, with each cell as it is shown. A merged cell counts in each of its rows.
 */
final class SheetRows implements Table.Rows {
  /** The first column of a merged range. A title across the sheet thus stays one cell. */
  private record Merge(int column, int firstLine, int lastLine) {}

  private final XMLStreamReader xml;
  private final String name;
  private final SharedText shared;
  private final CellFormats formats;
  private final Workbook book;
  private final Deque<Merge> merges;
  private final Map<Merge, String> open = new HashMap<>();
  private int line;

  SheetRows(
      XMLStreamReader xml,
      String name,
      SharedText shared,
      CellFormats formats,
      List<String> merged,
      Workbook book) {
    this.xml = xml;
    this.name = name;
    this.shared = shared;
    this.formats = formats;
    this.book = book;
    merges =
        merged.stream()
            .map(range -> range.split(":", -1))
            .map(ends -> new Merge(column(ends[0]), line(ends[0]), line(ends[1])))
            .sorted(Comparator.comparingInt(Merge::firstLine))
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  private static int column(String reference) {
    int column = 0;
    for (int i = 0; i < Math.min(3, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      column = 26 * column + reference.charAt(i) - 'A' + 1;
    }
    return column - 1;
  }

  private static int line(String reference) {
    return Integer.parseInt(reference.replaceFirst("^[A-Z]+", ""));
  }

  @Override
  public @Nullable Row next() {
    try {
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("row")) {
          String number = Xml.attribute(xml, "r");
          line = number.isEmpty() ? line + 1 : Integer.parseInt(number);
          return withMerged(cells());
        }
      }
      return null;
    } catch (XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw book.damaged();
    }
  }

  private List<String> cells() throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    int column = -1;
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals("row")) {
      if (xml.isStartElement() && xml.getLocalName().equals("c")) {
        String reference = Xml.attribute(xml, "r");
        column = reference.isEmpty() ? column + 1 : column(reference);
        set(
            cells,
            column,
            cell(reference.isEmpty() ? (column + 1) + " of row " + line : reference));
      }
    }
    return cells;
  }

  private static void set(List<String> cells, int column, String text) {
    if (!text.isEmpty()) {
      cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
      cells.set(column, text);
    }
  }

  private String cell(String reference) throws XMLStreamException {
    String type = Xml.attribute(xml, "t");
    String style = Xml.attribute(xml, "s");
    String raw = "";
    boolean formula = false;
    boolean stored = false;
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals("c")) {
      String child = xml.isStartElement() ? xml.getLocalName() : "";
      formula |= child.equals("f");
      if (child.equals("v") || child.equals("is")) {
        raw = child.equals("v") ? xml.getElementText() : richText(xml);
        stored = !raw.isEmpty() || type.equals("str");
      }
    }
    if (!stored) {
      return formula ? Row.UNSTORED + reference : "";
    }
    return switch (type) {
      case "s" -> Table.trim(shared.get(Integer.parseInt(raw.strip())));
      case "", "n" -> formats.text(raw.strip(), style.isEmpty() ? 0 : Integer.parseInt(style));
      default -> Table.trim(raw);
    };
  }

  /** The text of an element that may come in runs, without its phonetic guide. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals(element)) {
      String child = xml.isStartElement() ? xml.getLocalName() : "";
      phonetic |= child.equals("rPh");
      if (child.equals("t") && !phonetic) {
        text.append(xml.getElementText());
      }
    }
    return text.toString().replace("_x000D_", "");
  }

  private Row withMerged(List<String> cells) {
    if (merges.isEmpty() && open.isEmpty()) {
      return new Row(line, cells);
    }
    open.keySet().removeIf(merge -> merge.lastLine < line);
    open.forEach((merge, text) -> set(cells, merge.column, text));
    Row row =
        new Row(
            line,
            cells,
            "",
            open.keySet().stream().map(Merge::column).collect(Collectors.toUnmodifiableSet()));
    while (!merges.isEmpty() && merges.element().firstLine <= line) {
      Merge merge = merges.remove();
      open.put(merge, merge.firstLine == line ? row.cell(merge.column) : "");
    }
    return row;
  }

  @Override
  public String format() {
    return "xlsx, sheet " + Place.quote(name);
  }

  @Override
  public char delimiter() {
    return ',';
  }
}
