package io.locospeed.train;

import io.locospeed.physics.Units;
import java.util.Locale;

/**
 * What the controller is told of its position.
 *
 * @param odometryError the share by which the wheel may be off before it is calibrated
 */
public record PositioningSettings(Kind kind, double odometryError) {
  public static final PositioningSettings EXACT =
      new PositioningSettings(Kind.EXACT, 3 * Units.PERCENT);

  /** Where the position comes from. */
  public enum Kind {
    EXACT,
    ODOMETER,
    GNSS;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
