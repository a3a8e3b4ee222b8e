package io.locospeed.files.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether a table writes 1.5 or 1,5. It matters only for cells such as 1,500, which may be either.
 */
public enum NumberStyle {
  POINT,
  COMMA,
  UNKNOWN;

  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern POINT_FORM =
      Pattern.compile(
          "[-+]?((\\d+|[1-9]\\d{0,2}(,\\d{3})+(?![eE]))(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern COMMA_FORM =
      Pattern.compile(
          "[-+]?((\\d+|[1-9]\\d{0,2}(\\.\\d{3})+(?![eE]))(,\\d*)?|,\\d+)([eE][-+]?\\d+)?");
  private static final Pattern SPACED_GROUP = Pattern.compile("(?<=\\d)[ '’](?=\\d{3}(\\D|$))");

  /** What people and programs put in a cell that has no value. */
  private static final Set<String> BLANKS =
      Set.of("", "-", "–", "—", "n/a", "#n/a", "na", "nan", "null", "none");

  private static final double[] POWERS =
      IntStream.range(0, 16).mapToDouble(i -> Math.pow(10, i)).toArray();

  public static boolean isBlank(String cell) {
    return cell.length() <= 4 && BLANKS.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** The style that these cells show, where they agree on one. */
  public static NumberStyle of(Stream<String> cells, char delimiter) {
    boolean point = false;
    boolean comma = false;
    boolean commas = false;
    for (String cell : cells.map(NumberStyle::tidy).toList()) {
      boolean asPoint = POINT_FORM.matcher(cell).matches();
      boolean asComma = COMMA_FORM.matcher(cell).matches();
      point |= asPoint && !asComma;
      comma |= asComma && !asPoint;
      commas |= asComma && cell.contains(",");
    }
    if (point != comma) {
      return point ? POINT : COMMA;
    }
    return delimiter == ',' && !commas ? POINT : UNKNOWN;
  }

  /** Whether a cell could be a fraction or a number in thousands, and nothing says which. */
  public boolean isAmbiguous(String cell) {
    return this == UNKNOWN && EITHER.matcher(tidy(cell)).matches();
  }

  /** The number in a cell, or NaN. An ambiguous cell is read as a fraction. */
  public double parse(String cell) {
    double plain = plain(cell);
    return Double.isNaN(plain) && !cell.isEmpty() ? fancy(cell) : plain;
  }

  /**
   * Digits with at most this style's own separator: nearly every cell, and too many for patterns.
   */
  private double plain(String cell) {
    long digits = 0;
    int count = 0;
    int places = -1;
    for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9' && ++count < POWERS.length) {
        digits = digits * 10 + (c - '0');
        places += places < 0 ? 0 : 1;
      } else if (c == (this == COMMA ? ',' : '.') && places < 0) {
        places = 0;
      } else {
        return Double.NaN;
      }
    }
    // Both are exact in a double, so their quotient is rounded just as the text would be.
    double value = (double) digits / POWERS[Math.max(0, places)];
    return count == 0 ? Double.NaN : cell.startsWith("-") ? -value : value;
  }

  private double fancy(String cell) {
    String text = tidy(cell);
    boolean asPoint = POINT_FORM.matcher(text).matches();
    boolean asComma = COMMA_FORM.matcher(text).matches();
    if (asComma && (!asPoint || this == COMMA || (this == UNKNOWN && text.contains(",")))) {
      return Double.parseDouble(text.replace(".", "").replace(',', '.'));
    }
    return asPoint ? Double.parseDouble(text.replace(",", "")) : Double.NaN;
  }

  /**
   * Takes out typographic and trailing minus signs, grouping spaces and a spreadsheet's text
   * marker.
   */
  private static String tidy(String cell) {
    String text =
        cell.replace('\u00A0', ' ').replace('\u202F', ' ').replace('−', '-').replace('–', '-');
    text =
        text.length() > 1 && text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
    return SPACED_GROUP.matcher(text.startsWith("'") ? text.substring(1) : text).replaceAll("");
  }
}
