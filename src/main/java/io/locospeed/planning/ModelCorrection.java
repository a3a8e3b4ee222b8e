package io.locospeed.planning;

/**
 * How a train is thought to differ from its nominal data.
 *
 * @param loadScale of gradient and resistance together
 * @param extraN a further steady drag, such as wind
 */
public record ModelCorrection(double inertiaScale, double loadScale, double extraN) {
  public static final ModelCorrection NOMINAL = new ModelCorrection(1, 1, 0);
}
