package io.locospeed.plant;

import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.train.TrainState;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/** Turns the plant's truth into readings that are late, noisy and rounded. */
final class Sensors {
  private final SensorSettings settings;

  /** The sequence is the library's and not the JDK's, so a seed holds on any Java. */
  private final NormalizedGaussianSampler random;

  private final double[] speedsMps;
  private final double[] positionsM;
  private final double[] forcesN;
  private final Direction direction;
  private final double stepS;
  private final @Nullable BaliseOdometer odometer;
  private final @Nullable GnssReceiver receiver;
  private int oldest;
  private double refreshDueS;
  private double shownMps;

  Sensors(SensorSettings settings, Journey journey, double stepS, long seed) {
    this.stepS = stepS;
    direction = journey.direction();
    this.settings = settings;
    random = ZigguratSampler.NormalizedGaussian.of(new SplitMix64(seed));
    int slots = (int) Math.round(settings.delayS() / stepS) + 1;
    speedsMps = new double[slots];
    positionsM = new double[slots];
    forcesN = new double[slots];
    SensorSettings.Gnss gnss = settings.gnss();
    receiver = gnss == null ? null : new GnssReceiver(gnss, journey.route(), random::sample);
    odometer =
        gnss == null && settings.odometry().counts()
            ? new BaliseOdometer(settings.odometry(), journey, random::sample)
            : null;
  }

  /** Starts as if the truth had always been this. */
  void fill(double speedMps, double travelM, double forceN) {

    Arrays.fill(speedsMps, speedMps);
    Arrays.fill(
        positionsM, direction.positionM(odometer == null ? travelM : odometer.place(travelM)));
    Arrays.fill(forcesN, forceN);
  }

  void record(double speedMps, double slipMps, double travelM, double forceN) {
    speedsMps[oldest] = speedMps + slipMps;
    positionsM[oldest] =
        direction.positionM(odometer == null ? travelM : odometer.count(travelM, slipMps * stepS));
    forcesN[oldest] = forceN;
    oldest = oldest + 1 == speedsMps.length ? 0 : oldest + 1;
  }

  void read(TrainState state) {
    SensorSettings.Odometry wheel = settings.odometry();
    if (state.timeS > refreshDueS - 1e-9) {
      refreshDueS = Math.max(refreshDueS + wheel.refreshS(), state.timeS);
      double wheelMps = (1 + wheel.wheelError()) * speedsMps[oldest];
      shownMps =
          Math.abs(wheelMps) < wheel.blindMps()
              ? 0
              : measure(wheelMps, settings.speedNoiseMps(), settings.speedResolutionMps());
    }
    state.speedMps = shownMps;
    if (receiver == null) {
      state.positionM =
          measure(positionsM[oldest], settings.positionNoiseM(), settings.positionResolutionM());
    } else {
      receiver.read(positionsM[oldest], state);
    }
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
