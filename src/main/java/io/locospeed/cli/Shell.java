package io.locospeed.cli;

/** Text on its way into a command line that the user may paste. */
final class Shell {
  private Shell() {}

  static String word(String text) {
    return text.matches("[\\w./=+:,@-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
