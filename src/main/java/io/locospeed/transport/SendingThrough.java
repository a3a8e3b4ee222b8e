package io.locospeed.transport;

import java.util.function.Predicate;

/** A link whose messages take another way out. All else is the real link's. */
public record SendingThrough(Link real, Predicate<Message> sender) implements Link {
  @Override
  public boolean send(Message message) {
    return sender.test(message);
  }

  @Override
  public boolean awaitSent(double seconds) {
    return real.awaitSent(seconds);
  }

  @Override
  public void reconnect() {
    real.reconnect();
  }

  @Override
  public void cut(boolean down) {
    real.cut(down);
  }

  @Override
  public void close() {
    real.close();
  }
}
