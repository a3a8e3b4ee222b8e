package io.locospeed.testing;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.transport.Link;
import io.locospeed.transport.Message;
import io.locospeed.transport.Network;
import io.locospeed.transport.Receiver;
import io.locospeed.transport.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An MQTT client that a test speaks through, and that keeps all that it hears. */
public final class Peer implements Receiver, AutoCloseable {
  private final Topics topics;
  private final Link link;
  private final List<Message> heard = new ArrayList<>();

  public Peer(Network network, String unit, String... leaves) {
    topics = new Topics(unit);
    Map<String, Integer> wanted = new HashMap<>();
    Stream.of(leaves).forEach(leaf -> wanted.put(topic(leaf), 0));
    link = network.connect("test", wanted, null, this);
  }

  /** A leaf of the unit's topics, or a whole topic if it has a slash. */
  private String topic(String leaf) {
    return leaf.contains("/") ? leaf : topics.named(leaf);
  }

  @Override
  public synchronized void onMessage(Message message) {
    heard.add(message);
  }

  public void send(String leaf, String payload) {
    send(leaf, payload, false);
  }

  /** Single quotes stand for double ones. */
  public void send(String leaf, String payload, boolean retain) {
    link.send(
        Message.of(
            topic(leaf),
            payload.replace('\'', '"'),
            retain || leaf.equals("command") ? 1 : 0,
            retain));
    link.awaitSent(2);
  }

  public void state(long seq, double timeS, double speedMps, double positionM) {
    send(
        "state",
        "{'seq': %s, 't_s': %s, 'speed_mps': %s, 'position_m': %s}"
            .formatted(seq, timeS, speedMps, positionM));
  }

  public synchronized List<JsonNode> all(String leaf) {
    return heard.stream()
        .filter(m -> m.topic().equals(topic(leaf)))
        .map(m -> new Cli(0, m.text(), "").json())
        .toList();
  }

  public synchronized JsonNode last(String leaf) {
    for (int i = heard.size() - 1; i >= 0; i--) {
      if (heard.get(i).topic().equals(topic(leaf))) {
        return new Cli(0, heard.get(i).text(), "").json();
      }
    }
    return com.fasterxml.jackson.databind.node.MissingNode.getInstance();
  }

  public void awaitMode(String mode) {
    awaitLast("status", status -> status.path("mode").asText().equals(mode));
  }

  public JsonNode awaitLast(String leaf, Predicate<JsonNode> wanted) {
    return await()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofSeconds(40))
        .until(() -> last(leaf), wanted);
  }

  @Override
  public void close() {
    link.close();
  }
}
