package io.locospeed.files.log;

import io.locospeed.files.table.Heading;
import io.locospeed.files.table.Vocabulary;
import io.locospeed.physics.Units;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** What a column of a log can be, and its units. Its headings are in the {@link Vocabulary}. */
public enum Channel {
  TIME,
  /** Where the date has a column of its own. */
  DATE,
  SPEED,
  POSITION,
  LATITUDE,
  LONGITUDE,
  /** Only a survey reads it. */
  HEIGHT,
  /** Traction, and dynamic braking too where it goes below zero. */
  FORCE,
  BRAKE,
  FRICTION_BRAKE,
  SLIP;

  /** The name in {@code --column}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The index of the heading that fits best; -1 if none does. */
  public int among(List<String> headings) {
    return IntStream.range(0, headings.size())
        .boxed()
        .filter(i -> fit(Heading.of(headings.get(i))) > 0)
        .max(Comparator.comparingInt(i -> fit(Heading.of(headings.get(i)))))
        .orElse(-1);
  }

  /** How well a heading fits: 2 for a usual heading, 1 for one with a telling word, or 0. */
  int fit(Heading heading) {
    String words = heading.words();
    if (Vocabulary.of("log." + key()).contains(words)) {
      return 2;
    }
    boolean isBrake = this == BRAKE || this == FRICTION_BRAKE;
    boolean rightUnit =
        heading.unit().isEmpty() || units().containsKey(unit(heading.unit())) || this == TIME;
    return rightUnit
            && Vocabulary.holds("log." + key() + ".word", words)
            && isBrake == Vocabulary.holds("log.braking", words)
            && !Vocabulary.holds("log.about", words)
        ? 1
        : 0;
  }

  /** The unit that is meant: a speed in "ms" is in metres a second. */
  String unit(String written) {
    return this == SPEED && written.equals("ms") ? "m/s" : written;
  }

  /**
   * Each unit with its factor to SI. A percentage, a fraction and a notch are shares of the
   * envelope.
   */
  Map<String, Double> units() {
    return switch (this) {
      case TIME ->
          Map.of(
              "s", 1.0, "ms", 1e-3, "us", 1e-6, "ns", 1e-9, "min", 60.0, "h", 3600.0, "days",
              86_400.0);
      case SPEED -> Map.of("m/s", 1.0, "km/h", Units.KMH, "mph", Units.MPH, "knots", Units.KNOT);
      case POSITION -> Units.LENGTHS;
      case LATITUDE, LONGITUDE -> Map.of("deg", 1.0);
      case HEIGHT -> Map.of("m", 1.0, "ft", Units.FOOT);
      case FORCE, BRAKE ->
          Map.of(
              "kN",
              Units.KN,
              "N",
              1.0,
              "daN",
              Units.DAN,
              "lbf",
              Units.LBF,
              "klbf",
              Units.KLBF,
              "tf",
              Units.TONNE * Units.G,
              "%",
              0.01,
              "fraction",
              1.0,
              "notch",
              1.0);
      case FRICTION_BRAKE ->
          Map.of(
              "kN",
              Units.KN,
              "N",
              1.0,
              "%",
              0.01,
              "fraction",
              1.0,
              "bar",
              1.0,
              "kPa",
              0.01,
              "psi",
              0.0689476,
              "klbf",
              Units.KLBF,
              "flag",
              1.0);
      case SLIP -> Map.of("flag", 1.0);
      case DATE -> Map.of();
    };
  }
}
