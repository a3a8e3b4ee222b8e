package io.locospeed.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * One MQTT message. On arrival, {@code retained} means that it was kept from before we subscribed.
 */
@SuppressWarnings("ArrayRecordComponent") // Payloads are never compared or changed.
public record Message(String topic, byte[] payload, int qos, boolean retained) {
  public static Message of(String topic, String text, int qos, boolean retained) {
    return new Message(topic, text.getBytes(UTF_8), qos, retained);
  }

  public String text() {
    return new String(payload, UTF_8);
  }
}
