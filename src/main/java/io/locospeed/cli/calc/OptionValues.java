package io.locospeed.cli.calc;

import io.locospeed.cli.NumberOption;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Numbers;
import io.locospeed.report.Sheet;
import io.locospeed.route.Curve;
import io.locospeed.route.Route;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the values of an option: numbers and ranges, or ids, with commas between them. */
final class OptionValues {
  static final Quantity SPEED = Quantity.of("km/h", 1, 0, 600);
  static final Quantity GRADIENT = Quantity.of("‰", 1, -150, 150);
  static final Quantity RADIUS =
      Quantity.of("m", 1, CurveFormula.MIN_RADIUS_M, 1e9)
          .hinting("Leave it out for straight track.");
  static final Quantity MASS = Quantity.of("t", 1, 1, 2000).hinting("Is it in kg?");
  static final Quantity AREA = Quantity.of("m²", 1, 1, 30);

  private static final int MAX_VALUES = 1000;
  private static final int MAX_ROWS = 100_000;

  /** No main line has a sharper curve, so no formula was fitted to one. */
  private static final double SHARP_M = 100;

  private OptionValues() {}

  /**
   * Such as {@code 40}, {@code 40,60} or {@code 10:80:10}. A range includes its end, and steps by 1
   * unless told.
   */
  static double[] numbers(String option, String text, Quantity quantity) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (String item : text.split(",", -1)) {
      String[] parts = item.split(":", -1);
      double from = NumberOption.node(option, parts[0]).number(quantity);
      double to = parts.length > 1 ? NumberOption.node(option, parts[1]).number(quantity) : from;
      double step = parts.length > 2 ? NumberOption.node(option, parts[2]).number() : 1;
      double steps = Math.floor((to - from) / step + 1e-9);
      if (parts.length > 3 || !(step > 0 && steps >= 0 && steps < MAX_VALUES)) {
        throw NumberOption.node(option, item)
            .error(
                Place.quote(item) + " is not a range of up to " + MAX_VALUES + " values",
                "Write FROM:TO:STEP, rising, as in 10:80:10.");
      }
      IntStream.rangeClosed(0, (int) steps).forEach(i -> values.add(from + i * step));
    }
    return values.build().toArray();
  }

  /** The radii of an option; one infinite radius for straight track if it is not given. */
  static double[] radii(@Nullable String text) {
    return text == null
        ? new double[] {Double.POSITIVE_INFINITY}
        : numbers("--radius", text, RADIUS);
  }

  static void checkRows(int... counts) {
    if (IntStream.of(counts).asDoubleStream().reduce(1, (a, b) -> a * b) > MAX_ROWS) {
      throw new InputException(
          "these ranges make more than " + MAX_ROWS + " rows. Use longer steps.");
    }
  }

  /** Those of the options that the text names; all of them for "all". */
  static <T> List<T> ids(String option, String text, List<T> options, Function<T, String> id) {
    return text.equals("all")
        ? options
        : Stream.of(text.split(",", -1))
            .map(one -> NumberOption.node(option, one).choice(options, id))
            .toList();
  }

  /** Refuses a radius at which a formula breaks down, and warns of one outside its range. */
  static void checkRadius(CurveFormula formula, double radiusM, String where, Sheet sheet) {
    String radius = "a radius of " + Numbers.plain(radiusM) + " m";
    if (radiusM <= formula.poleM()) {
      throw Source.file(where)
          .whole()
          .error(
              "the formula '"
                  + formula.id()
                  + "', "
                  + formula.printed()
                  + ", has no value at "
                  + radius,
              "It holds from "
                  + Numbers.plain(formula.fromM())
                  + " m. Check the radius, or use another formula or method.");
    }
    if (radiusM < formula.fromM()) {
      sheet.warn(
          radius
              + " is outside the range of '"
              + formula.id()
              + "', whose least radius is "
              + Numbers.plain(formula.fromM())
              + " m");
    } else if (radiusM < SHARP_M) {
      sheet.warn(radius + " is sharper than the main lines that the formulas come from");
    }
  }

  static void checkRadii(CurveFormula formula, Route route, Sheet sheet) {
    route.curves().stream()
        .mapToDouble(Curve::leastRadiusM)
        .min()
        .ifPresent(radiusM -> checkRadius(formula, radiusM, "--route", sheet));
  }
}
