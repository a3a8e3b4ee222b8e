package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The air brake along a train. Every cylinder fills and empties at the rate of its chokes, each one
 * later by its distance from the nearest locomotive. Its force is in proportion to the charge of
 * its reservoir. For one thread; allocates nothing.
 */
final class BrakePipe {
  private static final double TICK_S = 0.02;

  /** Shares are kept as whole numbers, so that their running sum never drifts. */
  private static final double FULL = 1e9;

  private static final int PLACES = 24;

  private final AirBrake brake;
  private final int headTicks;
  private final long[] history;

  /**
   * With remote locomotives, the delay of each of some equal parts of the train; otherwise none.
   */
  private final int[] placeTicks;

  private int newest;
  private long sum;
  private double cylinder;
  private double owedS;
  private final double lengthM;
  private double setting;

  /** Shares of a full charge. The reservoirs between these two lie on a straight line. */
  private double headCharge = 1;

  private double tailCharge = 1;

  BrakePipe(AirBrake brake, Train train) {
    this.brake = brake;
    lengthM = train.consist().lengthM();
    placeTicks =
        train.consist().remoteShare() == 0
            ? new int[0]
            : IntStream.range(0, PLACES)
                .map(
                    i ->
                        (int)
                            Math.round(
                                train.airDelayS(brake, lengthM * (i + 0.5) / PLACES) / TICK_S))
                .toArray();
    headTicks = ticks(0);
    history = new long[ticks(lengthM) + 1];
  }

  private int ticks(double fromHeadM) {
    return (int) Math.round(brake.delayS(fromHeadM) / TICK_S);
  }

  void settle(double demand) {
    setting = brake.stepFor(demand);
    cylinder = setting;
    Arrays.fill(history, Math.round(cylinder * FULL));
    sum = history[0] * (history.length - headTicks);
  }

  void advance(double demand, double stepS) {
    double step = brake.stepFor(demand);
    setting = brake.directRelease() && step > 0 ? Math.max(setting, step) : step;
    double before = cylinder;
    for (owedS += stepS; owedS > TICK_S / 2; owedS -= TICK_S) {
      cylinder =
          Numbers.clamp(
              setting,
              cylinder - brake.releasePerS() * TICK_S,
              cylinder + brake.applicationPerS() * TICK_S);
      newest = (newest + 1) % history.length;
      sum -= history[newest];
      history[newest] = Math.round(cylinder * FULL);
      sum += ago(headTicks);
    }
    if (brake.rechargeS() > 0) {
      double kept = cylinder < before ? brake.keptAfter(before - cylinder) : 1;
      // The pipe feeds the reservoirs of a direct-release brake only while it is released.
      double fedS = brake.directRelease() && setting > 0 ? 0 : stepS;
      headCharge = recharged(kept * headCharge, fedS, 0);
      tailCharge = recharged(kept * tailCharge, fedS, 1);
    }
  }

  private double recharged(double charge, double fedS, double along) {
    return charge + (1 - charge) * fedS / (brake.rechargeLagS(along) + fedS);
  }

  /** The mean over the train. */
  double charge() {
    return (headCharge + tailCharge) / 2;
  }

  private long ago(int ticks) {
    return history[(newest - ticks + history.length) % history.length];
  }

  /** The share of full service, over the whole train. */
  double share() {
    if (placeTicks.length > 0) {
      long parts = 0;
      for (int ticks : placeTicks) {
        parts += ago(ticks);
      }
      return charge() * (double) parts / FULL / PLACES;
    }
    return charge() * (double) sum / FULL / (history.length - headTicks);
  }

  double shareAt(double fromHeadM) {
    return (headCharge + (tailCharge - headCharge) * fromHeadM / Math.max(1, lengthM))
        * (double)
            ago(
                placeTicks.length > 0
                    ? placeTicks[Math.min(PLACES - 1, (int) (PLACES * fromHeadM / lengthM))]
                    : Math.min(history.length - 1, ticks(fromHeadM)))
        / FULL;
  }
}
