package io.locospeed.train;

import static io.locospeed.physics.Numbers.max;

/** What the controller asks for in one cycle. One instance is reused. */
public final class Demand {
  public Status status = Status.READY;

  /** At the wheel: traction above zero, dynamic brake below. */
  public double forceN;

  /** The locomotive's own friction brake, zero or above. */
  public double directBrakeN;

  /** From 0 to 1 of full service. */
  public double trainBrake;

  /** What the driver is asked to apply, where the controller may not work the air brake itself. */
  public double trainBrakeRequest;

  public boolean sand;

  /** The speed that the controller tracks. It is for display, and moves nothing. */
  public double referenceMps;

  public final Advice advice = new Advice();

  /** How the controller takes the train to differ from its nominal data, for a planner. */
  public double inertiaScale = 1;

  public double loadScale = 1;
  public double extraLoadN;

  public Mode mode() {
    return status.mode();
  }

  public boolean brakes() {
    return forceN < 0 || directBrakeN > 0 || airBrake() > 0;
  }

  /** The train brake, whoever works it. */
  public double airBrake() {
    return max(trainBrake, trainBrakeRequest);
  }

  /** Asks for nothing. */
  public void release() {
    forceN = 0;
    directBrakeN = 0;
    trainBrake = 0;
    trainBrakeRequest = 0;
    sand = false;
    referenceMps = 0;
  }

  public void set(Demand other) {
    status = other.status;
    forceN = other.forceN;
    directBrakeN = other.directBrakeN;
    trainBrake = other.trainBrake;
    trainBrakeRequest = other.trainBrakeRequest;
    sand = other.sand;
    referenceMps = other.referenceMps;
    advice.set(other.advice);
    inertiaScale = other.inertiaScale;
    loadScale = other.loadScale;
    extraLoadN = other.extraLoadN;
  }
}
