package io.locospeed.transport;

import io.locospeed.route.Journey;
import io.locospeed.runtime.Clock;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.LinkState;
import io.locospeed.train.TrainState;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * What has come in for the controller: the newest state, and the commands in order. The link's
 * thread fills it and the loop's thread reads it, and neither waits for the other.
 */
final class Inbox {
  private static final int MAX_COMMANDS = 32;

  /** Where its status does not come back, a fault is taken to be known after this long. */
  private static final double TOLD_S = 1;

  private static final double CARRIED_S = 0.15;

  private record Order(DriverCommand command, long nanos) {
    boolean is(Action action) {
      return command.action() == action;
    }
  }

  private record Arrived(TrainState state, long nanos) {}

  private final Clock clock;
  private final long startNanos;
  private final boolean lockstep;
  private final double timeoutS;
  private final StateDecoder decoder;
  private final SequenceFilter filter;
  private final Journey journey;
  private final double nominalKg;
  private final LinesideInbox line;
  private final Queue<Order> orders = new ConcurrentLinkedQueue<>();

  private volatile @Nullable Arrived newest;

  /** The newest state with a fix, until the loop has had that. */
  private final AtomicReference<@Nullable TrainState> fix = new AtomicReference<>();

  private volatile double placedM;
  private volatile long refusedSeq = -1;
  private final AtomicBoolean overridden = new AtomicBoolean();
  private final AtomicBoolean disengage = new AtomicBoolean();
  private volatile boolean closing;
  private volatile boolean restarted;
  private volatile long engagesFromNanos;
  private final Action opening;
  private boolean engageOnce;
  private boolean everPlaced;
  private long arrivedNanos;

  Inbox(Scenario scenario, ControlOptions options, Clock clock) {
    this.clock = clock;
    startNanos = clock.nanos();
    engagesFromNanos = startNanos;
    journey = scenario.journey();
    nominalKg = scenario.nominal().consist().massKg();
    line = new LinesideInbox(scenario.journey());
    lockstep = options.lockstep();
    opening = options.opening();
    engageOnce = opening != Action.NONE;
    decoder =
        new StateDecoder(
            options.map(), scenario.journey().direction(), scenario.controller().usesGnss());
    timeoutS = scenario.controller().supervision().stateTimeoutS();
    filter = new SequenceFilter(timeoutS, lockstep);
  }

  /** Takes a message from the TCMS, and says whether it made a new state. */
  boolean state(Message message) throws Rejected {
    long nanos = clock.nanos();
    double nowS = (double) (nanos - startNanos) / Clock.NANOS_PER_S;
    try {
      TrainState state = decoder.decode(message, nowS);
      if (state != null) {
        filter.check(state, nowS);
        accept(state);
      }
      return state != null;
    } catch (Rejected e) {
      refusedSeq = decoder.seq(message);
      throw e;
    }
  }

  /** The count of a state that has been refused since the last good one; otherwise below zero. */
  long refusedSeq() {
    return refusedSeq;
  }

  void accept(TrainState state) {
    if (state.driverOverride) {
      // The next state may replace this one before the loop has seen it.
      overridden.set(true);
    }
    refusedSeq = -1;
    Arrived before = newest;
    if (before != null && state.seq < before.state().seq) {
      restarted = true;
    }
    if (!Double.isNaN(state.latitudeDeg)) {
      fix.set(state);
    }
    newest = new Arrived(state, clock.nanos());
  }

  void picture(Message message) throws Rejected {
    Arrived last = newest;
    boolean silent = last == null || clock.secondsSince(last.nanos()) > timeoutS;
    line.picture(
        message,
        last == null || Double.isNaN(last.state().positionM) ? placedM : last.state().positionM,
        silent || restarted);
    restarted = false;
  }

