package io.locospeed.files.text;

import io.locospeed.physics.Numbers;

/**
 * What a number in a file may be. The range is wide enough for any railway, and narrow enough to
 * catch a value in the wrong unit.
 *
 * @param unit as it is shown in messages
 * @param toSi the factor from that unit to SI
 * @param hint the likely slip, as a sentence; or empty
 */
public record Quantity(String unit, double toSi, double min, double max, String hint) {
  public static Quantity of(String unit, double toSi, double min, double max) {
    return new Quantity(unit, toSi, min, max, "");
  }

  public Quantity hinting(String text) {
    return new Quantity(unit, toSi, min, max, text);
  }

  /** The same quantity with another lower bound. */
  public Quantity from(double lowest) {
    return new Quantity(unit, toSi, lowest, max, hint);
  }

  /** The same range in another unit. */
  public Quantity in(String otherUnit, double otherToSi) {
    double factor = toSi / otherToSi;
    return factor == 1
        ? this
        : new Quantity(otherUnit, otherToSi, min * factor, max * factor, "Check the unit.");
  }

  /** Checks a value in this unit, and returns it in SI. */
  public double check(double value, String name, Place place) {
    // A bound that was converted to another unit may have been rounded.
    if (value >= min - Math.abs(min) * 1e-12 && value <= max + Math.abs(max) * 1e-12) {
      return value * toSi;
    }
    String range =
        ("Give a value from " + Numbers.plain(min) + " to " + Numbers.plain(max) + " " + unit)
                .strip()
            + ".";
    if (value < 0 && min >= 0) {
      throw place.error(name + " is " + Numbers.plain(value) + ", but cannot be negative", range);
    }
    throw place.error(
        name + " is " + Numbers.plain(value) + ", which is too " + (value < min ? "low" : "high"),
        hint.isEmpty() || value == 0 ? range : range + " " + hint);
  }
}
