package io.locospeed.transport;

import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Train;
import io.locospeed.transport.SignalMap.In;
import io.locospeed.transport.SignalMap.Out;
import io.locospeed.transport.SignalMap.Wire;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Reads a signal map. */
public final class SignalMapFile {
  private static final String PERCENT = "%";
  private static final Map<String, Double> FORCE =
      Map.of(
          "N",
          1.0,
          "daN",
          Units.DAN,
          "kN",
          Units.KN,
          "lbf",
          Units.LBF,
          "klbf",
          Units.KLBF,
          "kip",
          Units.KLBF,
          PERCENT,
          Units.PERCENT);
  private static final Quantity ANY = Quantity.of("", 1, -1e15, 1e15);

  /** A position or a force from another topic is good for this long, unless the map says. */
  private static final double USUAL_MAX_AGE_S = 1;

  private static final Keys WIRE = new Keys();
  private static final Key<String> TOPIC =
      WIRE.required("topic", Keys.TEXT, "Its topic, in which {unit} stands for --unit.");
  private static final Key<String> PATH =
      WIRE.optional(
          "path",
          Keys.TEXT,
          "",
          "Such as drive.axles[0].speed. Without it, the payload is the bare value.");
  private static final Key<String> SIGN =
      WIRE.optional(
          "sign", Shape.choice("1", "+1", "-1"), "1", "With -1 a value or a flag is inverted.");

  private static final Keys SCALED = new Keys();
  private static final Key<Double> SCALE =
      SCALED.optional("scale", ANY, 1, "The size of one step, in its unit.");
  private static final Key<Double> OFFSET =
      SCALED.optional("offset", ANY, 0, "What is added, in its unit.");

  private static final Key<Double> MAX_AGE =
      new Key<>(
          "max_age_s",
          Shape.of(Quantity.of("s", 1, 0.01, 3600)),
          false,
          null,
          "How long a value from another topic stays good.");
  private static final Key<Boolean> WHOLE =
      new Key<>("whole", Keys.FLAG, false, false, "Whether it is sent as a whole number.");

  private static final Keys INS = new Keys();
  private static final Keys OUTS = new Keys();

  static {
    for (In signal : In.values()) {
      INS.add(
          new Key<>(
              name(signal),
              keys(units(signal), MAX_AGE),
              signal == In.SPEED,
              null,
              "A signal of the state."));
    }
    for (Out signal : Out.values()) {
      OUTS.optional(name(signal), keys(units(signal), WHOLE), "A signal of the demand.");
    }
  }

  public static final Keys KEYS = Keys.file("locospeed-signal-map", 1).with(new Keys(Keys.NAME));
  private static final Key<Node> INPUTS = KEYS.required("inputs", INS, "What the train tells.");
  private static final Key<Node> OUTPUTS =
      KEYS.required("outputs", OUTS, "What the controller demands.");

  private SignalMapFile() {}

  private static Keys keys(Map<String, Double> units, Key<?> own) {
    Keys keys = new Keys(own).with(WIRE);
    return units.isEmpty() ? keys : keys.with(new Keys(unit(units))).with(SCALED);
  }

  private static Key<String> unit(Map<String, Double> units) {
    return new Key<>(
        "unit",
        Shape.choice(new TreeSet<>(units.keySet()).toArray(String[]::new)),
        true,
        null,
        "Its unit on the wire.");
  }

