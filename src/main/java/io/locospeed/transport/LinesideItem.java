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
 * A temporary restriction, or else one signal's aspect, as a command and a picture both give it.
 */
record LinesideItem(double signalM, Aspect aspect, @Nullable Section restriction) {
  static LinesideItem showing(double signalM, Aspect aspect) {
    return new LinesideItem(signalM, aspect, null);
  }

  static LinesideItem restricting(Section restriction) {
    return new LinesideItem(0, Aspect.GREEN, restriction);
  }

  /** What a command says of the line; null if it is a {@link DriverCommand}. */
  static @Nullable LinesideItem commanded(Payload payload) throws Rejected {
    return switch (payload.text("action")) {
      case "signal" -> signal(payload, "");
      case "restriction" -> restriction(payload, "");
      default -> null;
    };
  }

  /** Reads a signal's fields, whose paths start with a prefix. */
  static LinesideItem signal(Payload payload, String prefix) throws Rejected {
    return showing(payload.number(prefix + "position_m"), aspect(payload.text(prefix + "aspect")));
  }

  private static Aspect aspect(String label) throws Rejected {
    return Stream.of(Aspect.values())
        .filter(aspect -> aspect.label().equals(label))
        .findFirst()
        .orElseThrow(() -> Rejected.malformed("the aspect is not green, yellow or red"));
  }

  /** With no speed, it lifts the limit that has the same ends. */
  static LinesideItem restriction(Payload payload, String prefix) throws Rejected {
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

  Json fields(Json json) {
    if (restriction == null) {
      return json.put("position_m", signalM).put("aspect", aspect.label());
    }
    json.put("from_m", restriction.fromM()).put("to_m", restriction.toM());
    return lifts() ? json : json.put("speed_kmh", restriction.value() / Units.KMH);
  }

  Action action() {
    return restriction == null ? Action.SIGNAL : Action.RESTRICTION;
  }

  boolean lifts() {
    return restriction != null && Double.isInfinite(restriction.value());
  }

  /** Whether both are of the same signal, or of the same stretch. */
  boolean isOfSamePlace(LinesideItem other) {
    return restriction == null
        ? other.restriction == null && signalM == other.signalM
        : other.restriction != null && restriction.hasSameEnds(other.restriction);
  }

  double distanceM(double positionM) {
    double nearestM =
        restriction == null
            ? signalM
            : Numbers.clamp(positionM, restriction.fromM(), restriction.toM());
    return Math.abs(positionM - nearestM);
  }

  /** Puts it into one cycle's snapshot. */
  void tell(TrainState state) {
    state.action = action();
    state.signalM = signalM;
    state.aspect = aspect;
    state.restriction = restriction;
  }
}
