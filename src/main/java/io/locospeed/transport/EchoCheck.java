package io.locospeed.transport;

import io.locospeed.runtime.Clock;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;

/**
 * Whether some of an end's own messages come back from the broker. MQTT 3.1.1 gives no other sign
 * of a publish that is denied or stuck. Any thread may call it.
 */
final class EchoCheck {
  static final double SILENT_S = 3;

  /** A longer gap between two looks is a pause of our own, in which no echo could be read. */
  private static final double LONGEST_LOOK_S = 0.25;

  private static final int REMEMBERED = 256;

  private final Clock clock;
  private final Deque<Message> sent = new ArrayDeque<>();
  private boolean waiting;
  private boolean everHeard;
  private double waitedS;
  private long lookedNanos;

  EchoCheck(Clock clock) {
    this.clock = clock;
    lookedNanos = clock.nanos();
  }

  synchronized void sent(Message message) {
    waiting = true;
    sent.addLast(message);
    if (sent.size() > REMEMBERED) {
      sent.removeFirst();
    }
  }

  /** Takes a message that has come, and says whether it is one that was sent. */
  synchronized boolean hear(Message message) {
    for (Iterator<Message> each = sent.descendingIterator();
        each.hasNext() && !message.retained(); ) {
      Message own = each.next();
      if (own.topic().equals(message.topic()) && Arrays.equals(own.payload(), message.payload())) {
        each.remove();
        confirm();
        return true;
      }
    }
    return false;
  }

  synchronized void confirm() {
    waiting = false;
    everHeard = true;
    waitedS = 0;
  }

  /** The link is down, so no echo is due. A silence that was found stands until one comes. */
  synchronized void suspend() {
    waiting = false;
    waitedS = waitedS < SILENT_S ? 0 : SILENT_S;
  }

  /** How long an echo has been awaited. Time counts only while this is called often. */
  synchronized double waitedS() {
    waitedS += waiting ? Math.min(LONGEST_LOOK_S, clock.secondsSince(lookedNanos)) : 0;
    lookedNanos = clock.nanos();
    return waitedS;
  }

  synchronized boolean everHeard() {
    return everHeard;
  }
}
