package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.rollingstock.Etcs;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.LimitKind;
import java.util.Arrays;

/**
 * What a speed envelope must allow for to stay clear of ETCS: each lower limit begins sooner, the
 * release speed is a limit before the stop, and the braking towards them is no harder than the
 * curve's. For one thread; it allocates only to grow.
 */
final class EtcsClearance {
  /** No curve reaches further back than this. */
  private static final double REACH_M = 15_000;

  /** The descents so far before a target count for how fast the train may be gaining speed. */
  private static final double APPROACH_M = 2500;

  /** Assumed: the train may be this much lighter than declared. */
  private static final double LIGHTEST = 0.8;

  /** Over the margins of the driving style, since a controller lags its reference a little. */
  private static final double SPARE_MPS = 0.25;

  private static final double SPARE_S = 0.5;

  /** Room to spare is used up over this time at the train's speed, and this distance more. */
  private static final double CLOSING_S = 4;

  private static final double CLOSING_M = 10;

  /**
   * A curve begins to count this far under its target's speed, so that the deceleration does not
   * jump.
   */
  private static final double BELOW_MPS = 2;

  private static final double STEP_MPS = 0.2;

  /** Assumed: the most by which an authority is shortened for the bounds of the position. */
  private static final double DRAWN_BACK_M = 100;

  private final Etcs etcs;
  private final Train train;
  private final Style style;
  private final EtcsCurves curves;
  private final SpeedLimits limits;
  private final double spareMps;
  private final double spareS;

  /**
   * Four numbers for each target: its place, its speed, the speed above which it counts, and the
   * push of the gradient.
   */
  private double[] targets = new double[256];

  private int count;
  private double share;
  private double roomMps;

  EtcsClearance(Etcs etcs, Journey journey, Train train, Style style) {
    this.etcs = etcs;
    this.train = train;
    this.style = style;
    curves = new EtcsCurves(etcs, journey, train.consist().lengthM());
    limits = SpeedLimits.of(journey, train);
    boolean exact = style.margins().equals(Margins.NONE);
    spareMps = exact ? 0 : style.margins().speedMps() + SPARE_MPS;
    spareS = exact ? 0 : style.margins().timeS() + SPARE_S;
  }

  /** Allows for a speed that may be too low by a share and an amount. */
  void allowFor(double speedShare, double speedMps) {
    share = speedShare;
    roomMps = speedMps;
  }

  /**
   * The limits with those that the targets between a place and the end of authority call for.
   * Beyond the envelope's end, only the near ones count.
   */
  SpeedLimits extended(SpeedLimits line, double fromM, double endM, double authorityM) {
    limits.set(line);
    count = 0;
    // With a poor position, the authority has been drawn back past limits that ETCS still has.
    double lastM = min(authorityM + (share + roomMps > 0 ? DRAWN_BACK_M : 0), endM + REACH_M);
    for (int i = line.indexAt(fromM) + 1; line.fromM(i) < lastM; i++) {
      double limitMps = line.limitMps(i);
      if (limitMps < line.limitMps(i - 1)) {
        int target = add(line.fromM(i), limitMps, limitMps);
        limits.lower(
            min(line.fromM(i), clearM(target, limitMps)), line.fromM(i), limitMps, line.kind(i));
      }
    }
    if (authorityM < endM + REACH_M) {
      double releaseMps = (etcs.releaseMps() - roomMps) / (1 + share) - min(spareMps, SPARE_MPS);
      // From where the first line of intervention has the release speed, any more brings the
      // emergency brake.
      double releasedM = curves.aim(authorityM, 0, etcs.releaseMps(), 0).sbiM();
      limits.lower(
          min(releasedM, clearM(add(authorityM, 0, releaseMps), releaseMps)),
          authorityM,
          releaseMps,
          LimitKind.ETCS);
    }
    return limits;
  }

  private int add(double atM, double targetMps, double aboveMps) {
    targets = count + 4 > targets.length ? Arrays.copyOf(targets, 2 * targets.length) : targets;
    targets[count] = atM;
    targets[count + 1] = targetMps;
    targets[count + 2] = aboveMps;
    targets[count + 3] = -curves.leastGradientMps2(atM - APPROACH_M, atM);
    count += 4;
    return count - 4;
  }

  /**
   * The last place at which the train may have a speed. ETCS counts any acceleration, so the most
   * that there could be is allowed for.
   */
  private double clearM(int target, double speedMps) {
    double trueMps = speedMps * (1 + share) + roomMps + spareMps;
    double netN = train.drive().maxTractionN(speedMps) - train.consist().resistanceN(speedMps);
    double accel =
        min(
            style.curves().accelMps2(),
            netN / (LIGHTEST * train.consist().inertiaKg()) + targets[target + 3]);
    curves.aim(targets[target], targets[target + 1], trueMps, accel);
    return (style.byDriver() ? curves.permittedM() : curves.ebiM()) - spareS * trueMps;
  }

  /**
   * The most deceleration that the envelope may have at a place and a speed: a ≤ V·dV/dD·(1 +
   * spare/L), for each target ahead.
   */
  double mostDecelMps2(double travelM, double speedMps) {
    double most = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count && targets[i] < travelM + REACH_M; i += 4) {
      double aboveMps = targets[i + 2];
      if (targets[i] > travelM && speedMps > aboveMps - BELOW_MPS) {
        double mps = max(speedMps, aboveMps);
        double clearM = clearM(i, mps);
        double spare = (clearM - travelM) / (CLOSING_S * mps + CLOSING_M);
        if (spare >= 0 || speedMps > aboveMps) {
          most =
              min(
                  most,
                  mps
                      * STEP_MPS
                      / max(1e-3, clearM - clearM(i, mps + STEP_MPS))
                      * max(0.1, 1 + spare));
        }
      }
    }
    return most;
  }
}
