package io.locospeed.replay;

import io.locospeed.files.log.Reading;
import io.locospeed.runtime.Clock;
import io.locospeed.train.TrainState;
import io.locospeed.transport.Link;
import io.locospeed.transport.TcmsMessages;
import io.locospeed.transport.Topics;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Publishes a log as a live TCMS would, at its own pace or a multiple of it. */
public final class LogPublisher implements Consumer<Reading> {
  /**
   * A controller faults on a slower stream, so states are put in between the rows of a slow log.
   */
  private static final double MAX_STEP_S = 0.1;

  /** Thrown to leave the log early. */
  public static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Link link;
  private final Topics topics;
  private final Clock clock;
  private final double pace;
  private final BooleanSupplier stop;
  private final ToDoubleFunction<Reading> position;
  private final TrainState state = new TrainState();
  private @Nullable Reading last;
  private long startNanos;
  private long unsent;

  /** With a route the positions are those on it, and otherwise the log's own. */
  public LogPublisher(
      Link link,
      Topics topics,
      @Nullable Placement placement,
      Clock clock,
      double pace,
      BooleanSupplier stop) {
    this.link = link;
    this.topics = topics;
    this.clock = clock;
    this.pace = pace;
    this.stop = stop;
    position = placement == null ? reading -> reading.positionM : placement::positionM;
  }

  @Override
  public void accept(Reading reading) {
    if (Double.isNaN(position.applyAsDouble(reading))) {
      return;
    }
    Reading before = last;
    if (before == null) {
      startNanos = clock.nanos() - Clock.toNanos(reading.timeS / pace);
    } else if (!reading.afterGap) {
      // A gap stays a silence. At a slow pace the steps are shorter, since the controller's
      // patience is in real time.
      long steps =
          (long)
              Math.ceil((reading.timeS - before.timeS) / (MAX_STEP_S * Math.min(1, pace)) - 1e-6);
      for (long i = 1; i < steps; i++) {
        publish(before, reading, (double) i / (double) steps);
      }
    }
    publish(reading, reading, 0);
    last = reading;
  }

  private void publish(Reading from, Reading to, double share) {
    state.timeS = Replay.between(from.timeS, to.timeS, share);
    state.speedMps = Replay.between(from.speedMps, to.speedMps, share);
    state.positionM =
        Replay.between(position.applyAsDouble(from), position.applyAsDouble(to), share);
    state.forceN = Replay.between(from.forceN, to.forceN, share);
    state.slip = from.slip;
    long dueNanos = startNanos + Clock.toNanos(state.timeS / pace);
    do {
      if (stop.getAsBoolean()) {
        throw new Stopped();
      }
      clock.sleepUntil(
          clock.nanos() + Math.min(dueNanos - clock.nanos(), Clock.toNanos(MAX_STEP_S)));
    } while (dueNanos - clock.nanos() > 0);
    unsent += link.awaitSent(1) && link.send(TcmsMessages.state(topics, state)) ? 0 : 1;
    state.seq++;
  }

  public long published() {
    return state.seq - unsent;
  }

  /** How many states were lost to a link that was down. */
  public long unsent() {
    return unsent;
  }
}
