package io.locospeed.transport;

import io.locospeed.route.Direction;
import io.locospeed.train.TrainState;
import io.locospeed.transport.SignalMap.In;
import io.locospeed.transport.SignalMap.Wire;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes states out of messages. Each speed makes one, with the newest value of each signal that
 * comes on another topic. For one thread.
 */
public final class StateDecoder {
  private record Heard(double value, double atS) {}

  private final SignalMap map;
  private final Direction direction;
  private final boolean gnss;
  private final String speedTopic;
  private final Map<In, Heard> heard = new EnumMap<>(In.class);
  private @Nullable TrainState last;

  /** Under GNSS positioning a state may have no position, and may bring a fix. */
  public StateDecoder(SignalMap map, Direction direction, boolean gnss) {
    this.gnss = gnss;
    this.map = map;
    this.direction = direction;
    speedTopic = map.speedTopic();
  }

  /** The state that a message completes, or null for one that only updates a signal. */
  public @Nullable TrainState decode(Message message, double nowS) throws Rejected {
    boolean hasSpeed = message.topic().equals(speedTopic);
    Payload payload = Payload.of(message);
    Map<In, Heard> found = new EnumMap<>(In.class);
    for (Map.Entry<In, Wire> entry : map.inputs().entrySet()) {
      In signal = entry.getKey();
      Wire wire = entry.getValue();
      boolean optional =
          ofFix(signal) || (map.standard() && (signal.isFlag() || signal == In.FORCE));
      if (wire.topic().equals(message.topic())
          && (gnss || !signal.isFix())
          && (!optional || payload.has(wire.path()))) {
        // Only a flag that is sent when it changes may be of any age.
        if (message.retained() && (hasSpeed || wire.maxAgeS() < Double.POSITIVE_INFINITY)) {
          throw new Rejected(Rejected.Cause.RETAINED, "it is retained, and so of unknown age");
        }
        found.put(signal, new Heard(value(signal, wire, payload), nowS));
      }
    }
    if (!hasSpeed) {
      heard.putAll(found);
      return null;
    }
    for (Map.Entry<In, Wire> entry : map.inputs().entrySet()) {
      if (!entry.getValue().topic().equals(speedTopic)) {
        addHeard(entry.getKey(), entry.getValue(), nowS, found);
      }
    }
    if (found.containsKey(In.LATITUDE) != found.containsKey(In.LONGITUDE)
        || Math.abs(valueOr(found, In.LATITUDE, 0)) > 90
        || Math.abs(valueOr(found, In.LONGITUDE, 0)) > 360) {
      // The speed is still good, and dead reckoning bridges the fix.
      found.remove(In.LATITUDE);
    }
    heard.keySet().removeIf(In::isFix);
    TrainState state = assemble(found, nowS);
    if (map.standard()) {
      state.seq = payload.count("seq"); // A double cannot hold every count.
    }
    last = state;
    return state;
  }

  /** The count of a standard state, however unfit the rest of it is; otherwise below zero. */
  long seq(Message message) {
    try {
      return map.standard() && !message.retained() ? Payload.of(message).count("seq") : -1;
    } catch (Rejected e) {
      return -1;
    }
  }

  private boolean ofFix(In signal) {
    return signal.isFix() || (gnss && signal == In.POSITION);
  }

  private double value(In signal, Wire wire, Payload payload) throws Rejected {
    if (signal.isFlag()) {
      return payload.flag(wire.path()) == (wire.scale() > 0) ? 1 : 0;
    }
    if (map.standard()) {
      return payload.number(wire.path());
    }
    double value = payload.looseNumber(wire.path()) * wire.scale() + wire.offset();
    if (!Double.isFinite(value)) {
      throw Rejected.malformed("a value is out of all range");
    }
    return value;
  }

  private void addHeard(In signal, Wire wire, double nowS, Map<In, Heard> found) throws Rejected {
    Heard value = heard.get(signal);
    if (value != null && nowS - value.atS() <= wire.maxAgeS()) {
      found.put(signal, value);
    } else if (signal != In.FORCE && !ofFix(signal) && wire.maxAgeS() < Double.POSITIVE_INFINITY) {
      throw new Rejected(Rejected.Cause.INCOMPLETE, "nothing fresh has come on " + wire.topic());
    }
  }

  private TrainState assemble(Map<In, Heard> found, double nowS) {
    TrainState before = last;
    TrainState state = new TrainState();
    state.seq = (long) valueOr(found, In.SEQ, before == null ? 0 : (double) before.seq + 1);
    state.timeS = valueOr(found, In.TIME, nowS);
    state.speedMps = valueOr(found, In.SPEED, Double.NaN);
    state.forceN = valueOr(found, In.FORCE, Double.NaN);
    state.slip = valueOr(found, In.SLIP, 0) > 0;
    state.tractionAvailable = valueOr(found, In.TRACTION_AVAILABLE, 1) > 0;
    state.driverOverride = valueOr(found, In.DRIVER_OVERRIDE, 0) > 0;
    Heard position = found.get(In.POSITION);
    if (gnss) {
      state.positionM = valueOr(found, In.POSITION, Double.NaN);
      state.latitudeDeg = valueOr(found, In.LATITUDE, Double.NaN);
      state.longitudeDeg =
          Double.isNaN(state.latitudeDeg) ? Double.NaN : valueOr(found, In.LONGITUDE, Double.NaN);
      state.gnssAccuracyM = valueOr(found, In.GNSS_ACCURACY, Double.NaN);
    } else if (position != null) {
      // A position from a slower topic is moved on to the time of the speed.
      double ageS = nowS - position.atS();
      state.positionM =
          ageS == 0
              ? position.value()
              : position.value() + direction.positionM(state.speedMps * ageS);
    } else if (before != null) {
      state.positionM = before.positionM + state.speedMps * (state.timeS - before.timeS);
    }
    return state;
  }

  private static double valueOr(Map<In, Heard> found, In signal, double fallback) {
    Heard value = found.get(signal);
    return value == null ? fallback : value.value();
  }
}
