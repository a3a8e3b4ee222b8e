package io.locospeed.transport;

import io.locospeed.files.out.Json;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import io.locospeed.runtime.Clock;
import io.locospeed.simulation.PlantIo;

/**
 * The plant's side of the {@code lineside} topic. It publishes the true signals and restrictions
 * until someone else publishes a picture, and follows that one from then on. Its owner locks it.
 */
final class PlantLineside {
  private static final double REPEAT_S = 1;

  /** A broker that hangs up on so many pictures in a row is taken to keep no retained messages. */
  private static final int HANG_UPS = 2;

  private final Topics topics;
  private final LinkWatch link;
  private final Clock clock;
  private final PlantIo io;
  private final Lineside lineside;
  private long seq;
  private long sentNanos;
  private int hangUps;
  private boolean changed;
  private boolean echoDue;
  private boolean outage;
  private boolean following;

  PlantLineside(Journey journey, Topics topics, LinkWatch link, Clock clock, PlantIo io) {
    this.topics = topics;
    this.link = link;
    this.clock = clock;
    this.io = io;
    lineside = new Lineside(journey);
  }

  /**
   * Tells a change that the scenario has made: as a command too, for a controller that reads no
   * picture.
   */
  void tell(LinesideItem change) {
    Json json = new Json().put("action", change.action().label()).put("source", Picture.PLANT);
    link.send(Message.of(topics.command(), change.fields(json).oneLine(), 1, false));
    note(change);
  }

  /**
   * The true line changes as the controller is told. A bad command is the controller's to count.
   */
  void command(Message message) {
    try {
      Payload payload = Payload.of(message);
      LinesideItem change = LinesideItem.commanded(payload);
      if (change != null && !message.retained() && !payload.text("source").equals(Picture.PLANT)) {
        obey(change);
        note(change);
      }
    } catch (Rejected e) {
      // Nothing changes.
    }
  }

  private void note(LinesideItem change) {
    if (lineside.placed(change).filter(lineside::apply).isPresent()) {
      changed = true;
      seq++;
      publish();
    }
  }

  private void obey(LinesideItem change) {
    Section restriction = change.restriction();
    if (restriction == null) {
      io.signal(change.signalM(), change.aspect());
    } else {
      io.restrict(restriction);
    }
  }

  void picture(Message message, boolean own) throws Rejected {
    echoDue &= !own;
    if (own || message.payload().length == 0) {
      return;
    }
    Picture picture = Picture.of(message);
    if (!picture.byPlant()) {
      lineside.accept(picture, outage).forEach(this::obey);
      if (echoDue) { // It was there first, and ours has just replaced it.
        link.send(new Message(message.topic(), message.payload(), 1, true));
      }
      following = true;
      outage = false;
      echoDue = false;
    } else if (picture.seq() >= seq && !picture.items().equals(lineside.all())) {
      seq = picture.seq() + 1; // An earlier run left it, and a controller may remember its count.
      publish();
    }
  }

  void publish() {
    if (!following) {
      echoDue = true;
      sentNanos = clock.nanos();
      link.send(Picture.message(topics, seq, lineside.all(), hangUps < HANG_UPS));
    }
  }

  /** Sends the picture again if it has not come back, or if the broker does not keep it. */
  void repeat() {
    if (((echoDue && changed) || hangUps >= HANG_UPS) && clock.secondsSince(sentNanos) > REPEAT_S) {
      publish();
    }
  }

  /** Takes note of a connection that has ended after so long. */
  void linkLost(double lastedS) {
    hangUps = echoDue && lastedS < REPEAT_S ? hangUps + 1 : 0;
    outage = true;
  }

  /** Whether the line is no longer as the route has it, so that a controller must be told. */
  boolean changed() {
    return changed && !following;
  }
}
