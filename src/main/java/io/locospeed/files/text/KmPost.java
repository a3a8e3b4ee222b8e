package io.locospeed.files.text;

import io.locospeed.physics.Units;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Positions written as on a post: 70+450 in km and m, MP 113.5 in miles, or 7m 54ch in miles and
 * chains.
 */
public final class KmPost {
  private static final Pattern POST =
      Pattern.compile(
          "(?i)(?:(?:km|[a-z]?k)\\.?\\s*)?(-?)(\\d{1,5})\\s*\\+\\s*(\\d{3}(?:[.,]\\d+)?)");

  private static final Pattern MILES =
      Pattern.compile(
          "(?i)(-?)(\\d{1,4}) ?m(?:i|iles?)?,? ?(\\d{1,4}(?:\\.\\d+)?) ?(?:(ch?|chains?)|y|yds?|yards?)");

  private static final Pattern MILEPOST = Pattern.compile("(?i)MP ?(-?\\d{1,5}(?:\\.\\d+)?)");

  private KmPost() {}

  /** The position in metres, if the text is a post. */
  public static OptionalDouble parse(String text) {
    Matcher milepost = text.regionMatches(true, 0, "MP", 0, 2) ? MILEPOST.matcher(text) : null;
    if (milepost != null && milepost.matches()) {
      return OptionalDouble.of(
          Math.rint(Double.parseDouble(milepost.group(1)) * Units.MILE * 1e6) / 1e6);
    }
    Matcher miles =
        !text.isEmpty() && text.charAt(text.length() - 1) > '9' ? MILES.matcher(text) : null;
    if (miles != null && miles.matches()) {
      double restM =
          Double.parseDouble(miles.group(3)) * (miles.group(4) == null ? Units.YARD : Units.CHAIN);
      double postM = Integer.parseInt(miles.group(2)) * Units.MILE + restM;
      return restM > Units.MILE
          ? OptionalDouble.empty()
          : OptionalDouble.of(Math.rint((miles.group(1).isEmpty() ? postM : -postM) * 1e6) / 1e6);
    }
    if (text.indexOf('+') <= 0) {
      return OptionalDouble.empty();
    }
    Matcher post = POST.matcher(text);
    if (!post.matches()) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Double.parseDouble(post.group(1) + post.group(2) + post.group(3).replace(',', '.')));
  }
}
