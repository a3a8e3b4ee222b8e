package io.locospeed.train;

import java.util.Locale;

/** The controller's mode together with the reason for it. */
public enum Status {
  READY(Mode.STANDBY, "waiting for the driver to engage"),
  DISENGAGED(Mode.STANDBY, "the driver disengaged"),
  DRIVER_OVERRIDE(Mode.STANDBY, "the driver has taken over"),
  NO_FRESH_STATE(Mode.STANDBY, "not engaged: there is no fresh state"),
  OFF_ROUTE(Mode.STANDBY, "not engaged: the train is not on the journey"),
  NO_LINK(Mode.STANDBY, "not engaged: the controller's own messages do not get through"),
  NO_LINESIDE(Mode.STANDBY, "not engaged: the lineside picture is awaited"),
  NO_POSITION(Mode.STANDBY, "not engaged: the position is not known well enough"),
  ENGAGED(Mode.AUTO, "the controller drives"),
  ADVISING(Mode.ADVISORY, "the driver drives, and the controller advises"),
  ADVICE_SUSPENDED(Mode.ADVISORY, "no advice: the position is not known well enough"),
  STATE_TIMEOUT(Mode.FAULT, "no valid state came in time"),
  TCMS_RESTART(Mode.FAULT, "the TCMS restarted"),
  FROZEN_SPEED(Mode.FAULT, "the speed reading is frozen"),
  IMPOSSIBLE_SPEED(Mode.FAULT, "the speed reading is impossible"),
  POSITION_JUMP(Mode.FAULT, "the position jumped"),
  POSITION_POOR(Mode.FAULT, "the position is too poor to drive by"),
  SPEED_MISMATCH(Mode.FAULT, "the speed and the change of position disagree"),
  ESTIMATE_MISMATCH(Mode.FAULT, "the controller's estimate disagrees with the speed reading"),
  STALLED(Mode.FAULT, "the train makes no headway"),
  ROLL_BACK(Mode.FAULT, "the train is rolling back"),
  OVERSPEED(Mode.FAULT, "the train is over the limit and not slowing"),
  TRACTION_AT_STOP(Mode.FAULT, "traction was demanded at or past a stopping point"),
  LAW_FAILED(Mode.FAULT, "the control law failed"),
  LAW_OVERRULED(Mode.FAULT, "the control law went on pulling while the supervision braked"),
  NOT_HEARD(Mode.FAULT, "the controller's own messages do not get through"),
  UNSPECIFIED(Mode.FAULT, "the controller gave no known reason"),
  SHUTDOWN(Mode.FAULT, "the controller is shutting down with a brake on");

  private final Mode mode;
  private final String detail;
  private final String label = name().toLowerCase(Locale.ROOT);

  Status(Mode mode, String detail) {
    this.mode = mode;
    this.detail = detail;
  }

  public Mode mode() {
    return mode;
  }

  /** Whether it is a fault after which the speed or the position may be false. */
  public boolean blamesReadings() {
    return switch (this) {
      case FROZEN_SPEED, IMPOSSIBLE_SPEED, POSITION_JUMP, SPEED_MISMATCH, ROLL_BACK -> true;
      default -> false;
    };
  }

  /** Whether it is a fault of the controller itself, for which the train is stopped at once. */
  public boolean blamesController() {
    return switch (this) {
      case LAW_FAILED, LAW_OVERRULED, TRACTION_AT_STOP, ESTIMATE_MISMATCH -> true;
      default -> false;
    };
  }

  /** The reason in messages and files. */
  public String label() {
    return label;
  }

  /** The reason, for a person. */
  public String detail() {
    return detail;
  }
}
