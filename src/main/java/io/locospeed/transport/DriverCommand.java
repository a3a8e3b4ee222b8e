package io.locospeed.transport;

import io.locospeed.physics.Units;
import io.locospeed.train.Action;
import io.locospeed.train.TrainState;

/** One of the driver's wishes, as the {@code command} topic and the cab display both give it. */
public record DriverCommand(Action action, double setSpeedMps) {
  private static final double MAX_SET_SPEED_KMH = 600;

  public static DriverCommand of(Payload payload) throws Rejected {
    return switch (payload.text("action")) {
      case "engage" -> new DriverCommand(Action.ENGAGE, 0);
      case "advise" -> new DriverCommand(Action.ADVISE, 0);
      case "disengage" -> new DriverCommand(Action.DISENGAGE, 0);
      case "set_speed" -> new DriverCommand(Action.SET_SPEED, setSpeedMps(payload));
      default ->
          throw Rejected.malformed(
              "the action is not engage, advise, disengage, set_speed, signal or restriction");
    };
  }

  private static double setSpeedMps(Payload payload) throws Rejected {
    double kmh = payload.number("speed_kmh");
    if (kmh < 0 || kmh > MAX_SET_SPEED_KMH) {
      throw Rejected.malformed("speed_kmh is not from 0 to 600");
    }
    return kmh * Units.KMH;
  }

  /** Puts it into one cycle's snapshot. */
  public void tell(TrainState state) {
    state.action = action;
    state.setSpeedMps = setSpeedMps;
  }
}
