package io.locospeed.train;

/**
 * Where the controller takes the head to be, and its true speed, each with a bound. One instance is
 * reused.
 */
public final class Location {
  /** In the route's own coordinate; NaN while it is unknown. */
  public double positionM = Double.NaN;

  public double positionBoundM;
  public double speedMps = Double.NaN;
  public double speedBoundMps;

  /** The true speed over the wheel's reading. */
  public double wheelScale = 1;

  public void set(Location other) {
    positionM = other.positionM;
    positionBoundM = other.positionBoundM;
    speedMps = other.speedMps;
    speedBoundMps = other.speedBoundMps;
    wheelScale = other.wheelScale;
  }
}
