package io.locospeed.files.table;

import io.locospeed.files.text.Xml;
import io.locospeed.physics.Numbers;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamReader;

/**
 * Writes a cell's number as its format shows it, but with all its digits: as a date, a time, a
 * percentage or a km post.
 */
final class CellFormats {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);
  private static final Pattern LITERAL =
      Pattern.compile("\"([^\"]*)\"|\\\\(.)|[_*].|\\[(?![hms]+\\])[^\\]]*\\]|(?i:general)");
  private static final double MOST_DAYS = 3e6;

  private final LocalDate dayZero;
  private final Map<String, String> codes = new HashMap<>();
  private final List<UnaryOperator<String>> styles = new ArrayList<>();
  private boolean ofCells;

  CellFormats(LocalDate dayZero) {
    this.dayZero = dayZero;
  }

  /** Takes an element of the styles part. */
  void read(XMLStreamReader xml) {
    String name = xml.getLocalName();
    String id = Xml.attribute(xml, "numFmtId");
    if (name.equals("numFmt") && styles.isEmpty()) {
      codes.put(id, Xml.attribute(xml, "formatCode"));
    } else if (name.equals("cellXfs") || name.equals("cellStyleXfs")) {
      ofCells = name.equals("cellXfs");
    } else if (name.equals("xf") && ofCells) {
      styles.add(writer(codes.getOrDefault(id, builtIn(id.isEmpty() ? 0 : Integer.parseInt(id)))));
    }
  }

  /** What matters of the formats that ECMA-376 numbers, with those of East Asia. */
  private static String builtIn(int id) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id == 32 || id == 33) {
      return "h";
    }
    return id == 9 || id == 10
        ? "0%"
        : (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "d" : "";
  }

  private UnaryOperator<String> writer(String format) {
    String positive = format.split(";", -1)[0];
    String bare = LITERAL.matcher(positive).replaceAll("").toLowerCase(Locale.ROOT).strip();
    String shown =
        LITERAL
            .matcher(positive)
            .replaceAll(
                part ->
                    Matcher.quoteReplacement(
                        Objects.requireNonNullElse(
                            part.group(1), Objects.requireNonNullElse(part.group(2), ""))));
    if (bare.matches(".*[dyhs].*")) {
      boolean dated = bare.matches(".*[dy].*");
      return raw -> moment(raw, dated);
    }
    if (shown.matches(".*[0#]\\+000.*")) {
      return raw -> post(new BigDecimal(raw));
    }
    if (shown.matches("(?i)\\s*1\\s*(in|:)\\s*[0#].*")) {
      return raw -> "1 in " + raw;
    }
    // A comma after the digits shows thousands, as kilometres from metres.
    int shift = bare.contains("%") ? 2 : bare.matches(".*[0#],") ? -3 : 0;
    String unit = Heading.unitOf(shown.replaceFirst("^[-+0#?.,\\s]*", "")).orElse("");
    return shift == 0 && unit.isEmpty()
        ? raw -> raw
        : raw -> plain(new BigDecimal(raw).scaleByPowerOfTen(shift)) + unit;
  }

  private static String plain(BigDecimal value) {
    return Numbers.plain(value.doubleValue());
  }

  private static String post(BigDecimal metres) {
    double size = Math.abs(metres.doubleValue());
    return Numbers.format(
        "%s%d+%010.6f", metres.signum() < 0 ? "-" : "", (long) (size / 1000), size % 1000);
  }

  private String moment(String raw, boolean dated) {
    double days = Double.parseDouble(raw);
    if (!(days >= 0 && days < MOST_DAYS)) {
      return raw;
    }
    LocalDateTime moment =
        dayZero.atStartOfDay().plus(Duration.ofMillis(Math.round(days * 86_400_000)));
    return (dated && days >= 1 ? moment.toLocalDate() + "T" : "") + TIME.format(moment);
  }

  String text(String raw, int style) {

    return style < styles.size() ? styles.get(style).apply(raw) : raw;
  }
}
