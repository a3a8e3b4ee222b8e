package io.locospeed.report;

import java.util.Map;

/** A scenario's or a summary's key as a reader would say it. */
final class KeyWords {
  private static final Map<String, String> UNITS =
      Map.of(
          "s", "s", "m", "m", "t", "t", "kn", "kN", "kwh", "kWh", "kmh", "km/h", "mps2", "m/s²",
          "mps3", "m/s³", "percent", "%", "permil", "‰");

  private KeyWords() {}

  /** Such as "Sensor delay, s" for {@code sensors.delay_s}. */
  static String of(String key) {
    String words =
        key.replaceFirst("^plant\\.", "")
            .replaceFirst("^sensors", "sensor")
            .replaceAll("[._]", " ");
    int last = words.lastIndexOf(' ');
    String unit = last < 0 || words.contains(" per ") ? null : UNITS.get(words.substring(last + 1));
    words = unit == null ? words : words.substring(0, last) + ", " + unit;
    return words.isEmpty() ? key : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }
}
