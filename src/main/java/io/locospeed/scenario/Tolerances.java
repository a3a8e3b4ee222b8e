package io.locospeed.scenario;

import io.locospeed.physics.Units;

/** How far a run may stray before it has broken a limit. */
public record Tolerances(double overspeedMps, double stopM, double rollBackM) {
  public static final Tolerances DEFAULT = new Tolerances(0.5 * Units.KMH, 1, 1);
}
