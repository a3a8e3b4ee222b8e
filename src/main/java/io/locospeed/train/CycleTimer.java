package io.locospeed.train;

/**
 * Times the cycles by the train's clock, and runs on while the readings are stale or their clock is
 * no use.
 */
public final class CycleTimer {
  private final double longestS;
  private final double cycleS;
  private double clockS;

  public CycleTimer(double stateTimeoutS, double cycleS) {
    longestS = 1 + stateTimeoutS;
    this.cycleS = cycleS;
  }

  /** The time since the last call. */
  public double elapsedS(TrainState state) {
    double nowS = state.timeS + state.ageS;
    double elapsedS = nowS >= clockS && nowS < clockS + longestS ? nowS - clockS : cycleS;
    clockS = nowS;
    return elapsedS;
  }
}
