package io.locospeed.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.List;
import org.dhatim.fastexcel.Worksheet;

/** Workbooks from a writer that shares no code with our reader. */
public final class Sheets {
  private Sheets() {}

  /**
   * Each sheet is its name, and then its rows with bars between the cells. A number is stored as
   * one, and "2%" as 0.02 in a percent format.
   */
  public static byte[] workbook(String... sheets) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      for (String text : sheets) {
        List<String> lines = text.lines().toList();
        Worksheet sheet = book.newWorksheet(lines.get(0));
        for (int row = 1; row < lines.size(); row++) {
          String[] cells = lines.get(row).split("\\|", -1);
          for (int column = 0; column < cells.length; column++) {
            put(sheet, row - 1, column, cells[column]);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void put(Worksheet sheet, int row, int column, String cell) {
    if (cell.matches("-?[\\d.]+%")) {
      sheet.value(row, column, Double.parseDouble(cell.replace("%", "")) / 100);
      sheet.style(row, column).format("0.0%").set();
    } else if (cell.matches("-?\\d+\\.?\\d*")) {
      sheet.value(row, column, Double.parseDouble(cell));
    } else if (cell.matches("\\d{4}-.*T.*")) {
      sheet.value(row, column, LocalDateTime.parse(cell));
      sheet.style(row, column).format("dd.mm.yyyy hh:mm").set();
    } else if (!cell.isEmpty()) {
      sheet.value(row, column, cell);
    }
  }
}
