package io.locospeed.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Markup that is safe to put in a page. Text gets in only by being escaped. */
record Html(String markup) {
  /** From so many columns a table is set tight, to fit a tablet and a sheet of paper. */
  private static final int WIDE_COLUMNS = 8;

  static Html text(String text) {
    return new Html(
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;"));
  }

  /** An element from a name such as {@code div} or {@code div.tile}. */
  static Html tag(String name, Html... children) {
    return tag(name, List.of(children));
  }

  static Html tag(String name, String text) {
    return tag(name, text(text));
  }

  static Html tag(String name, List<Html> children) {
    String[] parts = name.split("\\.", 2);
    String classes = parts.length > 1 ? " class=\"" + parts[1].replace('.', ' ') + "\"" : "";
    String inner = children.stream().map(Html::markup).collect(Collectors.joining());
    return new Html("<" + parts[0] + classes + ">" + inner + "</" + parts[0] + ">");
  }

  /** A table whose first row and first column are headings. */
  static Html table(List<List<String>> rows) {
    List<Html> lines = new ArrayList<>();
    for (List<String> row : rows) {
      List<Html> cells = new ArrayList<>();
      for (String cell : row) {
        cells.add(tag(lines.isEmpty() || cells.isEmpty() ? "th" : "td", cell));
      }
      lines.add(tag(lines.isEmpty() ? "tr.head" : "tr", cells));
    }
    boolean wide = rows.stream().anyMatch(row -> row.size() >= WIDE_COLUMNS);
    return tag("div.scroll", tag(wide ? "table.wide" : "table", lines));
  }

  /** A line that unfolds. The first child is its {@code summary}. */
  static Html fold(boolean open, Html... children) {
    Html closed = tag("details", children);
    return open ? new Html(closed.markup.replaceFirst(">", " open>")) : closed;
  }

  static Html bullets(List<String> items) {
    return tag("ul", items.stream().map(item -> tag("li", item)).toList());
  }
}
