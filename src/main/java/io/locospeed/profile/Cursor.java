package io.locospeed.profile;

/**
 * Finds the interval that holds a position, by walking from the last one found. A train moves
 * little in a step, so a look-up costs the same on a line of any length.
 */
final class Cursor {
  private double[] knots;
  private int index;

  Cursor(double[] knots) {
    this.knots = knots;
  }

  void switchTo(double[] others) {
    knots = others;
    index = 0;
  }

  /** The last knot at or before the position, or the first knot if there is none. */
  int seek(double position) {
    int i = index;
    while (i + 1 < knots.length && knots[i + 1] <= position) {
      i++;
    }
    while (i > 0 && knots[i] > position) {
      i--;
    }
    index = i;
    return i;
  }
}
