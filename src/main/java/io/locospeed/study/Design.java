package io.locospeed.study;

import io.locospeed.control.ControllerSettings;
import io.locospeed.control.ControllerType;
import io.locospeed.control.law.Gains;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * A pair of gains, and how it was found.
 *
 * @param weight the set-point's share in the proportional term
 */
public record Design(String id, String label, Gains gains, double weight) {
  private static final double SETTLED = 0.02;

  /** The paper's first design: a double pole, whose step error is (1 − ωt)·exp(−ωt). */
  public static Design polePlacement(double settlingS) {
    double radians =
        new BrentSolver(1e-10).solve(100, x -> (x - 1) * Math.exp(-x) - SETTLED, 2, 20);
    return new Design("pole_placement", "Pole placement", doublePole(radians / settlingS), 1);
  }

  /** Its second: a set-point weight of a half cancels one of the poles, which leaves exp(−ωt). */
  public static Design noOvershoot(double settlingS) {
    return new Design(
        "no_overshoot", "No overshoot", doublePole(-Math.log(SETTLED) / settlingS), 0.5);
  }

  /** The scenario's own gains. The paper's law weights its set-point to cancel the slower pole. */
  public static Design inUse(ControllerSettings controller) {
    Gains gains = controller.gains();
    double spread = 1 - 4 * gains.kiPerS2() / (gains.kpPerS() * gains.kpPerS());
    return new Design(
        "in_use",
        "In use",
        gains,
        controller.type() == ControllerType.PAPER ? (1 + Math.sqrt(Math.max(0, spread))) / 2 : 1);
  }

  private static Gains doublePole(double radPerS) {
    return new Gains(2 * radPerS, radPerS * radPerS);
  }

  /** Long enough for a step to settle. */
  public double spanS() {
    return 12 / gains.kpPerS() + (gains.kiPerS2() > 0 ? 4 * gains.kpPerS() / gains.kiPerS2() : 0);
  }
}
