package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;
import java.util.Arrays;

/**
 * The air brake along a train. Every cylinder fills and empties at the rate of its chokes, each one
 * later by its distance from the head. For one thread; allocates nothing.
 */
final class BrakePipe {
  private static final double TICK_S = 0.02;

  /** Shares are kept as whole numbers, so that their running sum never drifts. */
  private static final double FULL = 1e9;

  private final AirBrake brake;
  private final int headTicks;
  private final long[] history;
  private int newest;
  private long sum;
  private double cylinder;
  private double owedS;

  BrakePipe(AirBrake brake, double lengthM) {
    this.brake = brake;
    headTicks = ticks(0);
    history = new long[ticks(lengthM) + 1];
  }

  private int ticks(double fromHeadM) {
    return (int) Math.round(brake.delayS(fromHeadM) / TICK_S);
  }

  void settle(double demand) {
    cylinder = brake.stepFor(demand);
    Arrays.fill(history, Math.round(cylinder * FULL));
    sum = history[0] * (history.length - headTicks);
  }

  void advance(double demand, double stepS) {
    for (owedS += stepS; owedS > TICK_S / 2; owedS -= TICK_S) {
      cylinder =
          Numbers.clamp(
              brake.stepFor(demand),
              cylinder - brake.releasePerS() * TICK_S,
              cylinder + brake.applicationPerS() * TICK_S);
      newest = (newest + 1) % history.length;
      sum -= history[newest];
      history[newest] = Math.round(cylinder * FULL);
      sum += ago(headTicks);
    }
  }

  private long ago(int ticks) {
    return history[(newest - ticks + history.length) % history.length];
  }

  /** The share of full service, over the whole train. */
  double share() {
    return (double) sum / FULL / (history.length - headTicks);
  }

  double shareAt(double fromHeadM) {
    return (double) ago(Math.min(history.length - 1, ticks(fromHeadM))) / FULL;
  }
}
