package io.locospeed.bench;

import io.locospeed.runtime.Clock;
import io.locospeed.transport.Link;
import io.locospeed.transport.Message;
import io.locospeed.transport.Network;
import io.locospeed.transport.Receiver;
import io.locospeed.transport.SendingThrough;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The controller's connection, with delay each way, loss of QoS 0 messages, and cuts. */
final class PoorNetwork implements Network {
  private record Held(long dueNanos, Runnable deliver) {}

  private final Network inner;
  private final Clock clock;
  private final UnaryOperator<Message> inbound;
  private final Consumer<Message> outbound;
  private final Random random;
  private final Queue<Held> held = new ConcurrentLinkedQueue<>();

  private volatile @Nullable Link link;
  private volatile long delayNanos;
  private volatile double lossShare;
  private volatile boolean paused;

  /**
   * Wraps a network for one client.
   *
   * @param inbound sees, and may change, each message for the client before it is delayed or lost
   * @param outbound sees each message from the client in the same way
   */
  PoorNetwork(
      Network inner,
      Clock clock,
      long seed,
      UnaryOperator<Message> inbound,
      Consumer<Message> outbound) {
    this.inner = inner;
    this.clock = clock;
    this.inbound = inbound;
    this.outbound = outbound;
    random = new Random(seed);
  }

  void delay(double seconds) {
    delayNanos = Clock.toNanos(seconds);
  }

  void loss(double share) {
    lossShare = share;
  }

  /** Holds every message, as the socket of a process that is held up does. */
  void pause(boolean on) {
    paused = on;
  }

  void cut(boolean down) {
    Objects.requireNonNull(link).cut(down);
  }

  /** Lets go of the messages whose delay is over. */
  void pump() {
    for (Held next = held.peek();
        next != null && !paused && next.dueNanos() - clock.nanos() <= 0;
        next = held.peek()) {
      // It stays in the queue meanwhile, so that no later message is let straight through.
      next.deliver().run();
      held.remove();
    }
  }

  /** Mends the network, and lets everything go. */
  void drain() {
    delayNanos = 0;
    lossShare = 0;
    paused = false;
    for (Held next = held.peek(); next != null; next = held.peek()) {
      next.deliver().run();
      held.remove();
    }
  }

  private void pass(Message message, Runnable deliver) {
    if (message.qos() == 0 && random.nextDouble() < lossShare) {
      return;
    }
    if (delayNanos == 0 && !paused && held.isEmpty()) {
      deliver.run();
    } else {
      held.add(new Held(clock.nanos() + delayNanos, deliver));
    }
  }

  @Override
  public Link connect(
      String role, Map<String, Integer> topics, @Nullable Message will, Receiver receiver) {
    Receiver poor =
        new Receiver() {
          @Override
          public void onMessage(Message message) {
            Message seen = inbound.apply(message);
            pass(seen, () -> receiver.onMessage(seen));
          }

          @Override
          public void onUp(Link up) {
            receiver.onUp(impaired(up));
          }

          @Override
          public void onDown() {
            receiver.onDown();
          }

          @Override
          public boolean needs(String topic) {
            return receiver.needs(topic);
          }
        };
    Link real = inner.connect(role, topics, will, poor);
    link = real;
    return impaired(real);
  }

  private Link impaired(Link real) {
    return new SendingThrough(
        real,
        message -> {
          outbound.accept(message);
          pass(message, () -> real.send(message));
          return true;
        });
  }
}
