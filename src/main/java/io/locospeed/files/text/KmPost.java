package io.locospeed.files.text;

import io.locospeed.physics.Units;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Positions written as on a post: 70+450 is 70,450 m, and 7m 54ch is 7 miles and 54 chains. */
public final class KmPost {
  private static final Pattern POST =
      Pattern.compile(
          "(?i)(?:(?:km|[a-z]?k)\\.?\\s*)?(-?)(\\d{1,5})\\s*\\+\\s*(\\d{3}(?:[.,]\\d+)?)");

  private static final Pattern MILES =
      Pattern.compile(
          "(?i)(-?)(\\d{1,4}) ?m(?:i|iles?)?,? ?(\\d{1,4}(?:\\.\\d+)?) ?(?:(ch?|chains?)|y|yds?|yards?)");

  private KmPost() {}

  /** The position in metres, if the text is a post. */
  public static OptionalDouble parse(String text) {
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
