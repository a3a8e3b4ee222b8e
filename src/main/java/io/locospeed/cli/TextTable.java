package io.locospeed.cli;

import io.locospeed.files.text.Place;
import io.locospeed.report.Figure;
import java.util.List;
import java.util.function.IntPredicate;

/** Aligns rows for a terminal. */
public final class TextTable {
  private TextTable() {}

  static String of(List<List<String>> rows) {
    return of(rows, column -> false);
  }

  /** The columns of numbers are set flush right. */
  public static String of(List<List<String>> rows, IntPredicate flushRight) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder("  ");
      for (int i = 0; i < row.size(); i++) {
        String pad = " ".repeat(widths[i] - row.get(i).length());
        String cell = Place.printable(row.get(i));
        line.append(flushRight.test(i) ? pad + cell : cell + pad).append("   ");
      }
      text.append(line.toString().stripTrailing()).append(System.lineSeparator());
    }
    return text.toString();
  }

  static List<List<String>> rows(List<Figure> figures) {
    return figures.stream().map(f -> List.of(f.label(), f.value(), f.againstLimit())).toList();
  }
}
