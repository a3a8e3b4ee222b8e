package io.locospeed.profile;

/**
 * Finds the interval that holds a position, by walking from the last one found. A train moves
 * little in a step, so a look-up costs the same on a line of any length.
 */
final class Cursor {
  private double[] knots;
  private int index;

  /** The interval of the last position, which nearly always holds the next. */
  private double fromM = Double.NaN;

  private double toM;

  Cursor(double[] knots) {
    this.knots = knots;
  }

  void switchTo(double[] others) {
    knots = others;
    index = 0;
    fromM = Double.NaN;
  }

  /** The last knot at or before the position, or the first knot if there is none. */
  int seek(double position) {
    return position >= fromM && position < toM ? index : walk(position);
  }

  private int walk(double position) {
    int i = index;
    while (i + 1 < knots.length && knots[i + 1] <= position) {
      i++;
    }
    while (i > 0 && knots[i] > position) {
      i--;
    }
    index = i;
    fromM = knots[i];
    toM = i + 1 < knots.length ? knots[i + 1] : Double.POSITIVE_INFINITY;
    return i;
  }
}
