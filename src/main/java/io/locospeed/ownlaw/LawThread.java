package io.locospeed.ownlaw;

import io.locospeed.api.ControlLaw;
import io.locospeed.api.LawInput;
import io.locospeed.control.law.LawFailure;
import io.locospeed.control.law.LawSignals;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.Threads;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One instance of a user's law, on a thread of its own, which takes one question at a time. */
final class LawThread {
  /** An answer or the next question mostly comes sooner than a thread could be woken. */
  private static final int SPINS = Runtime.getRuntime().availableProcessors() > 1 ? 500 : 0;

  /**
   * A thread that is asked nothing for so long ends, so that an embedding program need not close
   * it.
   */
  private static final double IDLE_S = 10;

  private final Supplier<ControlLaw> instances;
  private final Map<String, Double> traced = new LinkedHashMap<>();
  private final LawSignals question = new LawSignals(this::trace);
  private final AtomicReference<State> state = new AtomicReference<>(State.IDLE);
  private volatile @Nullable ControlLaw law;
  private volatile @Nullable Thread asker;
  private volatile boolean closed;
  private volatile Thread thread;
  private boolean reset;
  private boolean answered;
  private double forceN;
  private @Nullable LawFailure failure;

  private enum State {
    IDLE,
    ASKED,
    ASLEEP
  }

  /** The instance is made at once, so that a slow start is over by the first question. */
  LawThread(Supplier<ControlLaw> instances) {
    this.instances = instances;
    thread = Threads.start("law", this::serve);
  }

  void ask(LawInput in, boolean withReset) {
    question.set(in);
    reset = withReset;
    asker = Thread.currentThread();
    if (state.getAndSet(State.ASKED) == State.ASLEEP) {
      thread = Threads.start("law", this::serve);
    }
    LockSupport.unpark(thread);
  }

  /** Waits for the answer, and says whether it has come. */
  boolean await(double seconds) {
    return awaitAsked(false, seconds);
  }

  /** The force of an answer that has come. Its inner values are passed on. */
  double answer(ObjDoubleConsumer<String> trace) {
    answered = true;
    if (failure != null) {
      throw failure;
    }
    traced.forEach(trace::accept);
    return forceN;
  }

  StackTraceElement[] stack() {
    return thread.getStackTrace();
  }

  boolean everAnswered() {
    return answered;
  }

  private boolean awaitAsked(boolean asked, double seconds) {
    long dueNanos = Clock.SYSTEM.nanos() + Clock.toNanos(seconds);
    for (int spins = 0; (state.get() == State.ASKED) != asked; spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else if (dueNanos - Clock.SYSTEM.nanos() > 0 && !closed) {
        LockSupport.parkNanos(dueNanos - Clock.SYSTEM.nanos());
      } else {
        return false;
      }
    }
    return true;
  }

  private void serve() {
    if (law == null) {
      guarded(() -> law = instances.get());
    }
    while (!closed
        && (awaitAsked(true, IDLE_S) || !state.compareAndSet(State.IDLE, State.ASLEEP))) {
      guarded(this::step);
      state.set(State.IDLE);
      LockSupport.unpark(asker);
    }
  }

  private void step() {
    ControlLaw instance = law;
    if (instance != null && !closed) {
      traced.clear();
      if (reset) {
        instance.reset(question);
      }
      forceN = instance.step(question);
    }
  }

  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (Throwable e) { // A user's law may throw anything, such as a stack overflow.
      failure = LawFailure.of(e);
    }
  }

  private void trace(String name, double value) {
    if (traced.size() < LawHost.MOST_TRACED) {
      traced.put(Objects.requireNonNull(name), value);
    }
  }

  /** Java cannot end a thread that never waits, so one in an endless loop is left behind. */
  void close() {
    closed = true;
    thread.interrupt();
    if (law == null) {
      Threads.join(thread, 1); // Its process may be starting.
    }
    if (law instanceof OwnLaw.Hosted hosted) {
      hosted.close();
    }
  }
}
