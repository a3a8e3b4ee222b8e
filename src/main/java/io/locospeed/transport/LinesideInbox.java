package io.locospeed.transport;

import io.locospeed.route.Journey;
import io.locospeed.train.Action;
import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The changes to the line that wait for the controller, from commands and from pictures. The link's
 * thread fills it, and the loop's thread takes one in each cycle.
 */
final class LinesideInbox {
  private static final Logger LOG = LoggerFactory.getLogger(LinesideInbox.class);
  private static final int MAX_WAITING = 1000;

  private final Journey journey;
  private final Lineside lineside;

  /** What the controller has been told. Only the loop's thread uses it. */
  private final Lineside told;

  private final Queue<LinesideItem> waiting = new ConcurrentLinkedQueue<>();
  private volatile boolean inUse;
  private volatile boolean outage;
  private volatile boolean missed;
  private boolean warned;

  LinesideInbox(Journey journey) {
    this.journey = journey;
    lineside = new Lineside(journey);
    told = new Lineside(journey);
  }

  synchronized void command(LinesideItem change) throws Rejected {
    if (change.action() == Action.SIGNAL && !journey.route().hasSignalAt(change.signalM())) {
      throw Rejected.malformed("the route has no signal at position_m");
    }
    if (waiting.size() >= MAX_WAITING) {
      throw new Rejected(Rejected.Cause.OVERSIZED, "too many commands are waiting");
    }
    lineside.placed(change).filter(lineside::apply).ifPresent(this::queue);
  }

  /**
   * Takes in a picture. What the broker holds after an outage is the present one, though its count
   * may have begun again. An empty message withdraws the picture, and leaves its limits in force.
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
    try {
      take(Picture.of(message), positionM, tcmsRestarted);
    } catch (Rejected e) {
      missed |= e.why() == Rejected.Cause.MALFORMED;
      if (message.retained()) { // It is the present picture, and it cannot be taken.
        inUse = true;
        outage = true;
      }
      throw e;
    }
  }

  private void take(Picture picture, double positionM, boolean tcmsRestarted) throws Rejected {
    lineside.accept(picture, outage || (tcmsRestarted && picture.seq() <= 1)).stream()
        .sorted(
            Comparator.comparing(LinesideItem::lifts)
                .thenComparingDouble(change -> change.distanceM(positionM)))
        .forEach(this::queue);
    outage = false;
    inUse = true;
    if (journey.isOpen()
        && !warned
        && picture.items().stream().anyMatch(item -> item.action() == Action.SIGNAL)) {
      warned = true;
      LOG.warn("The lineside picture has signals, which are not obeyed without a route.");
    }
  }

  private void queue(LinesideItem change) {
    waiting.removeIf(change::isOfSamePlace);
    waiting.add(change);
  }

  boolean missedPicture() {
    return missed;
  }

  void linkLost() {
    outage = true;
  }

  /** Whether a picture is in use, and has not come since the link was last down. */
  boolean awaitsPicture() {
    return inUse && outage;
  }

  /** The next change. One that was undone while it waited takes no cycle. */
  @Nullable LinesideItem poll() {
    LinesideItem change = waiting.poll();
    while (change != null && !told.apply(change)) {
      change = waiting.poll();
    }
    return change;
  }
}
