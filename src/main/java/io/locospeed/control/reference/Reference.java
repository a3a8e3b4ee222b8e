package io.locospeed.control.reference;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.route.LimitKind;
import org.jspecify.annotations.Nullable;

/** The output of the {@link ReferenceGenerator}. One instance is reused. */
public final class Reference {
  public double speedMps;
  public double accelMps2;

  /** The speed error to act on. */
  public double errorMps;

  /** The most acceleration that suits it. */
  public double mostMps2;

  /**
   * The jerk that goes before comfort, for a late limit or a run at a neutral section; otherwise
   * zero.
   */
  public double leastJerkMps3;

  /** Whether the plan coasts here, and whether no limit ahead calls for the brakes either. */
  public boolean coasting;

  public boolean drifting;

  /** Whether it gathers speed for a neutral section, where its traction will end. */
  public boolean runUp;

  /** Whether it would speed up more than the train can. */
  public boolean rising;

  /** Whether it follows the envelope down to the stopping point. */
  public boolean onStoppingCurve;

  /** What holds it under the envelope; null if nothing does. */
  public @Nullable LimitKind lowerCap;

  /** The most force that suits it, for a train with this load: none where the plan coasts. */
  public double mostForceN(double loadN, double inertiaKg) {
    double comfortN = loadN + inertiaKg * mostMps2;
    return coasting ? min(0, comfortN) : comfortN;
  }
}
