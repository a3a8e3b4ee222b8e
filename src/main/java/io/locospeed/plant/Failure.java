package io.locospeed.plant;

import java.util.Locale;

/**
 * An input that is false, or a part of the train that has lost some of its force.
 *
 * @param value in SI, as its kind says
 * @param passingM it begins after the head has passed this position; or NaN, after the start
 * @param afterS how long after
 * @param forS how long it lasts; may be infinite
 */
public record Failure(
    Target target, Kind kind, double value, double passingM, double afterS, double forS) {
  /** What fails: a measurement, a flag or a part. */
  public enum Target {
    SPEED,
    POSITION,
    FORCE,
    TIME,
    SLIP,
    TRACTION_AVAILABLE,
    DRIVER_OVERRIDE,
    TRACTION,
    DYNAMIC_BRAKE,
    DIRECT_BRAKE,
    TRAIN_BRAKE;

    public boolean isFlag() {
      return this == SLIP || this == TRACTION_AVAILABLE || this == DRIVER_OVERRIDE;
    }

    public boolean isPart() {
      return compareTo(TRACTION) >= 0;
    }

    /** Whether it counts up, so that an error of scale makes it drift. */
    public boolean counts() {
      return this == POSITION || this == TIME;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How it fails. */
  public enum Kind {
    /** It stays at the value, or for NaN at its last. A flag is 0 or 1. */
    STUCK,
    /** The value is added. */
    BIASED,
    /** A count runs too fast by the value, as a share. Any other gains that share each second. */
    DRIFTING,
    /** It is multiplied by the value. This is the only kind for a part. */
    SCALED,
    /** A flag or a sign is reversed, and a count runs backwards. */
    INVERTED,
    /** A measurement is missing, and a flag has its default. */
    ABSENT;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
