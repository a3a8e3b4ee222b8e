package io.locospeed.compare;

/**
 * How one column, key figure or the extent of the two sides compares.
 *
 * @param largest the difference B less A that is largest in size
 * @param tolerance NaN if it is not judged
 * @param x where it first differs by more than that; infinite if it does not, or has no place
 * @param timeS of side A at that x, as is the position
 * @param failure that place and the two values, for a person; empty if there is none
 */
public record Check(
    String name,
    double largest,
    double tolerance,
    double x,
    double timeS,
    double positionM,
    String failure) {
  public boolean judged() {
    return !Double.isNaN(tolerance);
  }

  public boolean failed() {
    return !failure.isEmpty();
  }
}
