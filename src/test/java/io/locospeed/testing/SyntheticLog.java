package io.locospeed.testing;

import io.locospeed.physics.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Logs from a point mass that shares no code with the product: 1,000 t, 6% rotating, on level
 * track.
 */
public final class SyntheticLog {
  public static final double MASS_KG = 1e6;

  private SyntheticLog() {}

  public static double resistanceN(double mps) {
    return 12_000 + 200 * mps + 60 * mps * mps;
  }

  /** Changes of effort every so often, between 20 and 90 km/h. */
  public static DoubleBinaryOperator driver(long seed) {
    double[] levels = new Random(seed).doubles(1000, 0, 160e3).toArray();
    return (t, mps) ->
        levels[(int) (t / 40)]
            * Math.min(1, Math.max(0, 1.2 + Math.sin(t / 170) - mps / 25))
            * (Math.sin(t / 170) > -0.2 ? 1 : 0);
  }

  /** A row each second, with noise. The air brake gives 200 kN while the brake rule holds. */
  public static Path write(
      Path file,
      long seed,
      int seconds,
      double startMps,
      DoubleBinaryOperator force,
      DoubleUnaryOperator brake,
      String columns)
      throws IOException {
    return write(file, seed, seconds, startMps, force, brake, columns, 1);
  }

  /** The same, with so many times the noise of 0.1 km/h and 1 kN. */
  public static Path write(
      Path file,
      long seed,
      int seconds,
      double startMps,
      DoubleBinaryOperator force,
      DoubleUnaryOperator brake,
      String columns,
      double noisiness)
      throws IOException {
    Random noise = new Random(seed);
    StringBuilder text = new StringBuilder("t_s,position_m,speed_kmh" + columns + "\n");
    double mps = startMps;
    double metres = 0;
    double forceN = 0;
    for (int i = 0; i <= 100 * seconds && mps > 0; i++) {
      double t = i / 100.0;
      if (i % 100 == 0) {
        text.append(
            Numbers.format(
                "%.0f,%.1f,%.2f", t, metres, 3.6 * mps + 0.1 * noisiness * noise.nextGaussian()));
        text.append(
            columns.contains("force")
                ? Numbers.format(",%.1f", forceN / 1000 + noisiness * noise.nextGaussian())
                : "");
        text.append(columns.contains("air") ? "," + (brake.applyAsDouble(t) > 0) : "").append('\n');
      }
      forceN += (force.applyAsDouble(t, mps) - forceN) * 0.005;
      mps += (forceN - resistanceN(mps) - 200e3 * brake.applyAsDouble(t)) / (1.06 * MASS_KG) * 0.01;
      metres += mps * 0.01;
    }
    return Files.writeString(file, text);
  }
}
