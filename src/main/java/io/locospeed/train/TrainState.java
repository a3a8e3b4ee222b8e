package io.locospeed.train;

import io.locospeed.route.Aspect;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Retiming;
import io.locospeed.route.Section;
import org.jspecify.annotations.Nullable;

/**
 * All that the controller reads in one cycle: the newest readings, their age and any command. One
 * instance is reused, so that a cycle allocates nothing.
 */
public final class TrainState {
  /** The train's count of its readings. */
  public long seq;

  /** The train's own clock at the reading, with any origin. */
  public double timeS;

  /** How long ago the reading arrived; infinite before the first. */
  public double ageS;

  /** When it arrived, by the receiver's own clock; NaN where that says nothing, as in lockstep. */
  public double receivedS = Double.NaN;

  /** Above zero in the direction of travel. */
  public double speedMps;

  /** The head of the train, in the route's own coordinate. Under GNSS it may be NaN. */
  public double positionM;

  /** A new GNSS fix, in degrees of WGS 84; NaN in a state that brings none. */
  public double latitudeDeg = Double.NaN;

  public double longitudeDeg = Double.NaN;

  /** One standard deviation of the fix; NaN if the receiver does not say. */
  public double gnssAccuracyM = Double.NaN;

  /** The receiver's own speed, for a state that has no wheel speed; otherwise NaN. */
  public double gnssSpeedMps = Double.NaN;

  /** At the wheel: traction above zero, dynamic brake below. NaN where it is not measured. */
  public double forceN = Double.NaN;

  public boolean slip;
  public boolean tractionAvailable = true;
  public boolean driverOverride;

  public LinkState link = LinkState.GOOD;
  public Action action = Action.NONE;
  public double setSpeedMps;
  public double signalM;
  public Aspect aspect = Aspect.GREEN;

  /** In the route's own coordinate. An infinite limit lifts the one with the same ends. */
  public @Nullable Section restriction;

  public @Nullable Retiming retiming;

  /** The whole train's mass, as it has been weighed. */
  public double massKg;

  /** The time on the timetable's count; NaN unless that has clock times. */
  public double journeyS = Double.NaN;

  /** A new plan, in the one cycle in which it comes. */
  public @Nullable PlannedTrajectory trajectory;

  /**
   * Whether there is a reading at all. An embedding program may hand over values that are no
   * numbers.
   */
  public boolean isReading() {
    return Double.isFinite(timeS + ageS + speedMps + positionM) && !Double.isInfinite(forceN);
  }

  public void retime(Retiming change) {
    action = change.skips() ? Action.SKIP_STOP : Action.RETIME;
    retiming = change;
  }

  /** The change to the journey that this cycle brings, or null. */
  public @Nullable Retiming retimed() {
    return action == Action.RETIME || action == Action.SKIP_STOP ? retiming : null;
  }

  public void set(TrainState other) {
    seq = other.seq;
    timeS = other.timeS;
    ageS = other.ageS;
    receivedS = other.receivedS;
    speedMps = other.speedMps;
    positionM = other.positionM;
    latitudeDeg = other.latitudeDeg;
    longitudeDeg = other.longitudeDeg;
    gnssAccuracyM = other.gnssAccuracyM;
    gnssSpeedMps = other.gnssSpeedMps;
    forceN = other.forceN;
    slip = other.slip;
    tractionAvailable = other.tractionAvailable;
    driverOverride = other.driverOverride;
    link = other.link;
    action = other.action;
    setSpeedMps = other.setSpeedMps;
    signalM = other.signalM;
    aspect = other.aspect;
    restriction = other.restriction;
    retiming = other.retiming;
    massKg = other.massKg;
    journeyS = other.journeyS;
    trajectory = other.trajectory;
  }
}
