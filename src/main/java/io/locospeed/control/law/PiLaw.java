package io.locospeed.control.law;

import io.locospeed.api.ControlLaw;
import io.locospeed.train.Internals;

/** A built-in law, whose terms have columns of their own in the trace. */
interface PiLaw extends ControlLaw {
  /** Tells the terms of its last step. */
  void describe(Internals internals);
}
