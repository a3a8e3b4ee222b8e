package io.locospeed.files.log;

import io.locospeed.files.table.Vocabulary;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Spelling;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads dates and times of day as seconds, row after row, across midnight. */
final class Times {
  static final String CALENDAR = "date or time of day";

  private static final double DAY_S = 86_400;
  private static final Pattern DATE =
      Pattern.compile("(\\d{1,4})([-./ 年])(\\d{1,2}|\\p{L}{3,10})\\.?(?:\\2|月)(\\d{1,4})日?");
  private static final Pattern CLOCK_FIRST =
      Pattern.compile("(\\d{1,2}:[\\d:.]+(?: ?[aApP][mM])?)[-,]?\\s+(\\d{1,4}[-./].+)");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(\\d{1,3}):(\\d\\d)(?::(\\d\\d)(?:[.,:](\\d{1,9}))?)?\\s*([ap]m)?\\s*(?:z|utc|gmt)?(?:([-+])(\\d\\d):?(\\d\\d)?)?");

  private final String option;
  private final Source source;
  private final Inputs inputs;
  private final Matcher clock = CLOCK.matcher("");

  /** "dmy", "mdy", or empty while no date has shown it. */
  private String order;

  private boolean doubted;
  private String lastDate = "";
  private double lastDay;
  private double shiftDays;
  private double lastClockS = Double.NaN;
  private int midnights;

  Times(Column dated, Source source, Inputs inputs) {
    this.source = source;
    this.inputs = inputs;
    order = dated.unit().matches("dmy|mdy") ? dated.unit() : "";
    option =
        "--column '"
            + dated.signal().key()
            + "="
            + Place.printable(dated.heading())
            + ":dmy' or ':mdy'";
  }

  static boolean isCalendar(String cell) {
    return DATE.matcher(dateFirst(cell)).lookingAt() || CLOCK.matcher(cell).matches();
  }

  /** Some recorders print the time before the date. */
  private static String dateFirst(String cell) {
    int colon = cell.indexOf(':');
    return colon > 0 && colon < 3 && cell.indexOf(' ') > 0
        ? CLOCK_FIRST.matcher(cell).replaceFirst("$2 $1")
        : cell;
  }

  /** Lets the first dates settle the order before any is used. */
  void learn(Stream<String> cells) {
    cells.map(Times::dateFirst).map(Times::datePart).distinct().forEach(this::settle);
  }

