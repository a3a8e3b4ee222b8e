package io.locospeed.control.estimation;

/** The train as it will be when a new force has taken effect. One instance is reused. */
public final class PredictedState {
  public double aheadS;
  public double travelM;
  public double speedMps;

  /** The nominal resistance and gradient there, and the gradient alone. */
  public double loadN;

  public double gradientN;
}
