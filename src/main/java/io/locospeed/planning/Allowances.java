package io.locospeed.planning;

import io.locospeed.physics.Numbers;

/**
 * How much later than its cells say a plan really gets to each timing point. An allowance changes
 * the plan that it is measured on, so each is found by the secant method.
 */
final class Allowances {
  private static final double LEAST_GAIN = 0.2;
  private static final double MOST_GAIN = 5;

  private final double[] allowancesS;
  private final double[] lastS;
  private final double[] lastErrorsS;

  Allowances(int points) {
    allowancesS = new double[points];
    lastS = new double[points];
    lastErrorsS = new double[points];
  }

  double[] seconds() {
    return allowancesS;
  }

  /**
   * Takes in the time that the last plan lost up to a point, and returns how wrong its allowance
   * was.
   */
  double correct(int point, double lostS) {
    double errorS = lostS - allowancesS[point];
    double gain = (allowancesS[point] - lastS[point]) / (lastErrorsS[point] - errorS);
    lastS[point] = allowancesS[point];
    lastErrorsS[point] = errorS;
    allowancesS[point] +=
        errorS * (gain > 0 ? Numbers.clamp(gain, LEAST_GAIN, MOST_GAIN) : gain < 0 ? 2 : 1);
    return Math.abs(errorS);
  }
}
