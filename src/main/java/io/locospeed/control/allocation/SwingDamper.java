package io.locospeed.control.allocation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;

/**
 * Damps the stretching of a coupled train, with a force against the swing of its head. That force
 * comes after the rate limit, whose lag would turn it into one that feeds the swing.
 */
public final class SwingDamper {
  /** A swing under this is left alone, so that a steady train has a steady force. */
  private static final double DEAD_BAND_MPS = 0.02;

  /** The share of the couplers' limit that it may take. */
  private static final double MOST_SHARE = 0.2;

  private final double dampingPerS;
  private final double mostN;

  public SwingDamper(Train nominal, TrainTuning tuning) {

    dampingPerS = tuning.dampingPerS();
    mostN = MOST_SHARE * Ramps.limitN(nominal);
  }

  /** What to add to a total force, as far as the locomotive has room for it. */
  public double forceN(double totalN, Estimate estimate, ForceLimits limits) {
    if (dampingPerS == 0) {
      return 0;
    }
    double ownN =
        Numbers.clamp(totalN + estimate.trainBrakeN, -limits.brakeN(), limits.tractionN());
    double wantedN =
        -dampingPerS
            * estimate.model.inertiaKg()
            * Numbers.slew(estimate.swingMps, 0, DEAD_BAND_MPS);
    return Numbers.clamp(
        wantedN, max(-mostN, -limits.brakeN() - ownN), min(mostN, limits.tractionN() - ownN));
  }
}
