package io.locospeed.transport;

import io.locospeed.files.out.Json;
import io.locospeed.train.Demand;
import io.locospeed.transport.SignalMap.Out;
import io.locospeed.transport.SignalMap.Wire;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the messages that carry a demand: one for each topic of the map's outputs. */
final class DemandEncoder {
  /** A TCMS drops a demand this long after the state that it answers. */
  static final int VALID_MS = 500;

  private final SignalMap map;
  private final double validMs;

  /** A slow loop's demands must last until its next one. */
  DemandEncoder(SignalMap map, double rateHz) {
    this.map = map;
    validMs = Math.max(VALID_MS, 2500 / rateHz);
  }

  List<Message> encode(long seq, long ackSeq, Demand demand) {
    List<Message> messages = new ArrayList<>(1);
    Map<String, Json> objects = new LinkedHashMap<>();
    map.outputs()
        .forEach(
            (signal, wire) -> {
              Object value = value(signal, wire, seq, ackSeq, demand);
              if (wire.path().isEmpty()) {
                messages.add(Message.of(wire.topic(), value.toString(), 0, false));
                return;
              }
              Json object = objects.computeIfAbsent(wire.topic(), topic -> new Json());
              String[] steps = wire.path().split("\\.", -1);
              for (int i = 0; i < steps.length - 1; i++) {
                object = object.object(steps[i]);
              }
              object.put(steps[steps.length - 1], value);
            });
    objects.forEach((topic, object) -> messages.add(Message.of(topic, object.oneLine(), 0, false)));
    return messages;
  }

  private Object value(Out signal, Wire wire, long seq, long ackSeq, Demand demand) {
    return switch (signal) {
      case SEQ -> seq;
      case ACK_SEQ -> ackSeq;
      case MODE -> demand.mode().label();
      case REASON -> demand.status.label();
      case INTERVENTION -> demand.intervention.label();
      case FORCE -> number(demand.forceN, wire);
      case TRACTION -> number(Math.max(0, demand.forceN), wire);
      case DYNAMIC_BRAKE -> number(Math.max(0, -demand.forceN), wire);
      case DIRECT_BRAKE -> number(demand.directBrakeN, wire);
      case TRAIN_BRAKE -> number(demand.trainBrake, wire);
      case TRAIN_BRAKE_REQUEST -> number(demand.trainBrakeRequest, wire);
      case REFERENCE -> number(demand.referenceMps, wire);
      case VALID -> number(validMs, wire);
      case SAND -> flag(demand.sand, wire);
      case ENGAGED -> flag(demand.mode().drives(), wire);
    };
  }

  private static Object number(double ours, Wire wire) {
    double theirs = (ours - wire.offset()) / wire.scale() + 0.0;
    if (wire.whole()) {
      return Math.round(theirs);
    }
    return theirs;
  }

  private static Object flag(boolean ours, Wire wire) {
    boolean theirs = ours == (wire.scale() > 0);
    if (wire.whole()) {
      return theirs ? 1 : 0;
    }
    return theirs;
  }
}
