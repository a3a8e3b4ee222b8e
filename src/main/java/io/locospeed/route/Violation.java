package io.locospeed.route;

import java.util.Locale;

/**
 * A limit that was broken, or the reason why a journey could not be made.
 *
 * @param positionM where, in the route's own coordinate
 * @param timeS when, since the start
 * @param message the place and the cause, for a person
 */
public record Violation(Kind kind, double positionM, double timeS, String message) {
  /** What went wrong. */
  public enum Kind {
    OVERSPEED,
    STOP_ERROR,
    ROLL_BACK,
    CANNOT_START,
    CANNOT_CLIMB,
    CANNOT_STOP,
    NO_PROGRESS,
    WHEEL_SLIP,
    COUPLER_FORCE,
    NEUTRAL_SECTION,
    BRAKE_PAUSE,
    SIGNAL_PASSED,
    OFF_TIME,
    ETCS_INTERVENTION,
    LIMIT_NOT_MET,
    LINK,
    FAULT,
    BRAKE_EXHAUSTED,
    ZONE_LIMIT;

    /** The name in summary.json. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
