package io.locospeed.plant;

import io.locospeed.train.TrainState;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Turns the plant's truth into readings that are late, noisy and rounded. */
final class Sensors {
  private final SensorSettings settings;

  /** The sequence is the library's and not the JDK's, so a seed holds on any Java. */
  private final NormalizedGaussianSampler random;

  private final double[] speedsMps;
  private final double[] positionsM;
  private final double[] forcesN;
  private int oldest;

  Sensors(SensorSettings settings, double stepS, long seed) {
    this.settings = settings;
    random = ZigguratSampler.NormalizedGaussian.of(new SplitMix64(seed));
    int slots = (int) Math.round(settings.delayS() / stepS) + 1;
    speedsMps = new double[slots];
    positionsM = new double[slots];
    forcesN = new double[slots];
  }

  /** Starts as if the truth had always been this. */
  void fill(double speedMps, double positionM, double forceN) {
    Arrays.fill(speedsMps, speedMps);
    Arrays.fill(positionsM, positionM);
    Arrays.fill(forcesN, forceN);
  }

  void record(double speedMps, double positionM, double forceN) {
    speedsMps[oldest] = speedMps;
    positionsM[oldest] = positionM;
    forcesN[oldest] = forceN;
    oldest = oldest + 1 == speedsMps.length ? 0 : oldest + 1;
  }

  void read(TrainState state) {
    state.speedMps =
        measure(speedsMps[oldest], settings.speedNoiseMps(), settings.speedResolutionMps());
    state.positionM =
        measure(positionsM[oldest], settings.positionNoiseM(), settings.positionResolutionM());
    state.forceN =
        settings.forceMeasured() ? measure(forcesN[oldest], settings.forceNoiseN(), 0) : Double.NaN;
  }

  boolean reportsSlip() {
    return settings.slipReported();
  }

  private double measure(double truth, double noise, double resolution) {
    double noisy = noise > 0 ? truth + noise * random.sample() : truth;
    return resolution > 0 ? Math.rint(noisy / resolution) * resolution : noisy;
  }
}
