package io.locospeed.transport;

import io.locospeed.runtime.Clock;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One end's link, with a check that its own messages get through. If its heartbeats do not, it
 * reconnects. If only its vital messages do not, the connection is sound and the access list is
 * not.
 */
final class LinkWatch {
  private static final Logger LOG = LoggerFactory.getLogger(LinkWatch.class);
  private static final double LONGEST_RETRY_S = 24;

  private final String vitalName;
  private final Set<String> vitalTopics;
  private final EchoCheck heartbeats;
  private final EchoCheck vital;
  private volatile @Nullable Link link;
  private volatile boolean silent;
  private volatile long silences;
  private double retryS = EchoCheck.SILENT_S;

  /** The vital messages are those on some topics, and have a name for the log. */
  LinkWatch(Clock clock, String vitalName, Set<String> vitalTopics) {
    this.vitalName = vitalName;
    this.vitalTopics = vitalTopics;
    heartbeats = new EchoCheck(clock);
    vital = new EchoCheck(clock);
  }

  void onUp(Link up) {
    link = up;
  }

  void onDown() {
    heartbeats.suspend();
    vital.suspend();
  }

  /** Hands a message over without waiting. Returns false, and drops it, while the link is down. */
  boolean send(Message message) {
    Link current = link;
    if (current == null) {
      return false;
    }
    check(message).sent(message); // The echo may come before the send returns.
    boolean sent = current.send(message);
    if (!sent) {
      onDown();
    }
    return sent;
  }

  void close() {
    Link current = link;
    if (current != null) {
      current.close();
    }
  }

  boolean awaitSent(double seconds) {
    Link current = link;
    return current != null && current.awaitSent(seconds);
  }

  /** Takes a message that has come, and says whether it is our own. */
  boolean hear(Message message) {
    return check(message).hear(message);
  }

  private EchoCheck check(Message message) {
    return vitalTopics.contains(message.topic()) ? vital : heartbeats;
  }

  /** The other end has answered, which is as good as an echo. */
  void answered() {
    heartbeats.confirm();
  }

  /**
   * Looks for a silence, and must be called several times a second. The flag says whether the vital
   * messages have to come back.
   */
  synchronized void look(boolean vitalDue) {
    double waitedS = heartbeats.waitedS();
    boolean dead = waitedS >= EchoCheck.SILENT_S;
    boolean now = (vital.waitedS() >= EchoCheck.SILENT_S && vitalDue) || dead;
    if (now && !silent) {
      silences++;
      LOG.warn(
          "Our own {} do not come back from the broker. Check its access list and the network.",
          dead ? "messages" : vitalName);
    } else if (silent && !now) {
      LOG.info("Our own messages get through again.");
    }
    silent = now;
    Link current = link;
    if (!dead) {
      retryS = EchoCheck.SILENT_S;
    } else if (waitedS >= retryS && current != null) {
      retryS = Math.min(2 * retryS, LONGEST_RETRY_S);
      heartbeats.suspend();
      current.reconnect();
    }
  }

  /** How long no heartbeat has come back. */
  double waitedS() {
    return heartbeats.waitedS();
  }

  /** Whether the link has shown, one way or the other, if our messages get through. */
  boolean tried() {
    return silent || heartbeats.everHeard();
  }

  boolean vitalEverHeard() {
    return vital.everHeard();
  }

  boolean silent() {
    return silent;
  }

  long silences() {
    return silences;
  }
}
