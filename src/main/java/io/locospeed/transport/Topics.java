package io.locospeed.transport;

import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;

/** The topics of one unit, in version 1 of the protocol. */
public record Topics(String unit) {
  public Topics {
    if (!unit.matches("[^/+#\\p{Cc}]{1,64}")) {
      throw Source.file("--unit")
          .whole()
          .error(
              Place.quote(unit) + " cannot be part of a topic",
              "Use up to 64 characters, without / + or #.");
    }
  }

  public String named(String leaf) {
    return "locospeed/v1/" + unit + "/" + leaf;
  }

  public String state() {
    return named("state");
  }

  public String demand() {
    return named("demand");
  }

  public String command() {
    return named("command");
  }

  public String status() {
    return named("status");
  }

  public String lineside() {
    return named("lineside");
  }

  public String advice() {
    return named("advice");
  }

  /** Between controllers, so that only one drives a unit. */
  public String presence() {
    return named("presence");
  }
}
