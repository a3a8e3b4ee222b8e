package io.locospeed.train;

import java.util.Locale;

/** How much braking is in hand for the limits and the stopping point ahead. */
public enum Urgency {
  NORMAL,
  /** The train is above the advised braking curve, and must brake now. */
  WARNING,
  /** Even the full service brake will not meet the target. */
  CANNOT_STOP;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