  /** The train is the one whose highest forces a percentage is of. */
  public static SignalMap read(
      Source source, Topics topics, Train train, boolean hasRoute, boolean gnss, Inputs inputs) {
    Node root = KEYS.checked(Documents.read(source, inputs));
    Node ins = INPUTS.of(root);
    Node outs = OUTPUTS.of(root);
    ins.get("speed");
    if (ins.has("latitude") || ins.has("longitude")) {
      if (!TOPIC.of(ins.get("latitude")).equals(TOPIC.of(ins.get("longitude")))) {
        throw ins.get("longitude")
            .error("the latitude is in another message", "Give both the same topic.");
      }
    }
    if (hasRoute && !(gnss && ins.has("latitude"))) {
      ins.get("position");
    }
    if (!outs.has("force") && !outs.has("traction")) {
      throw outs.error("no output carries the traction", "Add 'force' or 'traction'.");
    }

    Map<In, Wire> in = new EnumMap<>(In.class);
    for (In signal : In.values()) {
      double ageS = signal.isFlag() ? Double.POSITIVE_INFINITY : USUAL_MAX_AGE_S;
      ins.find(name(signal))
          .ifPresent(
              n ->
                  in.put(
                      signal,
                      wire(
                          n,
                          units(signal),
                          signal == In.FORCE ? train.drive().maxTractionN(0) : 1,
                          ageS,
                          topics)));
    }
    Map<Out, Wire> out = new EnumMap<>(Out.class);
    for (Out signal : Out.values()) {
      Optional<Node> node = outs.find(name(signal));
      if (node.isPresent()) {
        Wire wire = wire(node.get(), units(signal), full(signal, train), 0, topics);
        if (wire.path().matches("(.*\\.)?\\d+(\\..*)?")) {
          throw PATH.get(node.get()).error("an output cannot go into an array", "Use names alone.");
        }
        if (out.values().stream().anyMatch(other -> clash(wire, other))
            || in.values().stream().anyMatch(other -> other.topic().equals(wire.topic()))) {
          throw node.get()
              .error("another signal uses this place", "Give it its own topic or path.");
        }
        out.put(signal, wire);
      } else if (signal == Out.DIRECT_BRAKE || signal == Out.TRAIN_BRAKE) {
        inputs.notice(
            outs.place(), "there is no " + name(signal) + ", so describe the train without one.");
      }
    }
    SignalMap map = new SignalMap(in, out, false);
    for (In signal : List.of(In.SEQ, In.TIME)) {
      Wire wire = in.get(signal);
      if (wire != null && !wire.topic().equals(map.speedTopic())) {
        throw ins.get(name(signal))
            .error(name(signal) + " is not in the speed's message", "Move it there, or remove it.");
      }
    }
    return map;
  }

  private static boolean clash(Wire one, Wire other) {
    String a = one.path().isEmpty() ? "" : one.path() + ".";
    String b = other.path().isEmpty() ? "" : other.path() + ".";
    return one.topic().equals(other.topic()) && (a.startsWith(b) || b.startsWith(a));
  }

  private static Map<String, Double> units(In signal) {
    return switch (signal) {
      case SPEED -> Units.SPEEDS;
      case FORCE -> FORCE;
      case POSITION, GNSS_ACCURACY -> Units.LENGTHS;
      case LATITUDE, LONGITUDE -> Map.of("deg", 1.0);

      case TIME -> Map.of("s", 1.0, "ms", 1e-3, "us", 1e-6);
      default -> Map.of();
    };
  }

  private static Map<String, Double> units(Out signal) {
    return switch (signal) {
      case FORCE, TRACTION, DYNAMIC_BRAKE, DIRECT_BRAKE -> FORCE;
      case REFERENCE -> Units.SPEEDS;
      case TRAIN_BRAKE, TRAIN_BRAKE_REQUEST -> Map.of("fraction", 1.0, "%", Units.PERCENT);
      case VALID -> Map.of("ms", 1.0, "s", 1000.0);
      default -> Map.of();
    };
  }

  /** What 100% stands for. */
  private static double full(Out signal, Train train) {
    return switch (signal) {
      case FORCE, TRACTION -> train.drive().maxTractionN(0);
      case DYNAMIC_BRAKE -> train.drive().unfadedBrakeN(0);
      case DIRECT_BRAKE -> train.directBrake().maxN();
      default -> 1;
    };
  }

  private static Wire wire(
      Node node, Map<String, Double> units, double full, double usualAgeS, Topics topics) {
    String unit = units.isEmpty() ? "" : unit(units).of(node);
    double toSi = units.getOrDefault(unit, 1.0) * (unit.equals(PERCENT) ? full : 1);
    if (toSi == 0) {
      throw node.error(
          "this is a percentage of a brake that the train does not have",
          "Describe that brake, or leave the signal out.");
    }
    String topic = TOPIC.of(node).replace("{unit}", topics.unit());
    if (!topic.matches("[^+#\\p{Cc}]{1,1000}")) {
      throw TOPIC.get(node).error("this is not one topic", "Write it out, without + or #.");
    }
    double scale = SCALE.of(node);
    if (scale == 0) {
      throw SCALE.get(node).error("the scale is zero", "Give the size of one step, such as 0.1.");
    }
    boolean negated = SIGN.of(node).equals("-1");
    // JSONPath's $.a.b[0] is our a.b.0.
    String path = PATH.of(node).replaceAll("\\[(\\d+)\\]", ".$1").replaceFirst("^\\$?\\.?", "");
    return new Wire(
        topic,
        path,
        (negated ? -scale : scale) * toSi,
        OFFSET.of(node) * toSi,
        MAX_AGE.or(node, usualAgeS),
        WHOLE.of(node));
  }

  private static String name(Enum<?> signal) {
    return signal.name().toLowerCase(Locale.ROOT);
  }
}
