package io.locospeed.transport;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Somewhere to connect to. */
public interface Network {
  /**
   * Connects and subscribes, and stays so until it is closed. Nothing is kept for a client while it
   * is away.
   *
   * @param topics each with its QoS
   * @param will published if the connection dies; or null
   * @throws LinkException if the first attempt fails
   */
  Link connect(String role, Map<String, Integer> topics, @Nullable Message will, Receiver receiver);
}
