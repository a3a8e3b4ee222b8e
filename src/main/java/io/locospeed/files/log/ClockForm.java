package io.locospeed.files.log;

import io.locospeed.physics.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ways of writing a time that could be taken for something else. Each is rewritten as hours,
 * minutes and seconds.
 */
enum ClockForm {
  /** 100530, 10.05.30 or 20250314100530. */
  HHMMSS("(?:(\\d{4})(\\d\\d)(\\d\\d)[T _]?)?([0-2]?\\d)\\.?([0-5]\\d)\\.?([0-5]\\d(?:[.,]\\d+)?)"),
  /** 05:30, or 05:30.4 as a spreadsheet shows a time with a fraction. */
  MMSS("(\\d{1,4}):([0-5]\\d(?:[.,]\\d+)?)");

  private final Pattern form;

  ClockForm(String form) {
    this.form = Pattern.compile(form);
  }

  /** Its name as a column's unit. */
  String unit() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Optional<ClockForm> named(String unit) {
    return Stream.of(values()).filter(one -> one.unit().equalsIgnoreCase(unit)).findFirst();
  }

  /** The form that a column's first values leave no doubt about. */
  static Optional<ClockForm> shownBy(List<String> values) {
    if (MMSS.fits(values) && values.stream().anyMatch(value -> value.matches(".*[.,]\\d+"))) {
      return Optional.of(MMSS);
    }
    // A count would pass through 60 to 99, and a date would not change its last part from row to
    // row.
    boolean wraps =
        IntStream.range(1, values.size())
            .anyMatch(
                i ->
                    values.get(i).matches("\\d{5,6}")
                        && values.get(i - 1).matches("\\d{3,4}5\\d")
                        && values.get(i).matches(".*0\\d"));
    boolean dotted =
        values.stream()
                .allMatch(
                    value ->
                        value.matches("\\d\\d?\\.\\d\\d\\.\\d\\d(\\D\\d+)?|20\\d{6}[T _]?\\d{6}.*"))
            && values.stream().map(value -> value.substring(value.length() - 2)).distinct().count()
                > 2;
    return HHMMSS.fits(values) && (dotted || (wraps && values.stream().distinct().count() > 20))
        ? Optional.of(HHMMSS)
        : Optional.empty();
  }

  boolean fits(List<String> values) {
    return !values.isEmpty() && values.stream().allMatch(value -> form.matcher(value).matches());
  }

  /** The cell as it was, if it has another form. */
  String rewritten(String cell) {
    Matcher parts = form.matcher(cell);
    if (!parts.matches()) {
      return cell;
    }
    if (this == MMSS) {
      int minutes = Integer.parseInt(parts.group(1));
      return Numbers.format("%d:%02d:%s", minutes / 60, minutes % 60, parts.group(2));
    }
    return parts.replaceFirst(parts.group(1) == null ? "$4:$5:$6" : "$1-$2-$3 $4:$5:$6");
  }
}
