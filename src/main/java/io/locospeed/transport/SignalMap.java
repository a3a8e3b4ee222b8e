package io.locospeed.transport;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * Where each signal of the state and the demand is to be found: in our own protocol, or on a
 * gateway with its own topics, names and units.
 *
 * @param standard whether this is our own protocol, which is strict about types
 */
public record SignalMap(Map<In, Wire> inputs, Map<Out, Wire> outputs, boolean standard) {

  /** What the TCMS tells. */
  public enum In {
    SEQ("seq"),
    TIME("t_s"),
    SPEED("speed_mps"),
    POSITION("position_m"),
    LATITUDE("latitude"),
    LONGITUDE("longitude"),
    GNSS_ACCURACY("gnss_accuracy_m"),
    FORCE("force_n"),
    SLIP("slip"),
    TRACTION_AVAILABLE("traction_available"),
    DRIVER_OVERRIDE("driver_override");

    private final String field;

    In(String field) {
      this.field = field;
    }

    /** Whether it belongs to a fix, which counts only under GNSS positioning. */
    boolean isFix() {
      return this == LATITUDE || this == LONGITUDE || this == GNSS_ACCURACY;
    }

    boolean isFlag() {
      return this == SLIP || this == TRACTION_AVAILABLE || this == DRIVER_OVERRIDE;
    }
  }

  /** What the controller demands. Those with no field of their own are for gateways alone. */
  public enum Out {
    SEQ("seq"),
    ACK_SEQ("ack_seq"),
    MODE("mode"),
    FORCE("force_n"),
    DIRECT_BRAKE("direct_brake_n"),
    TRAIN_BRAKE("train_brake"),
    TRAIN_BRAKE_REQUEST("train_brake_request"),
    SAND("sand"),
    VALID("valid_ms"),
    REASON("reason"),
    REFERENCE("reference_mps"),
    INTERVENTION("intervention"),
    TRACTION(""),
    DYNAMIC_BRAKE(""),
    ENGAGED("");

    private final String field;

    Out(String field) {
      this.field = field;
    }
  }

  /**
   * One signal on the wire: ours = theirs × scale + offset. For a flag, a scale below zero inverts
   * it.
   *
   * @param path empty for a bare value
   * @param maxAgeS how long a value from another topic than the speed's stays good
   * @param whole whether a value is sent as a whole number
   */
  public record Wire(
      String topic, String path, double scale, double offset, double maxAgeS, boolean whole) {}

  public SignalMap {
    inputs = Collections.unmodifiableMap(new EnumMap<>(inputs));
    outputs = Collections.unmodifiableMap(new EnumMap<>(outputs));
  }

  public static SignalMap standard(Topics topics) {
    Map<In, Wire> inputs = new EnumMap<>(In.class);
    Map<Out, Wire> outputs = new EnumMap<>(Out.class);
    for (In in : In.values()) {
      inputs.put(in, new Wire(topics.state(), in.field, 1, 0, 0, false));
    }
    for (Out out : Out.values()) {
      if (!out.field.isEmpty()) {
        outputs.put(out, new Wire(topics.demand(), out.field, 1, 0, 0, out == Out.VALID));
      }
    }
    return new SignalMap(inputs, outputs, true);
  }

  /** A message on this topic makes a state. */
  String speedTopic() {
    Wire speed = inputs.get(In.SPEED);
    return speed == null ? "" : speed.topic();
  }

  /** For a controller whose states come from elsewhere. */
  public SignalMap withoutInputs() {
    return new SignalMap(new EnumMap<>(In.class), outputs, standard);
  }
}
