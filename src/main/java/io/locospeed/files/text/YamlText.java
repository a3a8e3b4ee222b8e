package io.locospeed.files.text;

/** Text on its way into YAML. */
public final class YamlText {
  private YamlText() {}

  /** A scalar that reads back as this text, whatever it looks like. */
  public static String quoted(String text) {
    return "'" + Place.printable(text).replace("'", "''") + "'";
  }
}
