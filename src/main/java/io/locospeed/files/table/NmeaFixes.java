package io.locospeed.files.table;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** NMEA 0183, from any talker. The RMC and GGA sentences of one epoch make one record. */
final class NmeaFixes implements KeyedRows.Records {
  /** Loggers put a time stamp before a sentence, or after it. */
  private static final Pattern SENTENCE =
      Pattern.compile("\\$([A-Z]{2}(?:RMC|GGA),[^*$]*)(?:\\*(\\p{XDigit}{2}))?");

  private static final Pattern ANY_SENTENCE = Pattern.compile("[$!][A-Z]{4,6}\\d*,");
  private static final Pattern TIME = Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d(?:\\.\\d+)?)");
  private static final Pattern ANGLE = Pattern.compile("(\\d{1,3})(\\d\\d(?:\\.\\d+)?)");
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d*)?");

  private static final int RMC_FIELDS = 10;
  private static final int GGA_FIELDS = 10;

  private final BufferedReader text;
  private Map<String, String> epoch = new LinkedHashMap<>();
  private String epochTime = "";
  private int epochLine;
  private int line;
  private boolean summed;

  NmeaFixes(Lines lines) {
    text = new BufferedReader(lines);
  }

  static boolean isNmea(String start) {
    List<String> lines = start.lines().filter(one -> !one.isBlank()).limit(40).toList();
    return 2 * lines.stream().filter(one -> ANY_SENTENCE.matcher(one).find()).count()
        > lines.size();
  }

  @Override
  public @Nullable Row next(BiConsumer<String, String> values) throws IOException {
    for (String one = text.readLine(); one != null; one = text.readLine()) {
      line++;
      Matcher sentence = SENTENCE.matcher(one);
      if (!sentence.find()) {
        continue;
      }
      String[] fields = sentence.group(1).split(",", -1);
      boolean rmc = fields[0].endsWith("RMC");
      String sum = sentence.group(2);
      if (sum == null
          ? summed
          : sentence.group(1).chars().reduce(0, (a, b) -> a ^ b) != Integer.parseInt(sum, 16)) {
        return new Row(line, List.of(one), "its checksum is wrong or missing");
      }
      summed = sum != null;
      if (fields.length < (rmc ? RMC_FIELDS : GGA_FIELDS)) {
        return new Row(line, List.of(one), "the sentence is cut short");
      }
      Matcher time = TIME.matcher(fields[1]);
      if (!time.matches()) {
        continue; // A receiver that has only just started.
      }
      String clock =
          time.group(1)
              + ":"
              + time.group(2)
              + ":"
              + new BigDecimal("1" + time.group(3))
                  .stripTrailingZeros()
                  .toPlainString()
                  .substring(1);
      Row done = clock.equals(epochTime) ? null : finish(values);
      epochLine = epoch.isEmpty() ? line : epochLine;
      epochTime = clock;
      epoch.put(KeyedRows.TIME, clock);
      if (rmc && fields[2].equals("A")) {
        place(fields, 3);
        if (NUMBER.matcher(fields[7]).matches()) {
          epoch.put(KeyedRows.SPEED, Numbers.plain(Double.parseDouble(fields[7]) * Units.KNOT));
        }
      } else if (!rmc && fields[6].matches("[1-9]")) {
        place(fields, 2);
        epoch.put(KeyedRows.HEIGHT, fields[9]);
      }
      if (done != null) {
        return done;
      }
    }
    return finish(values);
  }

  private @Nullable Row finish(BiConsumer<String, String> values) {
    if (epoch.isEmpty()) {
      return null;
    }
    Map<String, String> done = epoch;
    epoch = new LinkedHashMap<>();
    if (!done.containsKey(KeyedRows.LATITUDE)) {
      return new Row(epochLine, List.of(epochTime), "the receiver has no fix");
    }
    done.forEach(values);
    return new Row(epochLine, List.of());
  }

  private void place(String[] fields, int from) {
    epoch.put(KeyedRows.LATITUDE, degrees(fields[from], fields[from + 1].equals("S")));
    epoch.put(KeyedRows.LONGITUDE, degrees(fields[from + 2], fields[from + 3].equals("W")));
  }

  /** From degrees and minutes. Anything else is passed on, to be refused with its row. */
  private static String degrees(String text, boolean negative) {
    Matcher angle = ANGLE.matcher(text);
    if (!angle.matches()) {
      return text.isEmpty() ? "" : text + "?";
    }
    double degrees = Integer.parseInt(angle.group(1)) + Double.parseDouble(angle.group(2)) / 60;
    return Numbers.format("%.9f", negative ? -degrees : degrees);
  }
}
