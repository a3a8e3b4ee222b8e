package io.locospeed.testing;

import io.locospeed.runtime.Clock;
import io.locospeed.transport.Link;
import io.locospeed.transport.Message;
import io.locospeed.transport.Network;
import io.locospeed.transport.Receiver;
import io.locospeed.transport.SendingThrough;
import java.util.Comparator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * One client's way to a network, on a clock that the test moves, with whatever faults the test
 * sets.
 */
public final class FaultyNetwork implements Network {
  private record Held(long dueNanos, long order, Message message) {}

  /** Publishes that vanish, as under an access list. */
  public Predicate<Message> denied = message -> false;

  /** Sees, and may change, each message as it is delivered. Null drops it. */
  public UnaryOperator<Message> delivering = message -> message;

  /** These two, and the jitter that reorders, are for QoS 0 alone. */
  public double lossShare;

  public double duplicateShare;
  public double jitterS;
  public double delayS;
  public int connects;
  public Link link;

  private final Network inner;
  private final Clock clock;
  private final Random random;
  private final Queue<Held> held =
      new PriorityQueue<>(Comparator.comparingLong(Held::dueNanos).thenComparingLong(Held::order));
  private Receiver client;
  private long order;
  private long orderedNanos = Long.MIN_VALUE;

  public FaultyNetwork(Network inner, Clock clock, long seed) {
    this.inner = inner;
    this.clock = clock;
    random = new Random(seed);
  }

  public void deliver() {
    while (!held.isEmpty() && held.element().dueNanos() <= clock.nanos()) {
      Message message = delivering.apply(held.remove().message());
      if (message != null) {
        client.onMessage(message);
      }
    }
  }

  private void hold(Message message) {
    long dueNanos = clock.nanos() + Clock.toNanos(delayS);
    if (message.qos() > 0) {
      orderedNanos = Math.max(orderedNanos, dueNanos);
      held.add(new Held(orderedNanos, order++, message));
    } else if (random.nextDouble() >= lossShare) {
      for (int copies = random.nextDouble() < duplicateShare ? 2 : 1; copies > 0; copies--) {
        // A connection keeps its order between topics, so nothing overtakes a message at QoS 1.
        long jitteredNanos = dueNanos + Clock.toNanos(jitterS * random.nextDouble());
        held.add(new Held(Math.max(orderedNanos, jitteredNanos), order++, message));
      }
    }
  }

  @Override
  public Link connect(String role, Map<String, Integer> topics, Message will, Receiver receiver) {
    client = receiver;
    link =
        inner.connect(
            role,
            topics,
            will,
            new Receiver() {
              @Override
              public void onMessage(Message message) {
                hold(message);
              }

              @Override
              public void onUp(Link up) {
                connects++;
                receiver.onUp(
                    new SendingThrough(up, message -> denied.test(message) || up.send(message)));
              }

              @Override
              public void onDown() {
                held.clear();
                receiver.onDown();
              }
            });
    return link;
  }
}
