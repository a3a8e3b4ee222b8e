package io.locospeed.files.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cell that carries its own unit, such as "2%" or "80 km/h". */
public record Measured(String number, String unit) {
  private static final Pattern FORM =
      Pattern.compile("([^\\p{L}%‰]*\\d\\.?)\\s*([\\p{L}%‰].{0,24})");

  public static Optional<Measured> of(String cell) {
    if (cell.chars().allMatch(c -> c <= '9' && c != '%')) {
      return Optional.empty();
    }
    Matcher parts = FORM.matcher(cell);
    return parts.matches()
        ? Heading.unitOf(parts.group(2)).map(unit -> new Measured(parts.group(1), unit))
        : Optional.empty();
  }
}
