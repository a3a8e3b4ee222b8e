package io.locospeed.transport;

import io.locospeed.files.out.Json;
import io.locospeed.route.Phase;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.Latencies;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Advice;
import io.locospeed.train.Demand;
import io.locospeed.train.Intervention;
import io.locospeed.train.LinkState;
import io.locospeed.train.Status;
import io.locospeed.train.Urgency;
import io.locospeed.train.Warning;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the controller has to say: only its newest demand, and its status when that changes. The
 * loop's thread fills it, and one thread at a time empties it.
 */
final class Outbox {
  private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

  /** The unit of the warm-up, whose doings are of no interest. */
  static final String UNLOGGED_UNIT = " ";

  private static final double ADVICE_HZ = 5;

  /** A status, with any braking by the supervision. */
  private record Told(
      Status status, String reason, Intervention braking, LinkState link, int warnings) {
    String detail() {
      return reason
          + (braking.brakes() ? ", and " + braking.detail() : "")
          + link.remark(status)
          + Warning.remarks(warnings);
    }
  }

  private record Pending(long seq, long ackSeq, long arrivedNanos, Demand demand) {}

  private final Topics topics;
  private final DemandEncoder encoder;
  private final Clock clock;
  private final double adviceCycles;
  private final Latencies latency = new Latencies();
  private final AtomicReference<@Nullable Pending> newest = new AtomicReference<>();
  private final AtomicBoolean repeat = new AtomicBoolean();

  private volatile Told status =
      new Told(Status.READY, Status.READY.detail(), Intervention.NONE, LinkState.GOOD, 0);
  private long seq;
  private @Nullable Told published;
  private @Nullable Told logged;
  private long timedNanos;
  private @Nullable Phase advised;
  private Urgency urgency = Urgency.NORMAL;
  private long advisedSeq;

  Outbox(Scenario scenario, ControlOptions options, Clock clock) {
    topics = options.topics();
    encoder = new DemandEncoder(options.map(), scenario.rateHz());
    this.clock = clock;
    adviceCycles = scenario.rateHz() / ADVICE_HZ;
  }

  static Message offline(Topics topics, String reason, String detail) {
    return status(topics, "offline", reason, detail, 0);
  }

  private static Message status(
      Topics topics, String mode, String reason, String detail, int warnings) {
    Json json = new Json().put("mode", mode).put("reason", reason).put("detail", detail);
    json.put("warnings", Warning.in(warnings).stream().map(Warning::label).toList());
    return Message.of(topics.status(), json.oneLine(), 1, true);
  }

  void setStatus(Demand demand, LinkState link) {
    Intervention braking = demand.intervention.brakes() ? demand.intervention : Intervention.NONE;
    if (demand.status != status.status
        || braking != status.braking
        || link != status.link
        || demand.warnings != status.warnings) {
      status = new Told(demand.status, demand.detail(), braking, link, demand.warnings);
    }
  }

  /** Replaces any demand that has not left yet. */
  void offer(long ackSeq, long arrivedNanos, Demand demand) {
    Demand copy = new Demand();
    copy.set(demand);
    newest.set(new Pending(seq++, ackSeq, arrivedNanos, copy));
  }

  /** The broker has lost our status, or holds a will in its place. */
  void repeatStatus() {
    repeat.set(true);
  }

  /** The status goes first, so that the next demand does not wait for its acknowledgement. */
  synchronized void flush(LinkWatch link) {
    Told now = status;
    if (repeat.getAndSet(false) || !now.equals(published)) {
      boolean sent =
          link.send(
              status(
                  topics,
                  now.status.mode().label(),
                  now.status.label(),
                  now.detail(),
                  now.warnings));
      published = sent ? now : null;
    }
    flushDemand(link);
  }

  /** Logs a change of status, which is worth knowing even while the link is down. */
  synchronized void log() {
    Told now = status;
    if (!now.equals(logged) && !topics.unit().equals(UNLOGGED_UNIT)) {
      int known = logged == null ? 0 : logged.warnings;
      Warning.in(now.warnings & ~known)
          .forEach(warning -> LOG.warn("{}: {}.", topics.unit(), warning.detail()));
      LOG.info("{} is in {}: {}.", topics.unit(), now.status.mode().label(), now.detail());
      logged = now;
    }
  }

  synchronized void flushDemand(LinkWatch link) {
    Pending pending = newest.getAndSet(null);
    if (pending == null) {
      return;
    }
    boolean sent = true;
    for (Message message : encoder.encode(pending.seq(), pending.ackSeq(), pending.demand())) {
      sent &= link.send(message);
    }
    Advice advice = pending.demand().advice;
    if (advice.now != null
        && (advice.now != advised
            || advice.urgency != urgency
            || pending.seq() - advisedSeq >= adviceCycles)) {
      link.send(
          Message.of(
              topics.advice(),
              AdviceMessage.json(advice).put("ack_seq", pending.ackSeq()).oneLine(),
              0,
              false));
      advisedSeq = pending.seq();
    }
    advised = advice.now;
    urgency = advice.urgency;
    if (sent && pending.arrivedNanos() != timedNanos) {
      timedNanos = pending.arrivedNanos();
      latency.record(clock.nanos() - timedNanos);
    }
  }

  Latencies latency() {
    return latency;
  }
}
