package io.locospeed.transport;

import io.locospeed.physics.Units;
import io.locospeed.route.Aspect;
import io.locospeed.route.Section;
import io.locospeed.train.Action;
import io.locospeed.train.TrainState;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of the driver's commands, as the {@code command} topic and the cab display both give it.
 *
 * @param value a set speed in m/s, or a signal's position
 */
public record DriverCommand(
    Action action, double value, Aspect aspect, @Nullable Section restriction) {
  private static final double MAX_SET_SPEED_KMH = 600;

  private DriverCommand(Action action, double value) {
    this(action, value, Aspect.GREEN, null);
  }

  public static DriverCommand of(Payload payload) throws Rejected {
    return switch (payload.text("action")) {
      case "engage" -> new DriverCommand(Action.ENGAGE, 0);
      case "advise" -> new DriverCommand(Action.ADVISE, 0);
      case "disengage" -> new DriverCommand(Action.DISENGAGE, 0);
      case "set_speed" -> new DriverCommand(Action.SET_SPEED, setSpeedMps(payload));
      case "signal" ->
          new DriverCommand(Action.SIGNAL, payload.number("position_m"), aspect(payload), null);
      case "restriction" ->
          new DriverCommand(Action.RESTRICTION, 0, Aspect.GREEN, restriction(payload));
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

  private static Aspect aspect(Payload payload) throws Rejected {
    return Stream.of(Aspect.values())
        .filter(aspect -> aspect.label().equals(payload.text("aspect")))
        .findFirst()
        .orElseThrow(() -> Rejected.malformed("the aspect is not green, yellow or red"));
  }

  /** With no speed, it lifts the limit that has the same ends. */
  private static Section restriction(Payload payload) throws Rejected {
    double kmh = payload.has("speed_kmh") ? payload.number("speed_kmh") : Double.POSITIVE_INFINITY;
    if (kmh < 1 || payload.number("from_m") >= payload.number("to_m")) {
      throw Rejected.malformed("a restriction needs from_m under to_m, and at least 1 km/h");
    }
    return new Section(payload.number("from_m"), payload.number("to_m"), kmh * Units.KMH);
  }

  /** Whether it tells of the line, and is no wish of the driver's. */
  public boolean changesLine() {
    return action == Action.SIGNAL || action == Action.RESTRICTION;
  }

  /** Puts it into one cycle's snapshot. */
  public void tell(TrainState state) {
    state.action = action;
    state.setSpeedMps = value;
    state.signalM = value;
    state.aspect = aspect;
    state.restriction = restriction;
  }
}
