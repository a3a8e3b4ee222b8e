package io.locospeed.transport;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts dropped messages by cause, and tells of the first of each. Any thread may call it. */
final class Rejections {
  private static final Logger LOG = LoggerFactory.getLogger(Rejections.class);

  private final Map<String, Long> counts = new ConcurrentHashMap<>();

  void count(Message message, Rejected rejected) {
    String cause = rejected.why().name().toLowerCase(Locale.ROOT);
    if (counts.merge(cause, 1L, Long::sum) == 1) {
      LOG.warn(
          "Dropped a message on {}: {}. More like it are only counted.",
          message.topic(),
          rejected.getMessage());
    }
  }

  Map<String, Long> counts() {
    return new TreeMap<>(counts);
  }
}
