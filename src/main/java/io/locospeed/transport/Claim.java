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
  private volatile boolean lost;

  Claim(Topics topics) {
    topic = topics.presence();
  }

  void announce(LinkWatch link) {
    Json json = new Json().put("id", id).put("established", established);
    link.send(Message.of(topic, json.oneLine(), 0, false));
  }

  boolean isOwn(Message message) throws Rejected {
    return Payload.of(message).text("id").equals(id);
  }

  /** An established controller beats a new one. Between equals, the lower id wins. */
  void hear(Message message, LinkWatch link) throws Rejected {
    Payload payload = Payload.of(message);
    String other = payload.text("id");
    if (message.retained() || other.isEmpty() || other.equals(id) || lost) {
      return;
    }
    boolean theirs = payload.flag("established");
    if (theirs == established ? other.compareTo(id) < 0 : theirs) {
      lost = true;
    } else {
      announce(link);
    }
  }

  void establish() {
    established = true;
  }

  boolean established() {
    return established && !lost;
  }

  boolean lost() {
    return lost;
  }
}
