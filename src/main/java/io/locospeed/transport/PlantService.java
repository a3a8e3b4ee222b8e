package io.locospeed.transport;

import io.locospeed.runtime.Clock;
import io.locospeed.runtime.Pacer;
import io.locospeed.runtime.Threads;
import java.util.function.BooleanSupplier;

/** Runs a {@link PlantNode} live, on the caller's thread. */
public final class PlantService {
  /** A plant that was held up steps this many times at once, so that its clock keeps real time. */
  private static final int MAX_CATCH_UP = 50;

  private static final double POLL_S = 0.05;

  /** In lockstep, a controller that has once answered and is then silent this long is gone. */
  private static final double SILENCE_S = 10;

  private static final double REPEAT_S = 0.5;

  private PlantService() {}

  /** Runs until the journey ends or it is told to stop. */
  public static void realTime(PlantNode plant, double rateHz, BooleanSupplier stop) {
    Pacer pacer = new Pacer(Clock.SYSTEM, rateHz);
    plant.publish();
    while (!plant.finished() && !stop.getAsBoolean()) {
      for (long due = Math.min(pacer.await(), MAX_CATCH_UP); due > 1; due--) {
        plant.step();
      }
      plant.tick();
    }
  }

  /**
   * Waits while the demands drive the plant.
   *
   * @throws LinkException if the controller stops answering
   */
  public static void lockstep(PlantNode plant, BooleanSupplier stop) {
    long seen = 0;
    long sinceNanos = Clock.SYSTEM.nanos();
    plant.publish();
    while (!plant.finished() && !stop.getAsBoolean()) {
      Threads.sleep(POLL_S);
      double quietS = Clock.SYSTEM.secondsSince(sinceNanos);
      long cycles = plant.cycles();
      if (cycles != seen) {
        seen = cycles;
        sinceNanos = Clock.SYSTEM.nanos();
      } else if (cycles == 0 && quietS > REPEAT_S) {
        plant.publish(); // The controller may not have been listening yet.
        sinceNanos = Clock.SYSTEM.nanos();
      } else if (quietS > SILENCE_S) {
        throw new LinkException(
            "no demand has answered state "
                + cycles
                + " for 10 s. Check the controller and the broker.",
            null);
      }
    }
  }
}
