package io.locospeed.transport;

import io.locospeed.control.Controller;
import io.locospeed.loop.ControlLoop;
import io.locospeed.loop.TrainIo;
import io.locospeed.route.Violation;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.ControlResult;
import io.locospeed.runtime.Latencies;
import io.locospeed.runtime.LinkResult;
import io.locospeed.runtime.Pacer;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Intervention;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import io.locospeed.train.Warning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The controller's end of the protocol, with no thread of its own. Someone calls {@link #cycle} at
 * the rate and {@link #flush} after it; in lockstep, each state does both as it arrives.
 */
public final class ControlNode implements Receiver {
  private static final Logger LOG = LoggerFactory.getLogger(ControlNode.class);
  private static final int LISTED_FAULTS = 100;

  /** How long retained messages may take to come, where our presence is not echoed. */
  private static final double SETTLE_S = 0.35;

  /**
   * Our presence goes out this often, and the status too once that has not come back for as long.
   */
  private static final double HEARTBEAT_S = 1;

  private final ControlOptions options;
  private final Clock clock;
  private final String commandTopic;
  private final String statusTopic;
  private final String presenceTopic;
  private final String linesideTopic;
  private final Set<String> inputTopics = new HashSet<>();
  private final Set<String> demandTopics = new HashSet<>();
  private final LinkWatch watch;
  private final Inbox inbox;
  private final Outbox outbox;
  private final Claim claim;
  private final ControlLoop loop;
  private final Rejections rejections = new Rejections();
  private final Latencies stepTime = new Latencies();
  private final List<Violation> firstFaults = new CopyOnWriteArrayList<>();
  private final AtomicLong faults = new AtomicLong();
  private final AtomicLong connects = new AtomicLong();

  /** How many of our presences have come back since the link came up. */
  private final AtomicLong presences = new AtomicLong();

  private volatile boolean closed;
  private volatile boolean up;

  private volatile boolean statusEchoed;
  private volatile boolean statusDenied;
  private volatile boolean paused;
  private volatile long upNanos;
  private volatile long heartbeatNanos;
  private long startNanos;
  private long cycles;
  private long limitsNotMet;
  private long unplacedCycles;
  private int warnings;

  public ControlNode(
      Scenario scenario, Controller controller, ControlOptions options, Clock clock) {
    this.options = options;
    this.clock = clock;
    commandTopic = options.topics().command();
    statusTopic = options.topics().status();
    presenceTopic = options.topics().presence();
    linesideTopic = options.topics().lineside();
    options.map().inputs().values().forEach(wire -> inputTopics.add(wire.topic()));
    if (!options.lockstep()) { // There the next state shows that a demand got through.
      options.map().outputs().values().forEach(wire -> demandTopics.add(wire.topic()));
    }
    watch = new LinkWatch(clock, "demands", demandTopics);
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
    topics.put(linesideTopic, 1);
    Stream.concat(inputTopics.stream(), demandTopics.stream())
        .forEach(topic -> topics.put(topic, 0));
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
    if (!closed && !paused) {
      long before = clock.nanos();
      loop.cycle();
      stepTime.record(clock.nanos() - before);
      cycles++;
    }
  }

  public void flush() {
    if (speaks()) {
      if (settled()) {
        outbox.flush(watch);
      } else {
        outbox.flushDemand(watch);
      }
      checkLink();
    }
  }

  private boolean speaks() {
    return claim.established() && !closed && !paused;
  }

  /** Checks that our messages get through. It must be called even while none can be sent. */
  void checkLink() {
    if (!speaks()) {
      return;
    }
    if (clock.secondsSince(heartbeatNanos) >= HEARTBEAT_S) {
      heartbeatNanos = clock.nanos();
      if (watch.waitedS() >= 1.5 * HEARTBEAT_S) {
        outbox.repeatStatus();
      }
      claim.announce(watch);
    }
    // An access list from 0.1.0 does not let us read our demands, so they count once one has come
    // back.
    watch.look(watch.vitalEverHeard());
    if (!statusEchoed && !statusDenied && presences.get() > EchoCheck.SILENT_S / HEARTBEAT_S + 1) {
      statusDenied = true;
      LOG.warn("Our status does not come back from the broker. Check its access list.");
    }
    outbox.log();
  }

  /** For test cases: neither cycles nor sends, as a process that is held up. */
  public void pause(boolean on) {
    paused = on;
  }

  /**
   * Whether all that was retained has come. Some brokers, Moquette among them, deliver a retained
   * QoS 1 message without its flag, so a command counts only after our own presence has come back.
   * The status waits too, so a driver who has seen it is always heard.
   */
  private boolean settled() {
    return up && (presences.get() > 0 || clock.secondsSince(upNanos) > SETTLE_S);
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
    if (speaks) {
      outbox.flushDemand(watch);
      watch.send(Outbox.offline(options.topics(), "shutdown", "the controller has ended"));
    }
    watch.close();
  }

  @Override
  public void onUp(Link connected) {

    watch.onUp(connected);
    connects.incrementAndGet();
    upNanos = clock.nanos();
    heartbeatNanos = upNanos;
    up = true;
    outbox.repeatStatus();
    claim.announce(watch);
  }

  @Override
  public void onDown() {
    up = false;
    presences.set(0);
    watch.onDown();
    inbox.linkLost();
  }

  @Override
  public boolean needs(String topic) {
    return inputTopics.contains(topic)
        || !(topic.equals(linesideTopic) || demandTopics.contains(topic));
  }

  @Override
  public void onMessage(Message message) {
    boolean own = watch.hear(message);
    try {
      if (message.topic().equals(presenceTopic)) {
        if (claim.isOwn(message)) {
          presences.incrementAndGet();
        }
        claim.hear(message, watch);
      } else if (message.topic().equals(linesideTopic)) {
        inbox.picture(message);
      } else if (message.topic().equals(statusTopic)) {
        hearStatus(message, own);
      } else if (message.topic().equals(commandTopic)) {
        if (message.retained() || !settled() || !claim.established()) {
          throw new Rejected(
              Rejected.Cause.RETAINED, "a command from before we were ready is never obeyed");
        }
        inbox.command(message);
      } else if (!own
          && inputTopics.contains(message.topic())
          && (claim.established() || !options.lockstep())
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

  /** Takes a state that has not come over the link, and answers it as in lockstep. */
  public synchronized void step(TrainState state) {
    inbox.accept(state);
    cycle();
    flush();
  }

  private void hearStatus(Message message, boolean own) throws Rejected {
    String mode = message.retained() ? "" : Payload.of(message).text("mode");
    if (own) {
      statusEchoed = true;
      if (mode.equals(Mode.FAULT.label())) {
        inbox.faultTold();
      }
    } else if (mode.equals("offline")) {
      outbox.repeatStatus(); // A will, perhaps that of a controller before us, has replaced ours.
    } else if (!mode.isEmpty()
        && up
        && presences.get() == 0
        && clock.secondsSince(upNanos) > EchoCheck.SILENT_S) {
      claim.giveUp(); // Where presence is denied, only its status shows a second controller.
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
        Warning.in(warnings),
        new LinkResult(
            connects.get() - 1,
            watch.silences(),
            watch.silent(),
            !watch.silent() && (options.lockstep() || watch.vitalEverHeard()),
            problems()),
        pacer.lateness(),
        stepTime,
        outbox.latency());
  }

  private List<String> problems() {
    List<String> problems = new ArrayList<>();
    if (displaced()) {
      problems.add("another controller took the unit");
    }
    if (!inbox.everHadState()) {
      problems.add("no state ever came");
    }
    if (2 * unplacedCycles > cycles) {
      problems.add(
          "for most of the time the position was too poor, or the train ran against its journey");
    }
    if (watch.silences() > 0) {
      problems.add("its own messages did not get through" + (watch.silent() ? "" : " for a time"));
    }
    if (!up && !watch.silent()) {
      problems.add("the link was down at the end");
    }
    if (statusDenied && !statusEchoed) {
      problems.add("its status never came back from the broker");
    }
    if (inbox.missedPicture()) {
      problems.add("a lineside picture was malformed, and so not obeyed");
    }
    return problems;
  }

  /** The link as the loop sees it. */
  private final class Io implements TrainIo {
    private final TrainState seen = new TrainState();
    private Status status = Status.READY;
    private Intervention intervention = Intervention.NONE;
    private double firstS = Double.NaN;

    private void list(Violation.Kind kind, Demand demand, String message) {
      double timeS = options.lockstep() ? seen.timeS - firstS : clock.secondsSince(startNanos);
      firstFaults.add(new Violation(kind, demand.location.positionM, timeS, message));
    }

    @Override
    public boolean read(TrainState state) {
      inbox.read(state, watch);

      firstS = Double.isNaN(firstS) ? state.timeS : firstS;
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

        list(Violation.Kind.FAULT, demand, demand.detail());
      }
      if (demand.intervention == Intervention.LIMIT_NOT_MET
          && intervention != demand.intervention
          && ++limitsNotMet <= LISTED_FAULTS) {
        list(Violation.Kind.LIMIT_NOT_MET, demand, demand.intervention.detail());
      }
      warnings = demand.warnings;
      intervention = demand.intervention;
      inbox.placed(demand.location.positionM);
      boolean unplaced =
          demand.status == Status.ADVICE_SUSPENDED || demand.status == Status.NO_POSITION;
      unplacedCycles +=
          unplaced
                  || (seen.ageS < Double.POSITIVE_INFINITY
                      && Double.isNaN(demand.location.positionM))
              ? 1
              : 0;
      boolean wasAuto = status.mode() == Mode.AUTO;
      if (wasAuto && demand.mode() == Mode.FAULT) {
        inbox.faulted();
      }
      claim.drive(demand.mode() == Mode.AUTO);
      status = demand.status;
      if (!closing) {
        outbox.setStatus(demand, seen.link);
      }
      // In lockstep each state has had its answer, so a last one goes only to take traction off.
      if (seen.ageS < Double.POSITIVE_INFINITY && !(closing && options.lockstep() && !wasAuto)) {
        // A fault never pulls, and its brakes must reach a TCMS whose states are no longer fit for
        // use.
        long ackSeq =
            demand.mode() == Mode.FAULT && !options.lockstep()
                ? Math.max(seen.seq, inbox.refusedSeq())
                : seen.seq;
        outbox.offer(ackSeq, inbox.arrivedNanos(), demand);
      }
    }
  }
}