  void command(Message message) throws Rejected {
    Payload payload = Payload.of(message);
    LinesideItem change = LinesideItem.commanded(payload);
    if (change != null) {
      line.command(change);
      return;
    }
    DriverCommand order = DriverCommand.of(payload, journey);
    if (order.action() == Action.LOAD
        && (order.value() < nominalKg / 2 || order.value() > 2 * nominalKg)) {
      throw Rejected.malformed("mass_t is not from half to twice the mass of the declared train");
    }
    if (order.action() == Action.DISENGAGE) {
      // It must not wait behind a flood, nor be undone by an engage that it came after.
      orders.removeIf(earlier -> earlier.is(Action.ENGAGE) || earlier.is(Action.ADVISE));
      disengage.set(true);
    } else if (orders.size() < MAX_COMMANDS) {
      orders.add(new Order(order, clock.nanos()));
    } else {
      throw new Rejected(Rejected.Cause.OVERSIZED, "too many commands are waiting");
    }
  }

  /** An engage that was still waiting when the link went is no longer the driver's wish. */
  void linkLost() {
    orders.removeIf(order -> order.is(Action.ENGAGE));
    line.linkLost();
  }

  /** An engage that was sent before the driver could know of a fault must not clear it. */
  void faulted() {
    engagesFromNanos = clock.nanos() + Clock.toNanos(TOLD_S);
  }

  /** The status of a fault has come back from the broker, so each earlier command has come too. */
  void faultTold() {
    long nanos = clock.nanos();
    if (nanos - engagesFromNanos < 0) {
      engagesFromNanos = nanos;
    }
  }

  boolean missedPicture() {
    return line.missedPicture();
  }

  /** Makes the next cycle the last. */
  void close() {
    closing = true;
  }

  /** Fills in one cycle's snapshot. */
  void read(TrainState state, LinkWatch link) {
    Arrived arrived = newest;
    if (arrived == null) {
      state.ageS = Double.POSITIVE_INFINITY;
    } else {
      state.set(arrived.state());
      arrivedNanos = arrived.nanos();
      state.ageS = lockstep ? 0 : clock.secondsSince(arrivedNanos);
      state.receivedS =
          lockstep ? Double.NaN : (double) (arrivedNanos - startNanos) / Clock.NANOS_PER_S;
      state.driverOverride |= overridden.getAndSet(false);
      carryFix(state);
    }
    state.link =
        link.silent()
            ? LinkState.NOT_HEARD
            : line.awaitsPicture() ? LinkState.NO_LINESIDE : LinkState.GOOD;
    state.action = Action.NONE;
    if (closing) {
      state.action = Action.SHUT_DOWN;
    } else if (disengage.getAndSet(false)) {
      state.action = Action.DISENGAGE;
      engageOnce = false;
    } else {
      next(state, lockstep || link.tried());
    }
  }

  /** A fix whose own state the loop has missed goes with the next. */
  private void carryFix(TrainState state) {
    TrainState fixed = fix.get();
    if (fixed != null
        && fixed.timeS <= state.timeS
        && fix.compareAndSet(fixed, null)
        && state.timeS - fixed.timeS < CARRIED_S) {
      state.latitudeDeg = fixed.latitudeDeg;
      state.longitudeDeg = fixed.longitudeDeg;
      state.gnssAccuracyM = fixed.gnssAccuracyM;
    }
  }

  /** Notes where the controller has the train; NaN if it does not know. */
  void placed(double positionM) {
    placedM = Double.isNaN(positionM) ? placedM : positionM;
    everPlaced |= !Double.isNaN(positionM);
  }

  /**
   * The line's changes go first. The driver's wishes wait until it is known whether we are heard.
   */
  private void next(TrainState state, boolean tried) {
    LinesideItem change = line.poll();
    if (change != null) {
      change.tell(state);
    } else if (tried
        && engageOnce
        && state.ageS <= timeoutS
        && (opening != Action.ENGAGE || everPlaced || !Double.isNaN(state.positionM))) {
      state.action = opening;
      engageOnce = false;
    } else if (tried) {
      Order order = orders.poll();
      if (order != null && !(order.is(Action.ENGAGE) && order.nanos() - engagesFromNanos < 0)) {
        order.command().tell(state);
      }
    }
  }

  /** When the state of the last snapshot arrived. */
  long arrivedNanos() {
    return arrivedNanos;
  }

  boolean everHadState() {
    return newest != null;
  }
}
