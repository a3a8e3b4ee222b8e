package io.locospeed.train;

import java.util.Locale;

/** What the controller is told to do in one cycle. */
public enum Action {
  NONE,
  ENGAGE,
  ADVISE,
  DISENGAGE,
  /** Takes {@link TrainState#setSpeedMps}. */
  SET_SPEED,
  /** Takes {@link TrainState#signalM} and {@link TrainState#aspect}. */
  SIGNAL,
  /** Takes {@link TrainState#restriction}. */
  RESTRICTION,
  /** The same, with an adhesion coefficient in place of the speed. */
  LOW_ADHESION,
  /** These two take {@link TrainState#retiming}. */
  RETIME,
  SKIP_STOP,
  /** Takes {@link TrainState#massKg}. */
  LOAD,
  /** This is the last cycle. */
  SHUT_DOWN;

  private final String label = name().toLowerCase(Locale.ROOT);

  public boolean takesSection() {
    return this == RESTRICTION || this == LOW_ADHESION;
  }

  public String label() {
    return label;
  }
}
