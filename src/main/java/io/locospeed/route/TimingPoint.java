package io.locospeed.route;

import io.locospeed.physics.Numbers;

/**
 * When, and how fast, the head must reach a place. Times count from the start of the journey.
 *
 * @param leaveS at a stop, the earliest departure
 * @param name may be empty
 * @param binding false for a time that is aimed at and shown, but may be missed
 */
public record TimingPoint(
    double positionM,
    double earliestS,
    double latestS,
    double minMps,
    double maxMps,
    double leaveS,
    String name,
    boolean binding) {
  public TimingPoint(
      double positionM,
      double earliestS,
      double latestS,
      double minMps,
      double maxMps,
      double leaveS) {
    this(positionM, earliestS, latestS, minMps, maxMps, leaveS, "", true);
  }

  public static TimingPoint arrival(double positionM, double timeS) {
    return new TimingPoint(positionM, timeS, timeS, 0, 0, 0);
  }

  public boolean isStop() {
    return maxMps == 0;
  }

  /** The name, or the position where there is none. */
  public String label() {
    return name.isEmpty() ? Numbers.format("%.0f m", positionM) : name;
  }

  /** How far a time is outside the window: above zero if it is late. */
  public double missS(double timeS) {
    return timeS - Numbers.clamp(timeS, earliestS, latestS);
  }

  public TimingPoint atMost(double speedMps) {
    return new TimingPoint(
        positionM, earliestS, latestS, minMps, Math.min(maxMps, speedMps), leaveS, name, binding);
  }

  TimingPoint withTimes(double otherEarliestS, double otherLatestS, double otherLeaveS) {
    return new TimingPoint(
        positionM, otherEarliestS, otherLatestS, minMps, maxMps, otherLeaveS, name, binding);
  }
}
