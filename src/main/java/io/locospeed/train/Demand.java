package io.locospeed.train;

import static io.locospeed.physics.Numbers.max;

import org.jspecify.annotations.Nullable;

/** What the controller asks for in one cycle. One instance is reused. */
public final class Demand implements Internals.Source {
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

  /** Why the law failed, while the status is that fault. */
  public String lawFailure = "";

  /** Each {@link Warning} so far, as bits. */
  public int warnings;

  /** The speed that the controller tracks. It is for display, and moves nothing. */
  public double referenceMps;

  public final Advice advice = new Advice();
  public final Location location = new Location();

  public Intervention intervention = Intervention.NONE;

  /** The controller that made it, which only the loop's thread may use. A copy has none. */
  public @Nullable ControllerView controller;

  private final Internals internals = new Internals();

  /** The controller's inner values in this cycle. The object is reused. */
  @Override
  public Internals internals() {
    if (controller != null) {
      controller.describe(internals);
    }
    return internals;
  }

  public Mode mode() {
    return status.mode();
  }

  /** The status for a person, with its cause. */
  public String detail() {
    return status == Status.LAW_FAILED && !lawFailure.isEmpty()
        ? status.detail() + ": " + lawFailure
        : status.detail();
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
    setEfforts(other);
    advice.set(other.advice);
    location.set(other.location);
    internals.set(other.internals());
  }

  /** Copies all but the advice, the location and the inner values. */
  public void setEfforts(Demand other) {
    status = other.status;
    lawFailure = other.lawFailure;
    intervention = other.intervention;
    warnings = other.warnings;
    setForces(other);
  }

  /** Copies what {@link #release} clears. */
  public void setForces(Demand other) {
    forceN = other.forceN;
    directBrakeN = other.directBrakeN;
    trainBrake = other.trainBrake;
    trainBrakeRequest = other.trainBrakeRequest;
    sand = other.sand;
    referenceMps = other.referenceMps;
  }
}
