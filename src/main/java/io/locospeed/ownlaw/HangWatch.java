package io.locospeed.ownlaw;

import io.locospeed.control.law.LawFailure;
import io.locospeed.runtime.Threads;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Finds a Java law that hangs on the very thread of its run. A sweep calls its laws like that,
 * since handing each step to another thread would take longer than the step.
 */
public final class HangWatch {
  private static final int LOOKS_PER_S = 10;

  private final double timeoutS;
  private final Map<Thread, Run> runs = new ConcurrentHashMap<>();

  private static final class Run {
    private final String name;
    private final AtomicLong steps;
    private long seen;
    private int looks;

    Run(String name, AtomicLong steps) {
      this.name = name;
      this.steps = steps;
    }
  }

  public HangWatch(double timeoutS) {
    this.timeoutS = timeoutS;
  }

  /** This thread begins a run, and will count its steps. */
  public void watch(String name, AtomicLong steps) {
    runs.put(Thread.currentThread(), new Run(name, steps));
  }

  /**
   * Waits for all the runs to end.
   *
   * @throws LawFailure if one stays in the law for the whole time-out
   */
  public void await(CountDownLatch ended) {
    while (!Threads.await(ended, 1.0 / LOOKS_PER_S)) {
      runs.forEach(
          (thread, run) -> {
            long steps = run.steps.get();
            run.looks = steps == run.seen ? run.looks + 1 : 0;
            run.seen = steps;
            if (run.looks > timeoutS * LOOKS_PER_S) {
              StackTraceElement[] stack = thread.getStackTrace();
              if (!LawFailure.place(stack).isEmpty()) {
                throw new LawFailure(
                    LawFailure.ofHang(timeoutS, stack).getMessage() + ", in " + run.name);
              }
            }
          });
    }
  }
}
