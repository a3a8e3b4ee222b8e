package io.locospeed.files.text;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Positions written as on a kilometre post: 70+450 is 70,450 m. */
public final class KmPost {
  private static final Pattern POST =
      Pattern.compile(
          "(?i)(?:(?:km|[a-z]?k)\\.?\\s*)?(-?)(\\d{1,5})\\s*\\+\\s*(\\d{3}(?:[.,]\\d+)?)");

  private KmPost() {}

  /** The position in metres, if the text is a post. */
  public static OptionalDouble parse(String text) {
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
