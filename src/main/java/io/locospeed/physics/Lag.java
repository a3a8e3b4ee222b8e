package io.locospeed.physics;

/** A first-order lag in a loop, whose step seldom changes. For one thread. */
public final class Lag {
  /** Steps that differ by less than this differ by the rounding of a clock. */
  private static final double SAME_S = 1e-9;

  private final double lagS;
  private double lastStepS = Double.NaN;
  private double share;

  public Lag(double lagS) {
    this.lagS = lagS;
  }

  /** The share of the gap to its input that it closes in one step. */
  public double share(double stepS) {
    if (!(Math.abs(stepS - lastStepS) < SAME_S)) {
      lastStepS = stepS;
      share = Numbers.lagShare(stepS, lagS);
    }
    return share;
  }
}
