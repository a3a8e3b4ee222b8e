package io.locospeed.transport;

import io.locospeed.control.Controller;
import io.locospeed.loop.ControlLoop;
import io.locospeed.loop.TrainIo;
import io.locospeed.route.Violation;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.ControlResult;
import io.locospeed.runtime.Latencies;
import io.locospeed.runtime.Pacer;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Intervention;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The controller's end of the protocol, with no thread of its own. Someone calls {@link #cycle} at
 * the rate and {@link #flush} after it; in lockstep, each state does both as it arrives.
 */
public final class ControlNode implements Receiver {
  private static final int LISTED_FAULTS = 100;

  /** How long retained messages may take to come, where our presence is not echoed. */
  private static final double SETTLE_S = 0.35;

  private final ControlOptions options;
  private final Clock clock;
  private final String commandTopic;
  private final String statusTopic;
  private final String presenceTopic;
  private final Inbox inbox;
  private final Outbox outbox;
  private final Claim claim;
  private final ControlLoop loop;
  private final Rejections rejections = new Rejections();
  private final Latencies stepTime = new Latencies();
  private final List<Violation> firstFaults = new CopyOnWriteArrayList<>();
  private final AtomicLong faults = new AtomicLong();
  private final AtomicLong connects = new AtomicLong();

  private volatile @Nullable Link link;
  private volatile boolean closed;
  private volatile boolean up;
  private volatile boolean echoed;
  private volatile long upNanos;
  private long startNanos;
  private long cycles;
  private long limitsNotMet;

  public ControlNode(
      Scenario scenario, Controller controller, ControlOptions options, Clock clock) {
    this.options = options;
    this.clock = clock;
    commandTopic = options.topics().command();
    statusTopic = options.topics().status();
    presenceTopic = options.topics().presence();
    inbox = new Inbox(scenario, options, clock);
    outbox = new Outbox(scenario, options, clock);
    claim = new Claim(options.topics());
    loop = new ControlLoop(new Io(), controller);
  }

  /**
   * Connects, and asks whether the unit has a controller. Until {@link #begin} it does nothing
   * else.
   */
  public Link connect(Network network) {
    Map<String, Integer> topics =
        new LinkedHashMap<>(Map.of(commandTopic, 1, statusTopic, 0, presenceTopic, 0));
    options.map().inputs().values().forEach(wire -> topics.put(wire.topic(), 0));
    Message will =
        Outbox.offline(options.topics(), "link_lost", "the controller's connection died");
    return network.connect("control", topics, will, this);
  }

  /** Takes the unit, and reports ready. */
  public void begin() {
    startNanos = clock.nanos();
    claim.establish();
    flush();
  }

  /** Whether another controller has the better claim to the unit. */
  public boolean displaced() {
    return claim.lost();
  }

  public synchronized void cycle() {
    if (!closed) {
      long before = clock.nanos();
      loop.cycle();
      stepTime.record(clock.nanos() - before);
      cycles++;
    }
  }

  public void flush() {
    Link current = link;
    if (current != null && claim.established() && !closed) {
      if (settled()) {
        outbox.flush(current);
      } else {
        outbox.flushDemand(current);
      }
      outbox.log();
    }
  }

  /**
   * Whether all that was retained has come. Some brokers, Moquette among them, deliver a retained
   * QoS 1 message without its flag, so a command counts only after our own presence has come back.
   * The status waits too, so a driver who has seen it is always heard.
   */
  private boolean settled() {
    return up && (echoed || clock.secondsSince(upNanos) > SETTLE_S);
  }

  /**
   * Sends a last demand with no traction and says goodbye. One that was displaced leaves quietly.
   */
  public void close() {
    boolean speaks = claim.established();
    synchronized (this) {
      if (speaks) {
        inbox.close();
        loop.cycle();
      }
      closed = true;
    }
    Link current = link;
    if (current != null) {
      if (speaks) {
        outbox.flushDemand(current);
        current.send(Outbox.offline(options.topics(), "shutdown", "the controller has ended"));
      }
      current.close();
    }
  }

  @Override
  public void onUp(Link connected) {
    link = connected;
    connects.incrementAndGet();
    upNanos = clock.nanos();
    up = true;
    outbox.repeatStatus();
    claim.announce(connected);
  }

  @Override
  public void onDown() {
    up = false;
    echoed = false;
    inbox.linkLost();
  }

  @Override
  public void onMessage(Message message) {
    Link current = link;
    try {
      if (message.topic().equals(presenceTopic)) {
        if (current != null) {
          if (claim.isOwn(message)) {
            echoed = true;
          }
          claim.hear(message, current);
        }
      } else if (message.topic().equals(statusTopic)) {
        // A will, perhaps that of a controller before us, has replaced our status.
        if (!message.retained() && Payload.of(message).text("mode").equals("offline")) {
          outbox.repeatStatus();
        }
      } else if (message.topic().equals(commandTopic)) {
        if (message.retained() || !settled() || !claim.established()) {
          throw new Rejected(
              Rejected.Cause.RETAINED, "a command from before we were ready is never obeyed");
        }
        inbox.command(message);
      } else if ((claim.established() || !options.lockstep())
          && inbox.state(message)
          && options.lockstep()) {
        synchronized (this) {
          cycle();
          flush();
        }
      }
    } catch (Rejected e) {
      rejections.count(message, e);
    }
  }

  public long faults() {
    return faults.get();
  }

  public Map<String, Long> rejected() {
    return rejections.counts();
  }

  /** The figures, once the loop has ended. */
  synchronized ControlResult result(Pacer pacer) {
    return new ControlResult(
        clock.secondsSince(startNanos),
        cycles,
        pacer.missed(),
        rejected(),
        faults(),
        limitsNotMet,
        List.copyOf(firstFaults),
        connects.get() - 1,
        pacer.lateness(),
        stepTime,
        outbox.latency());
  }

  /** The link as the loop sees it. */
  private final class Io implements TrainIo {
    private final TrainState seen = new TrainState();
    private Status status = Status.READY;
    private Intervention intervention = Intervention.NONE;

    private void list(Violation.Kind kind, String message) {
      firstFaults.add(new Violation(kind, seen.positionM, clock.secondsSince(startNanos), message));
    }

    @Override
    public boolean read(TrainState state) {
      inbox.read(state);
      seen.set(state);
      return true;
    }

    @Override
    public void write(Demand demand) {
      boolean closing = seen.action == Action.SHUT_DOWN;
      if (demand.mode() == Mode.FAULT
          && demand.status != status
          && !closing
          && faults.incrementAndGet() <= LISTED_FAULTS) {

        list(Violation.Kind.FAULT, demand.status.detail());
      }
      if (demand.intervention == Intervention.LIMIT_NOT_MET
          && intervention != demand.intervention
          && ++limitsNotMet <= LISTED_FAULTS) {
        list(Violation.Kind.LIMIT_NOT_MET, demand.intervention.detail());
      }
      intervention = demand.intervention;
      boolean wasAuto = status.mode() == Mode.AUTO;
      status = demand.status;
      if (!closing) {
        outbox.setStatus(status, intervention);
      }
      // In lockstep each state has had its answer, so a last one goes only to take traction off.
      if (seen.ageS < Double.POSITIVE_INFINITY && !(closing && options.lockstep() && !wasAuto)) {
        outbox.offer(seen.seq, inbox.arrivedNanos(), demand);
      }
    }
  }
}
