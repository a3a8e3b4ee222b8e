package io.locospeed.transport;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A broker in memory, for one thread, that delivers at once. Topics must match exactly. */
public final class MemoryNetwork implements Network {
  private final List<Client> clients = new ArrayList<>();
  private final Map<String, Message> retained = new HashMap<>();
  private final Deque<Message> pending = new ArrayDeque<>();
  private boolean delivering;

  @Override
  public Link connect(
      String role, Map<String, Integer> topics, @Nullable Message will, Receiver receiver) {
    Client client = new Client(topics.keySet(), will, receiver);
    clients.add(client);
    client.cut(false);
    return client;
  }

  /** A message sent from inside a delivery waits its turn, so that order is kept. */
  private void publish(Message message) {
    if (message.retained()) {
      retained.compute(
          message.topic(), (topic, old) -> message.payload().length == 0 ? null : message);
    }
    pending.add(new Message(message.topic(), message.payload(), message.qos(), false));
    if (delivering) {
      return;
    }
    delivering = true;
    try {
      for (Message next = pending.poll(); next != null; next = pending.poll()) {
        for (Client client : clients) {
          if (client.up && client.topics.contains(next.topic())) {
            client.receiver.onMessage(next);
          }
        }
      }
    } finally {
      delivering = false;
    }
  }

  private final class Client implements Link {
    private final Set<String> topics;
    private final @Nullable Message will;
    private final Receiver receiver;
    private boolean up;

    Client(Set<String> topics, @Nullable Message will, Receiver receiver) {
      this.topics = topics;
      this.will = will;
      this.receiver = receiver;
    }

    @Override
    public boolean send(Message message) {
      if (up) {
        publish(message);
      }
      return up;
    }

    @Override
    public boolean awaitSent(double seconds) {
      return true;
    }

    @Override
    public void reconnect() {
      if (up) {
        up = false;
        receiver.onDown();
        cut(false);
      }
    }

    @Override
    public void cut(boolean down) {
      if (up != down) {
        return;
      }
      up = !down;
      if (down) {
        receiver.onDown();
        Optional.ofNullable(will).ifPresent(MemoryNetwork.this::publish);
      } else {
        topics.stream()
            .map(retained::get)
            .filter(Objects::nonNull)
            .toList()
            .forEach(receiver::onMessage);
        receiver.onUp(this);
      }
    }

    @Override
    public void close() {
      up = false;
    }
  }
}
