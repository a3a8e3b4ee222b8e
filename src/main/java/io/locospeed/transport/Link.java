package io.locospeed.transport;

/** One client's connection. Any thread may call it. */
public interface Link extends AutoCloseable {
  /** Hands a message over without waiting. Returns false, and drops it, while the link is down. */
  boolean send(Message message);

  /** Waits until the last message has left, and says whether it has. Zero only asks. */
  boolean awaitSent(double seconds);

  /** Says goodbye and connects again, without waiting for either. */
  void reconnect();

  /** For test cases: cuts the connection without a goodbye and keeps it down, or lets it return. */
  void cut(boolean down);

  /** Says goodbye, so that the will is not published. */
  @Override
  void close();
}
