package io.locospeed.train;

/** Where automatic driving stands between one stop and the next. */
public enum DrivingPhase {
  /** At rest under the holding brake. */
  HOLDING,
  /** Building traction and releasing the brakes. */
  STARTING,
  RUNNING,
  /** On the braking curve to a stop or a red signal. */
  STOPPING,
  /** Moving up from rest to a stopping point that is just ahead. */
  DRAWING_UP;

  /** Whether the control law is at work. */
  public boolean moves() {
    return this != HOLDING && this != STARTING;
  }
}
