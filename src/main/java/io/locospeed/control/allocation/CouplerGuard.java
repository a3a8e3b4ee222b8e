package io.locospeed.control.allocation;

import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the couplers inside their limits. It works out the steady force at places along the train,
 * which a crest or a sag adds to, and leaves room for the waves on top of that.
 */
public final class CouplerGuard {

  private static final int PARTS = 12;

  /**
   * Slack runs in or out while the force is under this share of the limit, so it changes slowly.
   */
  private static final double SLACK_SHARE = 0.1;

  private static final double SLACK_RATE_SHARE = 0.4;

  private final double drawN;
  private final double buffN;
  private final double massKg;

  private final LineLoad[] loads;
  private final double[] behindM;
  private final double[] partsKg;
  private final double[] driveShares;

  /** Null for a rigid train. */
  public static @Nullable CouplerGuard of(Train nominal, Journey journey) {
    Couplers couplers = nominal.equipment().couplers();
    return couplers == null ? null : new CouplerGuard(nominal, couplers, journey);
  }

  private CouplerGuard(Train nominal, Couplers couplers, Journey journey) {
    Consist consist = nominal.consist();
    drawN = Ramps.STEADY_SHARE * couplers.maxDrawN();
    buffN = Ramps.steadyBuffN(nominal);
    massKg = consist.massKg();

    List<Consist> parts = consist.cutUp(PARTS);
    loads = parts.stream().map(part -> new LineLoad(journey, part)).toArray(LineLoad[]::new);
    partsKg = parts.stream().mapToDouble(Consist::massKg).toArray();
    driveShares =
        parts.stream()
            .mapToDouble(part -> part.part(true).massKg() / consist.part(true).massKg())
            .toArray();
    behindM = new double[loads.length];
    for (int i = 1; i < loads.length; i++) {
      behindM[i] = behindM[i - 1] + parts.get(i - 1).lengthM();
    }
  }

  /**
   * How fast the locomotive's force may change from this one; infinite for a rigid train. A ramp
   * that lasts one period of the train's stretching leaves no oscillation behind.
   */
  public static double rateNPerS(Train train, double forceN) {
    if (train.equipment().couplers() == null) {
      return Double.POSITIVE_INFINITY;
    }
    double share = Math.abs(forceN) < SLACK_SHARE * Ramps.limitN(train) ? SLACK_RATE_SHARE : 1;
    return share * Ramps.locomotiveNPerS(train);
  }

  /** The air brake acts on every vehicle alike, so it strains no coupler once it is on. */
  public void limit(ForceLimits limits, double travelM, double speedMps) {
    double wholeN = 0;
    for (int i = 0; i < loads.length; i++) {
      loads[i].moveTo(travelM - behindM[i]);
      wholeN += loads[i].totalN(speedMps);
    }
    double rearN = 0;
    double rearKg = 0;
    double rearDrive = 0;
    for (int i = loads.length - 1; i > 0; i--) {
      rearN += loads[i].totalN(speedMps);
      rearKg += partsKg[i];
      rearDrive += driveShares[i];
      // The draw force is idleN + slope·F, for a force F of all the locomotives together.
      double idleN = rearN - wholeN * rearKg / massKg;
      double slope = rearKg / massKg - rearDrive;
      if (slope != 0) {
        limits.capTraction((slope > 0 ? drawN - idleN : buffN + idleN) / Math.abs(slope));
        limits.capBrake((slope > 0 ? buffN + idleN : drawN - idleN) / Math.abs(slope));
      }
    }
  }
}
