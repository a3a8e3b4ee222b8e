package io.locospeed.rollingstock;

import io.locospeed.physics.DelayLine;
import io.locospeed.physics.Lag;

/**
 * The speed of a coupled train as a whole, from that of its head. It integrates the acceleration
 * that is known, and adds the mean of the rest over one period, in which every mode's swing
 * cancels.
 */
public final class WholeTrainSpeed {
  /** Slack lengthens the period by about this factor. */
  private static final double SLACK_FACTOR = 1.1;

  /** A head that is slower than this for a quarter of a period belongs to a train at rest. */
  private static final double RESTING_MPS = 0.02;

  /** Assumed: this lag keeps the noise of a sensor under that speed. */
  private static final double NOISE_LAG_S = 0.2;

  /** The width of the band that counts as the first mode, as a share of its frequency. */
  private static final double MODE_WIDTH = 0.7;

  private final double periodS;
  private final DelayLine window;
  private final Lag slopeLag;
  private final Lag noiseLag = new Lag(NOISE_LAG_S);
  private double knownMps;
  private double meanMps;
  private double slopeMps2;
  private double accelMps2;
  private double restS;
  private double quietMps;
  private double modeMps;
  private double quadratureMps;

  public WholeTrainSpeed(Train train) {
    periodS = SLACK_FACTOR * train.stretchingPeriodS();
    window = new DelayLine(periodS);
    slopeLag = new Lag(periodS / 2);
  }

  public void restart(double speedMps) {
    knownMps = speedMps;
    meanMps = 0;
    slopeMps2 = 0;
    accelMps2 = 0;
    modeMps = 0;
    quadratureMps = 0;
    window.fill(0, 0, 0);
  }

  public void update(double headMps, double knownMps2, double stepS) {
    quietMps += (headMps - quietMps) * noiseLag.share(stepS);
    restS = Math.abs(quietMps) < RESTING_MPS ? restS + stepS : 0;
    if (resting()) {
      restart(0);
      return;
    }
    knownMps += knownMps2 * stepS;
    double restMps = headMps - knownMps;
    window.advance(restMps, 0, 0, stepS);
    double gainMps2 = (restMps - window.output(0)) / periodS;
    meanMps += gainMps2 * stepS;
    slopeMps2 += (gainMps2 - slopeMps2) * slopeLag.share(stepS);
    accelMps2 = knownMps2 + slopeMps2;
    // An oscillator that is drawn towards the swing picks out the first mode.
    double turn = 2 * Math.PI * stepS / periodS;
    modeMps += turn * (MODE_WIDTH * (headMps - speedMps() - modeMps) - quadratureMps);
    quadratureMps += turn * modeMps;
  }

  public boolean resting() {
    return restS > periodS / 4;
  }

  /** The mean is half a period old, which its slope makes up for. */
  public double speedMps() {
    return knownMps + meanMps + slopeMps2 * periodS / 2;
  }

  /** The head's swing in the first mode now. */
  public double modeMps() {
    return modeMps;
  }

  /** The amplitude of that swing. */
  public double amplitudeMps() {
    return Math.sqrt(modeMps * modeMps + quadratureMps * quadratureMps);
  }

  /** What that was a quarter of a period ago. */
  public double quadratureMps() {
    return quadratureMps;
  }

  public double accelMps2() {
    return accelMps2;
  }
}
