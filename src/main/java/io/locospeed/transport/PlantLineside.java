package io.locospeed.transport;

import io.locospeed.files.out.Json;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import io.locospeed.runtime.Clock;
import io.locospeed.simulation.PlantIo;
import io.locospeed.train.TrainState;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The plant's side of the {@code lineside} topic. It publishes the true signals and restrictions
 * until someone else publishes a picture, and follows that one from then on. Its owner locks it.
 */
final class PlantLineside {
  private static final Logger LOG = LoggerFactory.getLogger(PlantLineside.class);
  private static final double REPEAT_S = 1;

  /**
   * At the start, what the broker has retained is given this long to come, before our picture
   * replaces it.
   */
  private static final double RETAINED_S = 0.3;

  /** A broker that hangs up on so many pictures in a row is taken to keep no retained messages. */
  private static final int HANG_UPS = 2;

  private final Topics topics;
  private final LinkWatch link;
  private final Clock clock;
  private final PlantIo io;
  private final Journey journey;
  private final Lineside lineside;
  private final Set<LinesideItem> commanded = new HashSet<>();
  private long seq;
  private long upNanos;
  private long sentNanos;
  private int hangUps;
  private boolean changed;
  private boolean firstDue;
  private boolean echoDue;
  private boolean everEchoed;
  private boolean warned;
  private boolean outage;
  private boolean following;

  PlantLineside(Journey journey, Topics topics, LinkWatch link, Clock clock, PlantIo io) {
    this.topics = topics;
    this.link = link;
    this.clock = clock;
    this.io = io;
    this.journey = journey;
    lineside = new Lineside(journey);
  }

  /**
   * Tells a change that the scenario has made: as a command too, for a controller that reads no
   * picture.
   */
  void tell(LinesideItem change) {
    Json json = new Json().put("action", change.action().label()).put("source", Picture.PLANT);
    link.send(Message.of(topics.command(), change.fields(json).oneLine(), 1, false));
    commanded.removeIf(change::isOfSamePlace);
    if (note(change)) {
      publish();
    }
  }

  /**
   * The true line changes as the controller is told. A bad command is the controller's to count.
   */
  void command(Message message) {
    try {
      Payload payload = Payload.of(message);
      LinesideItem change = LinesideItem.commanded(payload);
      if (message.retained() || payload.text("source").equals(Picture.PLANT)) {
        return;
      }
      if (change == null) {
        Optional.ofNullable(DriverCommand.of(payload, journey).retiming()).ifPresent(io::retime);
      } else if (takeCommand(change)) {
        publish();
      }
    } catch (Rejected e) {
      // Nothing changes.
    }
  }

  private boolean takeCommand(LinesideItem change) {
    obey(change);
    lineside
        .placed(change)
        .ifPresent(
            placed -> {
              commanded.removeIf(placed::isOfSamePlace);
              commanded.add(placed);
            });
    return note(change);
  }

  /**
   * Tells of a change that the scenario has made to the journey or to the load, if the state has
   * one.
   */
  void tell(TrainState state) {
    DriverCommand.told(state, journey.timetable())
        .ifPresent(json -> link.send(Message.of(topics.command(), json.oneLine(), 1, false)));
  }

  /** Says whether a change is news. */
  private boolean note(LinesideItem change) {
    boolean news = lineside.placed(change).filter(lineside::apply).isPresent();
    changed |= news;
    seq += news ? 1 : 0;
    return news;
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
    everEchoed |= own;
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
    } else if (!everEchoed) {
      // An earlier run left it. A controller may remember its count, and what was commanded holds.
      picture.commanded().forEach(this::takeCommand);
      if (!picture.commanded().isEmpty()) {
        LOG.info(
            "{} signals and restrictions that were commanded in an earlier run still hold.",
            picture.commanded().size());
      }
      seq = Math.max(seq, picture.seq() + 1);
      publish();
    }
  }

  /** In lockstep, and after an outage, the picture has to be there before the first state. */
  void onUp(boolean lockstep) {
    upNanos = clock.nanos();
    firstDue = true;
    if (lockstep || everEchoed) {
      publish();
    }
  }

  void publish() {
    firstDue = false;
    if (!following) {
      echoDue = true;
      sentNanos = clock.nanos();
      link.send(Picture.message(topics, seq, lineside.all(), commanded, hangUps < HANG_UPS));
    }
  }

  /**
   * Sends the picture on a new connection, and again if it has not come back or is not retained.
   */
  void repeat() {
    boolean again = (echoDue && changed) || hangUps >= HANG_UPS;
    if (firstDue
        ? clock.secondsSince(upNanos) > RETAINED_S
        : again && clock.secondsSince(sentNanos) > REPEAT_S) {
      publish();
    }
    if (!warned && !confirmed() && clock.secondsSince(upNanos) > EchoCheck.SILENT_S) {
      warned = true;
      LOG.warn(
          hangUps >= HANG_UPS
              ? "The broker seems to keep no retained messages, so the lineside picture is sent once a second."
              : "Our lineside picture does not come back from the broker. Check its access list.");
    }
  }

  /** Whether the broker is known to hold a picture. */
  boolean confirmed() {
    return following || (everEchoed && hangUps < HANG_UPS);
  }

  void linkLost() {
    hangUps = echoDue && clock.secondsSince(upNanos) < RETAINED_S + REPEAT_S ? hangUps + 1 : 0;
    outage = true;
  }

  /** Whether the line is no longer as the route has it, so that a controller must be told. */
  boolean changed() {
    return changed && !following;
  }
}
