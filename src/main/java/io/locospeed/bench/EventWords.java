package io.locospeed.bench;

import io.locospeed.files.text.Node;
import io.locospeed.physics.Numbers;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * An event as a report tells it.
 *
 * @param fault whether it injects a fault, rather than mending one or working the train
 */
public record EventWords(String text, boolean fault) {

  /** The value has been checked already. */
  static EventWords of(String key, Node value) {
    return switch (key) {
      case "delay_ms" -> amount("network delay", value, " ms");
      case "loss_percent" -> amount("message loss", value, "%");
      case "speed_offset_kmh" -> amount("speed reading off by", value, " km/h");
      case "position_offset_m" -> amount("position reading off by", value, " m");
      case "link", "broker" ->
          either(value.choice("down", "up").equals("down"), key + " down", key + " up");
      case "pause_controller" -> either(value.bool(), "controller paused", "controller resumed");
      case "pause_plant" -> either(value.bool(), "plant paused", "plant resumed");
      case "frozen_speed" -> either(value.bool(), "speed reading frozen", "speed reading live");
      case "traction_available" -> either(!value.bool(), "traction lost", "traction available");
      case "restart_tcms" -> either(value.bool(), "TCMS restart", "no TCMS restart");
      case "failure" -> new EventWords(failure(value), true);
      case "publish" -> new EventWords("stray " + value.get("topic").text() + " message", true);
      case "driver_override" ->
          new EventWords(value.bool() ? "driver overrides" : "driver's override ends", false);
      case "driver_force_kn" ->
          new EventWords("driver applies " + Numbers.plain(value.number()) + " kN", false);
      case "set_speed_kmh" ->
          new EventWords("set speed " + Numbers.plain(value.number()) + " km/h", false);
      case "lineside" -> new EventWords("lineside message", false);
      default -> new EventWords(value.text() + " " + key, false);
    };
  }

  private static String failure(Node node) {
    return node.fields().entrySet().stream()
        .map(
            field ->
                (Set.of("input", "part", "kind").contains(field.getKey())
                        ? ""
                        : field.getKey() + " ")
                    + field.getValue().text())
        .collect(Collectors.joining(", "));
  }

  private static EventWords amount(String what, Node value, String unit) {
    return new EventWords(what + " " + Numbers.plain(value.number()) + unit, value.number() != 0);
  }

  private static EventWords either(boolean fault, String broken, String mended) {
    return new EventWords(fault ? broken : mended, fault);
  }
}
