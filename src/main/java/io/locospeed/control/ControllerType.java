package io.locospeed.control;

import io.locospeed.control.law.Gains;
import java.util.Locale;

/** Which controller drives. */
public enum ControllerType {
  /** Feed-forward and an estimator around a gentle PI. */
  DEFAULT(new Gains(0.5, 0.02)),

  /**
   * The published PI. The paper prints no gains. A double pole at 1.63 rad/s gives its tuned step
   * response, which settles to 2% in 2.4 s with no overshoot.
   */
  PAPER(new Gains(2 * 1.63, 1.63 * 1.63));

  @SuppressWarnings("ImmutableEnumChecker") // A record of two doubles.
  private final Gains gains;

  ControllerType(Gains gains) {
    this.gains = gains;
  }

  public Gains gains() {
    return gains;
  }

  /** The name on the command line and in files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
