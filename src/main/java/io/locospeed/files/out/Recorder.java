package io.locospeed.files.out;

import io.locospeed.control.Controller;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.Threads;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries cycles from the control thread to a thread that writes them. If the disk fails or falls
 * behind, the recording stops and the control goes on.
 */
public final class Recorder {
  /** So a kill loses a fifth of a second, plus whatever the disk is behind. */
  private static final long FLUSH_NANOS = Clock.toNanos(0.2);

  private static final int BACKLOG = 50_000;

  /** Where the cycles go. Only the recorder's thread calls it. */
  public interface Sink extends BiConsumer<TrainState, Demand>, AutoCloseable {
    void flush();

    @Override
    void close();
  }

  private record Cycle(TrainState state, Demand demand) {}

  private final Queue<Cycle> queue = new ConcurrentLinkedQueue<>();
  private final AtomicInteger queued = new AtomicInteger();
  private final AtomicReference<@Nullable OutputException> failure = new AtomicReference<>();
  private final Path path;
  private final boolean mayWait;
  private final Thread writer;
  private volatile boolean closing;

  /**
   * Makes a recorder, which opens its sink when it is started.
   *
   * @param mayWait whether the loop may wait for a slow disk, as it may in lockstep
   * @param onFailure told on the recorder's thread when the recording stops early
   */
  public Recorder(
      Path path, Supplier<Sink> sink, boolean mayWait, Consumer<OutputException> onFailure) {
    this.path = path;
    this.mayWait = mayWait;
    writer = new Thread(() -> write(sink, onFailure), "recorder");
    writer.setDaemon(true);
  }

  public void start() {
    writer.start();
  }

  /** The same controller, with each of its cycles recorded. */
  public Controller around(Controller controller) {
    return (state, demand) -> {
      controller.step(state, demand);
      offer(state, demand);
    };
  }

  private void offer(TrainState state, Demand demand) {
    while (mayWait && queued.get() >= BACKLOG && failure.get() == null) {
      LockSupport.unpark(writer);
      LockSupport.parkNanos(1_000_000);
    }
    if (failure.get() != null) {
      return;
    }
    if (queued.incrementAndGet() > BACKLOG) {
      // A recording with a hole in it could not be replayed, so it ends here.
      fail(new OutputException(path, new IOException("the disk is too slow")));
      return;
    }
    Cycle cycle = new Cycle(new TrainState(), new Demand());
    cycle.state.set(state);
    cycle.demand.set(demand);
    queue.add(cycle);
  }

  private void write(Supplier<Sink> opener, Consumer<OutputException> onFailure) {
    try (Sink sink = opener.get()) {
      boolean last;
      do {
        last = closing || failure.get() != null;
        for (Cycle cycle = queue.poll(); cycle != null; cycle = queue.poll()) {
          queued.decrementAndGet();
          sink.accept(cycle.state, cycle.demand);
        }
        sink.flush();
        LockSupport.parkNanos(last ? 0 : FLUSH_NANOS);
      } while (!last);
    } catch (OutputException e) {
      fail(e);
    }
    queue.clear();
    failure().ifPresent(onFailure);
  }

  private void fail(OutputException cause) {
    failure.compareAndSet(null, cause);
  }

  /** Writes what is left and closes the files, giving a stuck disk a few seconds. */
  public void finish() {
    closing = true;
    LockSupport.unpark(writer);
    if (!Threads.join(writer, 5)) {
      fail(new OutputException(path, new IOException("the disk does not answer")));
    }
  }

  public Optional<OutputException> failure() {
    return Optional.ofNullable(failure.get());
  }
}
