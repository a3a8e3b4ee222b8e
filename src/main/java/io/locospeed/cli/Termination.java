package io.locospeed.cli;

import io.locospeed.control.law.LawFailure;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.Threads;
import java.util.function.BooleanSupplier;

/** Lets a live command end in good order on SIGTERM or Ctrl-C, with its own exit status. */
final class Termination {
  private static final double GRACE_S = 15;

  private static volatile boolean watched;
  private static volatile boolean requested;
  private static volatile boolean finished;

  private Termination() {}

  static void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(Termination::await, "termination"));
  }

  private static void await() {
    if (!finished && Thread.getAllStackTraces().values().stream().anyMatch(LawFailure::exits)) {
      watched = true; // The law is then one that hangs, and the command goes on to report that.
      Threads.sleep(1e6);
    }
    requested = true;
    if (watched) {
      Threads.sleep(GRACE_S); // The command's thread halts the process when it is done.
    }
  }

  /**
   * From now on a signal only asks. The result says when to stop: on a signal, or after so long.
   */
  static BooleanSupplier after(double seconds) {
    watched = true;
    long startNanos = Clock.SYSTEM.nanos();
    return () -> requested || Clock.SYSTEM.secondsSince(startNanos) >= seconds;
  }

  static void exit(int status) {
    finished = true;
    if (watched) {
      // Halting is the only way to set the status once a signal has begun the shutdown.
      Runtime.getRuntime().halt(status);
    }
    System.exit(status);
  }
}
