package io.locospeed.bench;

import io.locospeed.files.FailureYaml;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.out.Json;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.plant.Failure;
import io.locospeed.route.Route;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads what a test case does at one time. One entry may do several things. */
final class Events {
  private static final Quantity SPEED = Quantity.of("km/h", 1, 0, 600);
  private static final Quantity POSITION = Quantity.of("m", 1, -1e8, 1e8);
  private static final Shape<String> UP_OR_DOWN = Shape.choice("down", "up");

  private static final Keys SIGNAL = new Keys();
  private static final Key<Double> SIGNAL_AT =
      SIGNAL.required("position_m", POSITION, "The signal's position.");
  private static final Key<String> ASPECT =
      SIGNAL.required("aspect", Shape.choice("green", "yellow", "red"), "What it shows.");

  private static final Keys RESTRICTION = new Keys();
  private static final Key<Double> FROM =
      RESTRICTION.required("from_m", POSITION, "Where it starts.");
  private static final Key<Double> TO = RESTRICTION.required("to_m", POSITION, "Where it ends.");
  private static final Key<Double> LIMIT =
      RESTRICTION.required("speed_kmh", SPEED.from(1), "Its limit.");

  private static final Keys PICTURE = new Keys();
  private static final Key<Node> SIGNALS =
      PICTURE.optional("signals", Shape.listOf(SIGNAL), "The present aspects.");
  private static final Key<Node> RESTRICTIONS =
      PICTURE.optional("restrictions", Shape.listOf(RESTRICTION), "The present restrictions.");

  private static final Keys MESSAGE = new Keys();
  private static final Key<String> TOPIC =
      MESSAGE.required(
          "topic", Shape.choice("state", "command", "lineside"), "The last part of its topic.");
  private static final Key<String> PAYLOAD = MESSAGE.required("payload", Keys.TEXT, "Its text.");
  private static final Key<Boolean> RETAIN =
      MESSAGE.optional("retain", Keys.FLAG, false, "Whether it is retained.");
  private static final Key<Long> PADDED =
      MESSAGE.optional(
          "pad_to_bytes", Shape.whole(0, 500_000), 0L, "The size that spaces bring it to.");

  static final Keys KEYS = new Keys();
  static final Key<Double> AT =
      KEYS.required("at_s", Quantity.of("s", 1, 0, 86_400), "When it happens.");

  /** Each key, in the order in which one entry applies them, and how its value is read. */
  private static final Map<String, Function<Node, Consumer<Rig>>> KINDS = new LinkedHashMap<>();

  private static final Set<String> ON_THE_PLANT =
      Set.of("driver_force_kn", "restart_tcms", "pause_plant", "broker");

  static {
    kind(
        "delay_ms",
        Shape.of(Quantity.of("ms", 1e-3, 0, 60_000)),
        "Delays the controller's messages.",
        (rig, s) -> rig.network().delay(s));
    kind(
        "loss_percent",
        Shape.of(Quantity.of("%", Units.PERCENT, 0, 100)),
        "Loses some of them.",
        (rig, share) -> rig.network().loss(share));
    kind(
        "link",
        UP_OR_DOWN,
        "Cuts or restores its connection.",
        (rig, way) -> rig.network().cut(way.equals("down")));
    kind(
        "broker",
        UP_OR_DOWN,
        "Stops or starts the broker.",
        (rig, way) -> rig.broker(way.equals("down")));
    kind("pause_controller", Keys.FLAG, "Holds the controller up.", Rig::pauseController);
    kind("pause_plant", Keys.FLAG, "Holds the plant up.", Rig::pausePlant);
    compound("lineside", PICTURE, "Publishes a lineside picture.", Events::lineside);
    kind(
        "frozen_speed",
        Keys.FLAG,
        "Freezes the speed reading.",
        (rig, on) -> rig.tamper().freeze(on));
    kind(
        "speed_offset_kmh",
        Shape.of(Quantity.of("km/h", Units.KMH, -2000, 2000)),
        "Adds to the speed reading.",
        (rig, mps) -> rig.tamper().offsetSpeed(mps));
    kind(
        "position_offset_m",
        Shape.of(Quantity.of("m", 1, -1e6, 1e6)),
        "Adds to the position reading.",
        (rig, m) -> rig.tamper().offsetPosition(m));
    compound("failure", FailureYaml.KEYS, "Makes an input false, or a part weak.", Events::failure);
    kind(
        "driver_override",
        Keys.FLAG,
        "Sets that flag in each state.",
        (rig, on) -> rig.tamper().override(on));
    kind(
        "traction_available",
        Keys.FLAG,
        "Sets that flag in each state.",
        (rig, on) -> rig.tamper().traction(on));
    kind(
        "driver_force_kn",
        Shape.of(Quantity.of("kN", Units.KN, -5000, 5000)),
        "Applies a driver's force.",
        (rig, n) -> rig.plant().driverForce(n));
    kind(
        "restart_tcms",
        Keys.FLAG,
        "Restarts the TCMS's count and clock.",
        (rig, on) -> {
          if (on) {
            rig.plant().restart();
          }
        });
    kind(
        "set_speed_kmh",
        Shape.of(SPEED),
        "Sends a set speed.",
        (rig, kmh) -> rig.command(new Json().put("action", "set_speed").put("speed_kmh", kmh)));
    kind(
        "command",
        Shape.choice("engage", "advise", "disengage"),
        "Sends a driver's command.",
        (rig, action) -> rig.command(new Json().put("action", action)));
    compound("publish", MESSAGE, "Publishes any text.", Events::publish);
  }

