package io.locospeed.safety;

/**
 * The intervals that hold the true speed and the true travel position of the head. They are NaN
 * before the first reading. One instance is reused.
 */
public final class Bounds {
  public double lowMps = Double.NaN;
  public double highMps = Double.NaN;
  public double rearM = Double.NaN;
  public double frontM = Double.NaN;

  /** The position that the readings give. */
  public double centreM = Double.NaN;

  /**
   * How far the front lies beyond that for reasons that a healthy train has. A stop is not held to
   * this part.
   */
  double toleranceM;

  /** The part of that which is the positioning's own error, and no disputed step. */
  double errorM;

  /**
   * How far beyond that an unnoticed slide may have taken it. Only a red signal is held to this.
   */
  public double slidM;

  /** The measured acceleration; zero while the readings are missing or in doubt. */
  double accelMps2;

  /** The most that the true speed may be over the wheel's reading, as a factor. */
  public double wheelScale = 1;
}
