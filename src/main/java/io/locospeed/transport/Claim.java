package io.locospeed.transport;

import io.locospeed.files.out.Json;
import java.util.UUID;

/**
 * Keeps a unit to one controller. Each says who it is when it connects, and one with the better
 * claim answers. A retained status could not do this, since it outlives a controller that was
 * killed.
 */
final class Claim {
  private final String topic;
  private final String id = UUID.randomUUID().toString();
  private volatile boolean established;
  private volatile boolean driving;
  private volatile boolean lost;

  Claim(Topics topics) {
    topic = topics.presence();
  }

  void announce(LinkWatch link) {
    Json json = new Json().put("id", id).put("established", established).put("driving", driving);
    link.send(Message.of(topic, json.oneLine(), 0, false));
  }

  boolean isOwn(Message message) throws Rejected {
    return Payload.of(message).text("id").equals(id);
  }

  /**
   * An established controller beats a new one, and one that drives beats one that does not. Between
   * equals, the lower id wins. Release 0.1.0 does not say whether it drives.
   */
  void hear(Message message, LinkWatch link) throws Rejected {
    Payload payload = Payload.of(message);
    String other = payload.text("id");
    if (message.retained() || other.isEmpty() || other.equals(id) || lost) {
      return;
    }
    boolean theirs = payload.flag("established");
    boolean theyDrive = payload.has("driving") ? payload.flag("driving") : driving;
    if (theirs != established
        ? theirs
        : theyDrive != driving ? theyDrive : other.compareTo(id) < 0) {
      lost = true;
    } else {
      announce(link);
    }
  }

  /** Leaves the unit to a controller that cannot be asked for its claim. */
  void giveUp() {
    lost = true;
  }

  void establish() {
    established = true;
  }

  void drive(boolean on) {
    driving = on;
  }

  boolean established() {
    return established && !lost;
  }

  boolean lost() {
    return lost;
  }
}
