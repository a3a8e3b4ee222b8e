package io.locospeed.transport;

import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Units;
import io.locospeed.transport.SignalMap.In;
import io.locospeed.transport.SignalMap.Out;
import io.locospeed.transport.SignalMap.Wire;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a signal map. */
public final class SignalMapFile {
  private static final String FORMAT = "locospeed-signal-map";
  private static final int VERSION = 1;

  private static final Map<String, Double> FORCE =
      Map.of("N", 1.0, "daN", Units.DAN, "kN", Units.KN);
  private static final Quantity ANY = Quantity.of("", 1, -1e15, 1e15);
  private static final Quantity AGE = Quantity.of("s", 1, 0.01, 3600);

  /** A position or a force from another topic is good for this long, unless the map says. */
  private static final double USUAL_MAX_AGE_S = 1;

  private SignalMapFile() {}

  public static SignalMap read(
      Source source, Topics topics, boolean hasRoute, boolean gnss, Inputs inputs) {
    Node root = Documents.read(source, inputs);
    Documents.checkFormat(root, FORMAT, VERSION);
    root.only("format", "format_version", "name", "inputs", "outputs");
    Node ins = root.get("inputs").only(names(In.values()));
    Node outs = root.get("outputs").only(names(Out.values()));
    ins.get("speed");
    if (ins.has("latitude") || ins.has("longitude")) {
      if (!ins.get("latitude")
          .get("topic")
          .text()
          .equals(ins.get("longitude").get("topic").text())) {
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
          .ifPresent(n -> in.put(signal, wire(n, units(signal), ageS, "max_age_s", topics)));
    }
    Map<Out, Wire> out = new EnumMap<>(Out.class);
    for (Out signal : Out.values()) {
      Optional<Node> node = outs.find(name(signal));
      if (node.isPresent()) {
        Wire wire = wire(node.get(), units(signal), 0, "whole", topics);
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
      case POSITION -> Map.of("m", 1.0, "km", Units.KM);
      case LATITUDE, LONGITUDE -> Map.of("deg", 1.0);
      case GNSS_ACCURACY -> Map.of("m", 1.0);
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

  private static Wire wire(
      Node node, Map<String, Double> units, double usualAgeS, String ownKey, Topics topics) {
    double toSi = 1;
    if (units.isEmpty()) {
      node.only("topic", "path", "sign", ownKey);
    } else {
      node.only("topic", "path", "unit", "scale", "sign", "offset", ownKey);
      toSi =
          node.get("unit")
              .choice(List.copyOf(new TreeMap<>(units).entrySet()), Map.Entry::getKey)
              .getValue();
    }
    String topic = node.get("topic").text().replace("{unit}", topics.unit());
    if (!topic.matches("[^+#\\p{Cc}]{1,1000}")) {
      throw node.get("topic").error("this is not one topic", "Write it out, without + or #.");
    }
    double scale = node.number("scale", ANY, 1);
    if (scale == 0) {
      throw node.get("scale").error("the scale is zero", "Give the size of one step, such as 0.1.");
    }
    boolean negated =
        node.find("sign").map(n -> n.choice("1", "+1", "-1").equals("-1")).orElse(false);
    // JSONPath's $.a.b[0] is our a.b.0.
    String path =
        node.text("path", "").replaceAll("\\[(\\d+)\\]", ".$1").replaceFirst("^\\$?\\.?", "");
    if (ownKey.equals("whole") && path.matches("(.*\\.)?\\d+(\\..*)?")) {
      throw node.get("path").error("an output cannot go into an array", "Use names alone.");
    }
    return new Wire(
        topic,
        path,
        (negated ? -scale : scale) * toSi,
        node.number("offset", ANY, 0) * toSi,
        node.number("max_age_s", AGE, usualAgeS),
        node.find("whole").map(Node::bool).orElse(false));
  }

  private static String name(Enum<?> signal) {
    return signal.name().toLowerCase(Locale.ROOT);
  }

  private static String[] names(Enum<?>[] signals) {
    return Stream.of(signals).map(SignalMapFile::name).toArray(String[]::new);
  }
}
