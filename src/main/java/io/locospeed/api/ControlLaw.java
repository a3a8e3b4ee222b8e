package io.locospeed.api;

/** The block that turns a reference and an estimate into a force. */
@FunctionalInterface
public interface ControlLaw {
  /** The total force wanted, in N: traction above zero, braking below. */
  double step(LawInput in);

  /**
   * Called just before the first step after engaging, after a start from rest, and while the
   * supervision brakes. It gets the same input as that step.
   */
  default void reset(LawInput in) {}
}
