package io.locospeed.files.text;

import java.util.regex.Pattern;

/** A line of a file, counted from 1; or the whole file, where the line is 0. */
public record Place(Source source, int line) {
  private static final int MAX_QUOTED = 60;
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

  public InputException error(String cause, String remedy) {
    return new InputException(this + ": " + cause + ". " + remedy);
  }

  /** A user's text, made safe and short enough for a message. */
  public static String quote(String text) {
    String clean = printable(text);
    return "'"
        + (clean.length() > MAX_QUOTED ? printable(clean.substring(0, MAX_QUOTED)) + "…" : clean)
        + "'";
  }

  /**
   * A user's text without the control characters that would steer a terminal, and without those
   * that XML cannot hold.
   */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  @Override
  public String toString() {
    return line > 0 ? source.name() + ":" + line : source.name();
  }
}
