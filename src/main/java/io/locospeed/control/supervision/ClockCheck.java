package io.locospeed.control.supervision;

import io.locospeed.train.Warning;

/** Compares the rate of the TCMS's clock with that of the receiver's. */
final class ClockCheck {
  /** Assumed: the link's delay varies by less than this, and a sound clock is off by less. */
  private static final double JITTER_S = 0.3;

  private static final double SHARE = 0.02;

  /** A step of the clock counts once, and jitter counts either way. A wrong rate goes on. */
  private static final int COUNTS = 3;

  private static final double LONGEST_S = 60;

  private double fromS = Double.NaN;
  private double receivedFromS = Double.NaN;
  private int count;

  /** Takes a reading, and returns the bits of its warnings. */
  int check(double timeS, double receivedS) {
    double elapsedS = receivedS - receivedFromS;
    double gainedS = timeS - fromS - elapsedS;
    boolean off = Math.abs(gainedS) > JITTER_S + SHARE * elapsedS;
    if (off || !(elapsedS < LONGEST_S) || Double.isNaN(gainedS)) {
      count = !off ? 0 : gainedS > 0 ? Math.max(count, 0) + 1 : Math.min(count, 0) - 1;
      fromS = timeS;
      receivedFromS = receivedS;
    }
    return count >= COUNTS
        ? Warning.CLOCK_FAST.bit()
        : count <= -COUNTS ? Warning.CLOCK_SLOW.bit() : 0;
  }
}
