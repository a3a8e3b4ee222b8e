package io.locospeed.physics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Small numeric helpers. */
public final class Numbers {
  private Numbers() {}

  /**
   * For what runs in every step. {@link Math#min} makes each result wait for both values, where a
   * branch lets the processor run ahead. Only a NaN in the first value is passed on.
   */
  public static double min(double one, double other) {
    return other < one ? other : one;
  }

  public static double max(double one, double other) {
    return other > one ? other : one;
  }

  /** The sign bit, for a test that noise decides, where a branch would often be guessed wrong. */
  public static int oneIfNegative(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }

  /** Limits a value to a range. If the bounds cross, the upper one wins. */
  public static double clamp(double value, double low, double high) {
    return min(max(value, low), high);
  }

  /** Moves from a value towards a target by at most {@code maxChange}. */
  public static double slew(double value, double target, double maxChange) {
    return clamp(target, value - maxChange, value + maxChange);
  }

  /** The share of the gap to its input that a first-order lag closes in one step. */
  public static double lagShare(double stepS, double lagS) {
    if (lagS <= 0) {
      return 1;
    }
    // 1 - exp(-x) from the series of exp(x): quick, and the same bits on every machine.
    double x = stepS / lagS;
    double grown = x * (1 + x * (1 / 2.0 + x * (1 / 6.0 + x * (1 / 24.0 + x * (1 / 120.0)))));
    return grown / (1 + grown);
  }

  /** Formats with decimal points in any locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one use.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A number as a person would type it: no exponent, no trailing zeros, no binary dust. */
  public static String plain(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return new BigDecimal(value, new MathContext(10)).stripTrailingZeros().toPlainString();
  }

  /** Guards a constructor. Readers check users' input first, with better messages. */
  public static void require(boolean condition, String rule) {
    if (!condition) {
      throw new IllegalArgumentException(rule);
    }
  }
}
