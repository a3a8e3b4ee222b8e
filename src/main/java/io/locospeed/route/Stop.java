package io.locospeed.route;

import io.locospeed.physics.Numbers;

/** A place where the head of the train stops. The name may be empty. */
public record Stop(String name, double positionM, double dwellS, boolean dwellAssumed) {
  /** A train at rest this near a stop is at that stop. */
  public static final double PLATFORM_M = 10;

  /** A train that rests this near a mark has called there, and one this far past it has overrun. */
  public static final double CALL_M = 50;

  /** Assumed where a file gives no dwell time. */
  public static final double ASSUMED_DWELL_S = 30;

  public Stop {
    Numbers.require(Double.isFinite(positionM), "a stop needs a position");
    Numbers.require(dwellS >= 0, "a dwell time cannot be negative");
  }

  /** A dwell of NaN has not been given, and is assumed. */
  public Stop(String name, double positionM, double dwellS) {
    this(name, positionM, Double.isNaN(dwellS) ? ASSUMED_DWELL_S : dwellS, Double.isNaN(dwellS));
  }

  public static Stop unnamed(double positionM) {
    return new Stop("", positionM, Double.NaN);
  }

  /** The name, or the position where there is none. */
  public String label() {
    return name.isEmpty() ? Numbers.plain(positionM) + " m" : name;
  }
}
