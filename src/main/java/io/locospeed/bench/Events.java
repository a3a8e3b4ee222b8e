package io.locospeed.bench;

import io.locospeed.files.FailureYaml;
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
import java.util.stream.Stream;

/** Reads what a test case does at one time. One entry may do several things. */
final class Events {
  private static final Quantity SPEED = Quantity.of("km/h", 1, 0, 600);
  private static final Quantity SPEED_OFFSET = Quantity.of("km/h", Units.KMH, -2000, 2000);
  private static final Quantity POSITION = Quantity.of("m", 1, -1e8, 1e8);
  private static final Quantity DELAY = Quantity.of("ms", 1e-3, 0, 60_000);
  private static final Quantity LOSS = Quantity.of("%", Units.PERCENT, 0, 100);

  /** Each key, in the order in which one entry applies them, and how its value is read. */
  private static final Map<String, Function<Node, Consumer<Rig>>> KINDS = new LinkedHashMap<>();

  private static final Set<String> ON_THE_PLANT =
      Set.of("driver_force_kn", "restart_tcms", "pause_plant", "broker");

  static {
    number("delay_ms", DELAY, (rig, s) -> rig.network().delay(s));
    number("loss_percent", LOSS, (rig, share) -> rig.network().loss(share));
    upOrDown("link", (rig, down) -> rig.network().cut(down));
    upOrDown("broker", Rig::broker);
    flag("pause_controller", Rig::pauseController);
    flag("pause_plant", Rig::pausePlant);
    KINDS.put("lineside", Events::lineside);
    flag("frozen_speed", (rig, on) -> rig.tamper().freeze(on));
    number("speed_offset_kmh", SPEED_OFFSET, (rig, mps) -> rig.tamper().offsetSpeed(mps));
    number(
        "position_offset_m",
        Quantity.of("m", 1, -1e6, 1e6),
        (rig, m) -> rig.tamper().offsetPosition(m));
    KINDS.put(
        "failure",
        node -> {
          Failure failure = FailureYaml.now(node);
          return rig -> rig.fail(failure);
        });
    flag("driver_override", (rig, on) -> rig.tamper().override(on));
    flag("traction_available", (rig, on) -> rig.tamper().traction(on));
    number(
        "driver_force_kn",
        Quantity.of("kN", Units.KN, -5000, 5000),
        (rig, n) -> rig.plant().driverForce(n));
    flag(
        "restart_tcms",
        (rig, on) -> {
          if (on) {
            rig.plant().restart();
          }
        });
    number(
        "set_speed_kmh",
        SPEED,
        (rig, kmh) -> rig.command(new Json().put("action", "set_speed").put("speed_kmh", kmh)));
    KINDS.put(
        "command",
        node -> {
          String action = node.choice("engage", "advise", "disengage");
          return rig -> rig.command(new Json().put("action", action));
        });
    KINDS.put("publish", Events::publish);
  }

  private Events() {}

  static List<Event> read(Node item, double atS, Route route) {
    item.only(Stream.concat(Stream.of("at_s"), KINDS.keySet().stream()).toArray(String[]::new));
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
    for (Node signal : item.section("lineside").section("signals").items()) {
      double atM = signal.number("position_m", POSITION);
      if (!route.hasSignalAt(atM)) {
        throw signal.error(
            "the route has no signal at " + Numbers.plain(atM) + " m",
            "Give the position of one of its signals.");
      }
    }
    if (events.isEmpty()) {
      throw item.error(
          "nothing happens in this event", "Add something, such as 'command: engage'.");
    }
    return events;
  }

  private static void number(String key, Quantity quantity, BiConsumer<Rig, Double> action) {
    KINDS.put(
        key,
        node -> {
          double value = node.number(quantity);
          return rig -> action.accept(rig, value);
        });
  }

  private static void flag(String key, BiConsumer<Rig, Boolean> action) {
    KINDS.put(
        key,
        node -> {
          boolean value = node.bool();
          return rig -> action.accept(rig, value);
        });
  }

  private static void upOrDown(String key, BiConsumer<Rig, Boolean> action) {
    KINDS.put(
        key,
        node -> {
          boolean down = node.choice("down", "up").equals("down");
          return rig -> action.accept(rig, down);
        });
  }

  private static Consumer<Rig> lineside(Node node) {
    node.only("signals", "restrictions");
    List<Json> signals =
        node.section("signals").items().stream()
            .map(
                item ->
                    new Json()
                        .put(
                            "position_m",
                            item.only("position_m", "aspect").number("position_m", POSITION))
                        .put("aspect", item.get("aspect").choice("green", "yellow", "red")))
            .toList();
    List<Json> restrictions =
        node.section("restrictions").items().stream()
            .map(
                item ->
                    new Json()
                        .put(
                            "from_m",
                            item.only("from_m", "to_m", "speed_kmh").number("from_m", POSITION))
                        .put("to_m", item.number("to_m", POSITION))
                        .put("speed_kmh", item.number("speed_kmh", SPEED.from(1))))
            .toList();
    return rig ->
        rig.lineside(new Json().put("signals", signals).put("restrictions", restrictions));
  }

  private static Consumer<Rig> publish(Node node) {
    node.only("topic", "payload", "retain", "pad_to_bytes");
    String leaf = node.get("topic").choice("state", "command", "lineside");
    String text = node.get("payload").text();
    int bytes = node.find("pad_to_bytes").map(n -> (int) n.whole(0, 500_000)).orElse(0);
    String payload = text + " ".repeat(Math.max(0, bytes - text.length()));
    boolean retain = node.find("retain").map(Node::bool).orElse(false);
    return rig -> rig.publish(leaf, payload, retain);
  }
}
