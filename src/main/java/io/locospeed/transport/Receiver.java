package io.locospeed.transport;

/** Hears from a link. Calls come on the link's threads, and must not wait. */
public interface Receiver {
  void onMessage(Message message);

  /** The link is connected and subscribed, for the first time or again. */
  default void onUp(Link link) {}

  default void onDown() {}

  /** Whether a broker that refuses this subscription is of no use. */
  default boolean needs(String topic) {
    return true;
  }
}
