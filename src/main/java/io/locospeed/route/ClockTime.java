package io.locospeed.route;

import io.locospeed.physics.Numbers;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A time of day as a railway prints it, in seconds after midnight. */
public final class ClockTime {
  public static final double DAY_S = 86_400;

  /**
   * 8:05, 08.05, 8h05, 0805, with seconds, a half minute or a half of the day; and perhaps after a
   * date.
   */
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?:\\d{1,4}[-./]\\d{1,2}[-./]\\d{1,4}[ T])?(?:(\\d{1,2})[:.h/ ]|(\\d{1,2})(?=\\d\\d(?!\\d)))([0-5]\\d)(?:[:.]([0-5]\\d(?:[.,]\\d+)?)|\\s*([½¼¾H]))?\\s*(?:([ap])\\.?m\\.?)?Z?");

  private ClockTime() {}

  /**
   * NaN for any other text. The hour may be 24 or more, as some timetables count on past midnight.
   */
  public static double parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      return Double.NaN;
    }
    int hour = Integer.parseInt(parts.group(parts.group(1) == null ? 2 : 1));
    hour =
        parts.group(6) == null ? hour : hour % 12 + (parts.group(6).equalsIgnoreCase("p") ? 12 : 0);
    double seconds =
        parts.group(4) != null
            ? Double.parseDouble(parts.group(4).replace(',', '.'))
            : parts.group(5) == null
                ? 0
                : switch (parts.group(5)) {
                  case "¼" -> 15;
                  case "¾" -> 45;
                  default -> 30;
                };
    return hour < 48 ? hour * 3600 + Integer.parseInt(parts.group(3)) * 60 + seconds : Double.NaN;
  }

  /** HH:MM:SS; empty for a time that is not finite. */
  public static String text(double timeS) {
    int second = Math.floorMod(Math.round(timeS), (int) DAY_S);
    return Double.isFinite(timeS)
        ? Numbers.format("%02d:%02d:%02d", second / 3600, second / 60 % 60, second % 60)
        : "";
  }

  /** The same time of day, on the day that puts it nearest to another time. */
  public static double near(double timeS, double otherS) {
    return timeS + DAY_S * Math.rint((otherS - timeS) / DAY_S);
  }
}
