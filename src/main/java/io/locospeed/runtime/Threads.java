package io.locospeed.runtime;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Starting and waiting for helper threads. */
public final class Threads {
  private Threads() {}

  /** Starts a thread that does not keep the process alive. */
  public static Thread start(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Waits for a thread to end, and says whether it did. */
  public static boolean join(Thread thread, double seconds) {
    try {
      thread.join(Math.round(seconds * 1000));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }

  /** Waits for each job in turn. One that failed throws its own exception. */
  public static <T> List<T> results(Collection<CompletableFuture<T>> jobs) {
    try {
      return jobs.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Waits for a latch to open, and says whether it did. */
  public static boolean await(CountDownLatch latch, double seconds) {
    try {
      return latch.await(Clock.toNanos(seconds), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  public static void sleep(double seconds) {
    Clock.SYSTEM.sleepUntil(Clock.SYSTEM.nanos() + Clock.toNanos(seconds));
  }
}
