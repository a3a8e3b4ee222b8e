package io.locospeed.transport;

import io.locospeed.files.out.Json;
import io.locospeed.train.Demand;
import io.locospeed.train.Intervention;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;

/** The TCMS's side of our own protocol: it writes states and reads demands. */
public final class TcmsMessages {
  /** A demand as it arrived. */
  public record Received(long seq, long ackSeq, double validS, Demand demand) {}

  private TcmsMessages() {}

  public static Message state(Topics topics, TrainState state) {
    Json json = new Json().put("seq", state.seq);
    putKnown(json, "t_s", state.timeS);
    putKnown(json, "speed_mps", state.speedMps);
    putKnown(json, "position_m", state.positionM);
    putKnown(json, "latitude", state.latitudeDeg);
    putKnown(json, "longitude", state.longitudeDeg);
    putKnown(json, "gnss_accuracy_m", state.gnssAccuracyM);
    putKnown(json, "force_n", state.forceN);
    json.put("slip", state.slip)
        .put("traction_available", state.tractionAvailable)
        .put("driver_override", state.driverOverride);
    return Message.of(topics.state(), json.oneLine(), 0, false);
  }

  private static void putKnown(Json json, String key, double value) {
    if (!Double.isNaN(value)) {
      json.put(key, value);
    }
  }

  public static Received demand(Message message) throws Rejected {
    if (message.retained()) {
      throw new Rejected(Rejected.Cause.RETAINED, "it is retained, and so of unknown age");
    }
    Payload payload = Payload.of(message);
    Demand demand = new Demand();
    demand.status = status(payload.text("mode"), payload.text("reason"));
    demand.forceN = payload.number("force_n");
    demand.directBrakeN = optional(payload, "direct_brake_n");
    demand.trainBrake = optional(payload, "train_brake");
    demand.trainBrakeRequest = optional(payload, "train_brake_request");
    demand.sand = payload.has("sand") && payload.flag("sand");
    demand.referenceMps = optional(payload, "reference_mps");
    for (Intervention one : Intervention.values()) {
      if (one.label().equals(payload.text("intervention"))) {
        demand.intervention = one;
      }
    }
    return new Received(
        payload.count("seq"), payload.count("ack_seq"), payload.number("valid_ms") / 1000, demand);
  }

  private static double optional(Payload payload, String field) throws Rejected {
    return payload.has(field) ? payload.number(field) : 0;
  }

  /** Another controller may give no reason, or one of its own. */
  private static Status status(String mode, String reason) throws Rejected {
    for (Status status : Status.values()) {
      if (status.label().equals(reason) && status.mode().label().equals(mode)) {
        return status;
      }
    }
    return switch (mode) {
      case "standby" -> Status.READY;
      case "advisory" -> Status.ADVISING;
      case "auto" -> Status.ENGAGED;
      case "fault" -> Status.UNSPECIFIED;
      default -> throw Rejected.malformed("the mode is unknown");
    };
  }
}
