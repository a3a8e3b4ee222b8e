package io.locospeed.transport;

/** Hears from a link. Calls come on the link's threads, and must not wait. */
public interface Receiver {
  void onMessage(Message message);

  /** The link is connected and subscribed, for the first time or again. */
  default void onUp(Link link) {}

  default void onDown() {}
}
