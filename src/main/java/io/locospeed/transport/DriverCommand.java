package io.locospeed.transport;

import io.locospeed.files.out.Json;
import io.locospeed.physics.Numbers;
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
      case "signal" -> signal(payload, "");
      case "restriction" -> restriction(payload, "");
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

  static DriverCommand showing(double positionM, Aspect aspect) {
    return new DriverCommand(Action.SIGNAL, positionM, aspect, null);
  }

  static DriverCommand restricting(Section restriction) {
    return new DriverCommand(Action.RESTRICTION, 0, Aspect.GREEN, restriction);
  }

  /** Reads a signal's fields, whose paths start with a prefix. */
  static DriverCommand signal(Payload payload, String prefix) throws Rejected {
    return showing(payload.number(prefix + "position_m"), aspect(payload.text(prefix + "aspect")));
  }

  private static Aspect aspect(String label) throws Rejected {
    return Stream.of(Aspect.values())
        .filter(aspect -> aspect.label().equals(label))
        .findFirst()
        .orElseThrow(() -> Rejected.malformed("the aspect is not green, yellow or red"));
  }

  /** With no speed, it lifts the limit that has the same ends. */
  static DriverCommand restriction(Payload payload, String prefix) throws Rejected {
    double kmh =
        payload.has(prefix + "speed_kmh")
            ? payload.number(prefix + "speed_kmh")
            : Double.POSITIVE_INFINITY;
    double fromM = payload.number(prefix + "from_m");
    double toM = payload.number(prefix + "to_m");
    if (kmh < 1 || fromM >= toM) {
      throw Rejected.malformed("a restriction needs from_m under to_m, and at least 1 km/h");
    }
    return restricting(new Section(fromM, toM, kmh * Units.KMH));
  }

  /** The fields of a change to the line, as a command and a picture both have them. */
  Json fields(Json json) {
    if (restriction == null) {
      return json.put("position_m", value).put("aspect", aspect.label());
    }
    json.put("from_m", restriction.fromM()).put("to_m", restriction.toM());
    return lifts() ? json : json.put("speed_kmh", restriction.value() / Units.KMH);
  }

  boolean lifts() {
    return restriction != null && Double.isInfinite(restriction.value());
  }

  /** Whether two changes to the line are of the same signal, or of the same stretch. */
  boolean isOfSamePlace(DriverCommand other) {
    return restriction == null
        ? other.restriction == null && value == other.value
        : other.restriction != null && restriction.hasSameEnds(other.restriction);
  }

  /** How far a change to the line is from a position. */
  double distanceM(double positionM) {
    return Math.abs(
        positionM
            - (restriction == null
                ? value
                : Numbers.clamp(positionM, restriction.fromM(), restriction.toM())));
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
