package io.locospeed.planning;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A force over speed, worked out once, since the planner asks for it millions of times. */
final class SpeedTable {
  private static final int STEPS = 4096;

  private final double perMps;
  private final double[] values = new double[STEPS + 2];

  SpeedTable(DoubleUnaryOperator force, double topMps) {
    perMps = STEPS / topMps;
    Arrays.setAll(values, i -> force.applyAsDouble(i / perMps));
  }

  double at(double speedMps) {
    double rung = speedMps * perMps;
    int i = Math.min(STEPS, (int) rung);
    return values[i] + (rung - i) * (values[i + 1] - values[i]);
  }
}
