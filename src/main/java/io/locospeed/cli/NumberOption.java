package io.locospeed.cli;

import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import org.jspecify.annotations.Nullable;

/** Checks a number from the command line as one from a file is checked. */
public final class NumberOption {
  private NumberOption() {}

  public static Node node(String option, String text) {
    return Node.scalar("the value", Source.file(option).whole(), text);
  }

  static long whole(String option, String text, long min, long max) {
    return node(option, text).whole(min, max);
  }

  /** The value, or the fallback if the option was not given. */
  public static int whole(String option, @Nullable String text, int min, int max, int fallback) {
    return text == null ? fallback : (int) whole(option, text, min, max);
  }

  /** The value in SI, or the fallback if the option was not given. */
  public static double of(
      String option, @Nullable String text, Quantity quantity, double fallback) {
    return text == null ? fallback : node(option, text).number(quantity);
  }
}