  private Events() {}

  private static <T> void kind(
      String name, Shape<T> shape, String meaning, BiConsumer<Rig, T> action) {
    compound(
        name,
        shape,
        meaning,
        node -> {
          T value = shape.read(node);
          return rig -> action.accept(rig, value);
        });
  }

  private static void compound(
      String name, Shape<?> shape, String meaning, Function<Node, Consumer<Rig>> reader) {
    KINDS.put(KEYS.optional(name, shape, meaning).name(), reader);
  }

  static List<Event> read(Node item, double atS, Route route) {
    List<Event> events =
        KINDS.entrySet().stream()
            .filter(kind -> item.fields().containsKey(kind.getKey()))
            .map(
                kind ->
                    new Event(
                        atS,
                        ON_THE_PLANT.contains(kind.getKey())
                            || (kind.getKey().equals("failure") && item.get("failure").has("part")),
                        kind.getValue().apply(item.get(kind.getKey())),
                        EventWords.of(kind.getKey(), item.get(kind.getKey()))))
            .toList();
    for (Node signal : SIGNALS.items(item.section("lineside"))) {
      if (!route.hasSignalAt(SIGNAL_AT.of(signal))) {
        throw signal.error(
            "the route has no signal at " + Numbers.plain(SIGNAL_AT.of(signal)) + " m",
            "Give the position of one of its signals.");
      }
    }
    if (events.isEmpty()) {
      throw item.error(
          "nothing happens in this event", "Add something, such as 'command: engage'.");
    }
    return events;
  }

  private static Consumer<Rig> failure(Node node) {
    Failure failure = FailureYaml.now(node);
    return rig -> rig.fail(failure);
  }

  private static Consumer<Rig> lineside(Node node) {
    List<Json> signals =
        SIGNALS.items(node).stream()
            .map(
                item ->
                    new Json()
                        .put("position_m", SIGNAL_AT.of(item).doubleValue())
                        .put("aspect", ASPECT.of(item)))
            .toList();
    List<Json> restrictions =
        RESTRICTIONS.items(node).stream()
            .map(
                item ->
                    new Json()
                        .put("from_m", FROM.of(item).doubleValue())
                        .put("to_m", TO.of(item).doubleValue())
                        .put("speed_kmh", LIMIT.of(item).doubleValue()))
            .toList();
    return rig ->
        rig.lineside(new Json().put("signals", signals).put("restrictions", restrictions));
  }

  private static Consumer<Rig> publish(Node node) {
    String leaf = TOPIC.of(node);
    String text = PAYLOAD.of(node);
    String payload = text + " ".repeat(Math.max(0, PADDED.of(node).intValue() - text.length()));
    boolean retain = RETAIN.of(node);
    return rig -> rig.publish(leaf, payload, retain);
  }
}
