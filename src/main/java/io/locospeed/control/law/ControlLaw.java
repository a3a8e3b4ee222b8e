package io.locospeed.control.law;

import io.locospeed.train.Internals;

/** The block that turns a reference and an estimate into a force. */
public interface ControlLaw {
  /** The total force wanted, in N: traction above zero, braking below. */
  double step(LawInput in);

  /** Called on engaging, before each start from rest, and after the supervision has braked. */
  default void reset(LawInput in) {}

  /** Empties any integral, in a replay whose train does not answer the law. */
  default void forget() {}

  /** Tells the terms of its last step. */
  default void describe(Internals internals) {}
}
