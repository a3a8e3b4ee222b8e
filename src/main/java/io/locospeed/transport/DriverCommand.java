package io.locospeed.transport;

import io.locospeed.files.out.Json;
import io.locospeed.files.text.Spelling;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.ClockTime;
import io.locospeed.route.Journey;
import io.locospeed.route.Retiming;
import io.locospeed.route.Section;
import io.locospeed.route.Timetable;
import io.locospeed.train.Action;
import io.locospeed.train.TrainState;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One of the driver's or the dispatcher's wishes, as the {@code command} topic and the cab display
 * both give it.
 */
public record DriverCommand(
    Action action, double value, @Nullable Retiming retiming, @Nullable Section zone) {
  private static final double MAX_SET_SPEED_KMH = 600;
  private static final double MAX_MASS_T = 100_000;

  /** A position this near a place of the journey means that place. */
  private static final double SAME_PLACE_M = 1;

  public DriverCommand(Action action, double value, @Nullable Retiming retiming) {
    this(action, value, retiming, null);
  }

  /** The value is a set speed or a mass, in SI. */
  public static DriverCommand of(Payload payload, Journey journey) throws Rejected {
    return switch (payload.text("action")) {
      case "engage" -> new DriverCommand(Action.ENGAGE, 0, null);
      case "advise" -> new DriverCommand(Action.ADVISE, 0, null);
      case "disengage" -> new DriverCommand(Action.DISENGAGE, 0, null);
      case "set_speed" ->
          new DriverCommand(
              Action.SET_SPEED,
              number(payload, "speed_kmh", 0, MAX_SET_SPEED_KMH) * Units.KMH,
              null);
      case "load" ->
          new DriverCommand(
              Action.LOAD, number(payload, "mass_t", 1, MAX_MASS_T) * Units.TONNE, null);
      case "low_adhesion" -> new DriverCommand(Action.LOW_ADHESION, 0, null, zone(payload));
      case "skip_stop" -> checked(Retiming.skip(placeM(payload, journey)), journey);
      case "retime" ->
          checked(
              new Retiming(
                  placeM(payload, journey),
                  timeS(payload, "arrival", journey),
                  timeS(payload, "departure", journey),
                  false),
              journey);
      default ->
          throw Rejected.malformed(
              "the action is not engage, advise, disengage, set_speed, signal, restriction, low_adhesion, retime, skip_stop or load");
    };
  }

  private static double number(Payload payload, String key, double least, double most)
      throws Rejected {
    double value = payload.number(key);
    if (value < least || value > most) {
      throw Rejected.malformed(Numbers.format("%s is not from %.0f to %.0f", key, least, most));
    }
    return value;
  }

  private static Section zone(Payload payload) throws Rejected {
    double fromM = payload.number("from_m");
    double toM = payload.number("to_m");
    double adhesion =
        payload.has("adhesion") ? payload.number("adhesion") : Double.POSITIVE_INFINITY;
    if (fromM >= toM || adhesion < 0.01 || (adhesion > 0.6 && payload.has("adhesion"))) {
      throw Rejected.malformed(
          "low_adhesion needs from_m under to_m, and an adhesion from 0.01 to 0.6");
    }
    return new Section(fromM, toM, adhesion);
  }

  private static double placeM(Payload payload, Journey journey) throws Rejected {
    String name = Spelling.fold(payload.text("stop"));
    double atM = payload.has("position_m") ? payload.number("position_m") : Double.NaN;
    double[] placesM =
        DoubleStream.of(
                journey.placesNamed(
                    label -> !Double.isNaN(atM) || Spelling.fold(label).equals(name)))
            .filter(m -> !(Math.abs(m - atM) > SAME_PLACE_M))
            .toArray();
    if (placesM.length != 1) {
      throw Rejected.malformed(
          "stop or position_m names "
              + (placesM.length == 0 ? "no place" : "several places")
              + " of the journey");
    }
    return placesM[0];
  }

  private static double timeS(Payload payload, String key, Journey journey) throws Rejected {
    if (!payload.has(key) || !journey.timetable().hasClock()) {
      return Double.NaN;
    }
    double timeS = ClockTime.parse(payload.text(key));
    if (Double.isNaN(timeS)) {
      throw Rejected.malformed(key + " is no time such as \"08:05:30\"");
    }
    return journey.timetable().journeyS(timeS);
  }

  private static DriverCommand checked(Retiming change, Journey journey) throws Rejected {
    if (!change.defect(journey).isEmpty()) {
      throw Rejected.malformed(change.defect(journey));
    }
    return new DriverCommand(change.skips() ? Action.SKIP_STOP : Action.RETIME, 0, change);
  }

  /**
   * The command that tells a state's change to the journey or to the load; empty if it has none.
   */
  static Optional<Json> told(TrainState state, Timetable timetable) {
    Section zone = state.restriction;
    if (state.action == Action.LOW_ADHESION && zone != null) {
      Json told =
          new Json()
              .put("action", state.action.label())
              .put("source", Picture.PLANT)
              .put("from_m", zone.fromM())
              .put("to_m", zone.toM());
      return Optional.of(Double.isFinite(zone.value()) ? told.put("adhesion", zone.value()) : told);
    }
    Retiming change = state.retimed();
    if (change == null && state.action != Action.LOAD) {
      return Optional.empty();
    }
    Json json = new Json().put("action", state.action.label()).put("source", Picture.PLANT);
    if (change == null) {
      return Optional.of(json.put("mass_t", state.massKg / Units.TONNE));
    }
    json.put("position_m", change.positionM());
    if (!Double.isNaN(change.arrivalS())) {
      json.put("arrival", timetable.text(change.arrivalS()));
    }
    return Optional.of(
        Double.isNaN(change.departureS())
            ? json
            : json.put("departure", timetable.text(change.departureS())));
  }

  /** Puts it into one cycle's snapshot. */
  public void tell(TrainState state) {
    state.action = action;
    state.setSpeedMps = action == Action.SET_SPEED ? value : 0;
    state.massKg = action == Action.LOAD ? value : 0;
    state.retiming = retiming;
    state.restriction = zone;
  }
}
