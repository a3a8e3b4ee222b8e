package io.locospeed.study;

import io.locospeed.control.law.Gains;
import io.locospeed.physics.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The speed loop for small changes: a PI, a delay, the drive's lag and the train as one mass.
 *
 * @param response the train's acceleration over the one asked for: nominal ÷ actual inertia
 */
public record LinearLoop(double response, double lagS, double delayS) {
  public static final LinearLoop IDEAL = new LinearLoop(1, 0, 0);

  private static final double SETTLED = 0.02;
  private static final int POINTS = 3000;

  /**
   * The answer to a unit step of the set-point.
   *
   * @param settlingS to within 2%; infinite if it has not settled by the end
   */
  public record Step(double stepS, List<Double> speeds, double overshoot, double settlingS) {}

  /**
   * How far the loop is from instability.
   *
   * @param phaseCrossoverRadPerS where the gain margin is taken; NaN if that is infinite
   * @param gainDb infinite for a loop with neither lag nor delay
   */
  public record Stability(
      double crossoverRadPerS,
      double phaseCrossoverRadPerS,
      double gainDb,
      double phaseDeg,
      double delayS) {}

  public double magnitude(Gains gains, double radPerS) {
    return response
        * Math.hypot(gains.kpPerS(), gains.kiPerS2() / radPerS)
        / (radPerS * Math.hypot(1, radPerS * lagS));
  }

  /** In radians, and not wrapped. */
  public double phase(Gains gains, double radPerS) {
    return Math.atan2(gains.kpPerS() * radPerS, gains.kiPerS2())
        - Math.PI
        - Math.atan(radPerS * lagS)
        - radPerS * delayS;
  }

  public Stability stability(Gains gains) {
    BrentSolver solver = new BrentSolver(1e-10);
    double crossover = solver.solve(200, w -> Math.log(magnitude(gains, w)), 1e-6, 1e4);
    double phaseMargin = phase(gains, crossover) + Math.PI;
    // Near zero frequency the phase starts at −180°, so the crossing that counts is the one above.
    double lowRadPerS = phaseMargin > 0 ? crossover : 1e-4;
    double phaseCrossover = Double.NaN;
    double gainDb = Double.POSITIVE_INFINITY;
    if (phase(gains, lowRadPerS) <= -Math.PI) {
      gainDb = Double.NEGATIVE_INFINITY;
    } else if (phase(gains, 1e5) < -Math.PI) {
      phaseCrossover = solver.solve(200, w -> phase(gains, w) + Math.PI, lowRadPerS, 1e5);
      gainDb = -20 * Math.log10(magnitude(gains, phaseCrossover));
    }
    return new Stability(
        crossover, phaseCrossover, gainDb, Math.toDegrees(phaseMargin), phaseMargin / crossover);
  }

  /** The most that the loop amplifies a disturbance at any frequency. */
  public double peakSensitivity(Gains gains) {
    double peak = 0;
    for (double w = 1e-3; w < 100; w *= 1.02) {
      double m = magnitude(gains, w);
      peak = Math.max(peak, 1 / Math.sqrt(1 + m * m + 2 * m * Math.cos(phase(gains, w))));
    }
    return peak;
  }

  /** The weight is the set-point's share in the proportional term. */
  public Step step(Gains gains, double weight, double spanS) {
    int parts = 10;
    double stepS = spanS / POINTS / parts;
    double[] seen = new double[(int) Math.round(delayS / stepS) + 1];
    List<Double> speeds = new ArrayList<>();
    double speed = 0;
    double accel = 0;
    double integral = 0;
    double peak = 0;
    int lastOut = 0;
    for (int i = 0; i < POINTS * parts; i++) {
      if (i % parts == 0) {
        speeds.add(speed);
      }
      seen[i % seen.length] = speed;
      double late = seen[(i + 1) % seen.length];
      integral += gains.kiPerS2() * (1 - late) * stepS;
      accel +=
          (response * (gains.kpPerS() * (weight - late) + integral) - accel)
              * Numbers.lagShare(stepS, lagS);
      speed += accel * stepS;
      peak = Math.max(peak, speed);
      lastOut = Math.abs(speed - 1) <= SETTLED ? lastOut : i + 1;
    }
    return new Step(
        stepS * parts,
        speeds,
        Math.max(0, peak - 1),
        lastOut > 0.9 * POINTS * parts ? Double.POSITIVE_INFINITY : lastOut * stepS);
  }
}
