package io.locospeed.train;

import io.locospeed.route.LimitKind;
import org.jspecify.annotations.Nullable;

/** The controller's inner values in one cycle. One that a mode does not have is NaN or null. */
public final class Internals {
  @SuppressWarnings("MutablePublicArray") // It is empty.
  public static final double[] NOTHING_TRACED = {};

  /** The law's terms, whose sum is the force that it wants. */
  public double feedForwardN = Double.NaN;

  public double proportionalN = Double.NaN;
  public double integralN = Double.NaN;

  /** The inner values of a user's law, in the order of their names; none if it took no step. */
  public double[] traced = NOTHING_TRACED;

  /** The estimated speed. */
  public double speedMps = Double.NaN;

  /**
   * The position as the controller has it, the bounds of that and of the speed, and the wheel's
   * calibration.
   */
  public final Location location = new Location();

  /** The estimated train against the nominal one: its inertia, its load and its friction brakes. */
  public double inertiaScale = 1;

  public double loadScale = 1;
  public double extraLoadN;
  public double brakeScale = 1;

  /** The limit in force over the train's length, live ones included. */
  public double limitMps = Double.NaN;

  /** The speed envelope at the head, and what sets the lowest speed there. */
  public double envelopeMps = Double.NaN;

  public @Nullable LimitKind binding;
  public @Nullable DrivingPhase phase;

  /** What can tell its inner values when asked. */
  public interface Source {
    Internals internals();
  }

  public void set(Internals other) {
    feedForwardN = other.feedForwardN;
    proportionalN = other.proportionalN;
    integralN = other.integralN;
    traced = other.traced.length == 0 ? NOTHING_TRACED : other.traced.clone();
    speedMps = other.speedMps;
    location.set(other.location);
    inertiaScale = other.inertiaScale;
    loadScale = other.loadScale;
    extraLoadN = other.extraLoadN;
    brakeScale = other.brakeScale;
    limitMps = other.limitMps;
    envelopeMps = other.envelopeMps;
    binding = other.binding;
    phase = other.phase;
  }
}
