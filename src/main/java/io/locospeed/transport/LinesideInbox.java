package io.locospeed.transport;

import io.locospeed.route.Journey;
import io.locospeed.train.Action;
import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The changes to the line that wait for the controller, from commands and from pictures. The link's
 * thread fills it, and the loop's thread takes one in each cycle.
 */
final class LinesideInbox {
  private static final int MAX_WAITING = 1000;

  private final Lineside lineside;
  private final Queue<DriverCommand> waiting = new ConcurrentLinkedQueue<>();
  private volatile boolean inUse;
  private volatile boolean outage;

  LinesideInbox(Journey journey) {
    lineside = new Lineside(journey);
  }

  synchronized void command(DriverCommand change) throws Rejected {
    if (change.action() == Action.SIGNAL && !lineside.hasSignalAt(change.value())) {
      throw Rejected.malformed("the route has no signal at position_m");
    }
    if (waiting.size() >= MAX_WAITING) {
      throw new Rejected(Rejected.Cause.OVERSIZED, "too many commands are waiting");
    }
    lineside.placed(change).filter(lineside::apply).ifPresent(this::queue);
  }

  /**
   * Takes in a picture. What the broker holds after an outage is the present one, whatever its
   * count. An empty message withdraws the picture, and leaves its limits in force.
   *
   * @param positionM where the train is, so that the nearest changes go first
   * @param tcmsRestarted whether a picture may count from 0 or 1 again
   */
  synchronized void picture(Message message, double positionM, boolean tcmsRestarted)
      throws Rejected {
    if (message.payload().length == 0) {
      inUse = false;
      outage = true;
      return;
    }
    Picture picture = Picture.of(message);
    lineside.accept(picture, outage || (tcmsRestarted && picture.seq() <= 1)).stream()
        .sorted(
            Comparator.comparing(DriverCommand::lifts)
                .thenComparingDouble(change -> change.distanceM(positionM)))
        .forEach(this::queue);
    outage = false;
    inUse = true;
  }

  private void queue(DriverCommand change) {
    waiting.removeIf(change::isOfSamePlace);
    waiting.add(change);
  }

  void linkLost() {
    outage = true;
  }

  /** Whether a picture is in use, and has not come since the link was last down. */
  boolean awaitsPicture() {
    return inUse && outage;
  }

  @Nullable DriverCommand poll() {
    return waiting.poll();
  }
}