  private static int clockStart(String cell) {
    int at = cell.indexOf(':');
    while (at > 0 && Character.isDigit(cell.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  private static String datePart(String cell) {
    int end = clockStart(cell);
    end = end < 0 ? cell.length() : end;
    while (end > 0 && " T,_-".indexOf(cell.charAt(end - 1)) >= 0) {
      end--;
    }
    return cell.substring(0, end);
  }

  /**
   * Seconds from some origin, or NaN. The date cell is empty if the date is with the time, or
   * absent.
   */
  double parse(String dateCell, String written, int line) {
    String timeCell = dateFirst(written);
    int start = clockStart(timeCell);
    double clockS = start < 0 ? Double.NaN : clockS(timeCell.substring(start));
    String date = datePart(dateCell.isEmpty() ? timeCell : dateCell);
    if (date.isEmpty()) {
      if (Double.isNaN(clockS)) {
        return clockS;
      }
      // The nearest reading of a bare time of day: a step of over half a day is midnight passing.
      midnights += Double.isNaN(lastClockS) ? 0 : (int) Math.round((lastClockS - clockS) / DAY_S);
      lastClockS = clockS;
      return (lastDay + midnights) * DAY_S + clockS;
    }
    // Spreadsheets write midnight as the date alone.
    clockS = start < 0 && dateCell.isEmpty() ? 0 : clockS;
    if (!date.equals(lastDate)) {
      double day = Double.isNaN(clockS) ? clockS : day(date, line);
      if (Double.isNaN(day)) {
        return day;
      }
      lastDate = date;
      lastDay = day;
    }
    midnights = 0;
    lastClockS = clockS;
    return lastDay * DAY_S + clockS;
  }

  private double clockS(String text) {
    if (!clock.reset(text).matches() || number(2) > 59 || number(3) > 60) {
      return Double.NaN;
    }
    int hour =
        clock.group(5) == null
            ? number(1)
            : number(1) % 12 + (clock.group(5).equalsIgnoreCase("pm") ? 12 : 0);
    double fraction =
        clock.group(4) == null ? 0 : number(4) / Math.pow(10, clock.group(4).length());
    int zoneS = ("-".equals(clock.group(6)) ? -1 : 1) * (number(7) * 3600 + number(8) * 60);
    return hour * 3600 + number(2) * 60 + number(3) + fraction - zoneS;
  }

  private int number(int group) {
    return clock.group(group) == null ? 0 : Integer.parseInt(clock.group(group));
  }

  private void settle(String date) {
    boolean dayFirst = !Double.isNaN(dayAs(date, "dmy"));
    if (order.isEmpty() && dayFirst == Double.isNaN(dayAs(date, "mdy"))) {
      order = dayFirst ? "dmy" : "mdy";
    }
  }

  private double day(String date, int line) {
    boolean open = order.isEmpty();
    settle(date);
    double dayFirst = dayAs(date, "dmy");
    double monthFirst = dayAs(date, "mdy");
    if (order.isEmpty() && !Double.isNaN(dayFirst) && (dayFirst != monthFirst || doubted)) {
      if (lastDate.isEmpty()) {
        doubted = true;
        inputs.notice(
            new Place(source, line),
            Place.quote(date)
                + " could have the day or the month first. Say which with "
                + option
                + ".");
      } else if (dayFirst - dayAs(lastDate, "dmy") == 1
          || monthFirst - dayAs(lastDate, "mdy") == 1) {
        order = dayFirst - dayAs(lastDate, "dmy") == 1 ? "dmy" : "mdy";
        inputs.notice(
            new Place(source, line),
            "the dates were read as "
                + order
                + ", which makes this the next day. Say otherwise with "
                + option
                + ".");
      } else {
        throw new Place(source, line)
            .error(
                Place.quote(date) + " could have the day or the month first",
                "Say which with " + option + ".");
      }
    }
    if (open && order.equals("mdy") && !lastDate.isEmpty()) {
      // The days so far were counted with the day first, so the count is moved to carry on from
      // them.
      shiftDays = lastDay - dayAs(lastDate, "mdy");
    }
    return (order.equals("mdy") ? monthFirst : dayFirst) + shiftDays;
  }

  /** From 1, or 0 for a word that starts like no month's name. */
  private static int month(String name) {
    String folded = Spelling.fold(name);
    return IntStream.rangeClosed(1, 12)
        .filter(month -> Vocabulary.of("month." + month).stream().anyMatch(folded::startsWith))
        .findFirst()
        .orElse(0);
  }

  /** Days since 1970, or NaN. A year first, a month's name and dots each leave only one order. */
  private static double dayAs(String date, String order) {
    Matcher parts = DATE.matcher(date);
    if (!parts.matches()) {
      return Double.NaN;
    }
    int first = Integer.parseInt(parts.group(1));
    int last = Integer.parseInt(parts.group(4));
    boolean named = !Character.isDigit(parts.group(3).charAt(0));
    int middle = named ? month(parts.group(3)) : Integer.parseInt(parts.group(3));
    int year = last < 100 ? last + 2000 : last;
    try {
      if (parts.group(1).length() == 4) {
        return (double) LocalDate.of(first, middle, last).toEpochDay();
      }
      boolean swapped = order.equals("mdy") && !named && !parts.group(2).equals(".");
      return (double)
          (swapped ? LocalDate.of(year, first, middle) : LocalDate.of(year, middle, first))
              .toEpochDay();
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }
}
