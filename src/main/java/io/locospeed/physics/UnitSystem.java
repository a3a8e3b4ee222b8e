package io.locospeed.physics;

import java.util.Locale;

/** The units in which people read results. Files and messages for programs never change. */
public enum UnitSystem {
  METRIC,
  US,
  UK;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
