package io.locospeed.files.log;

import io.locospeed.physics.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Gives a speed to each reading that lacks one, from the distances either side of it. Never across
 * a gap.
 */
final class SpeedFromDistance implements Stage {
  private static final int MAX_WAITING = 5000;

  private record Mark(double timeS, double distanceM) {}

  /** The window reaches this much further to either side for each metre of noise, up to a most. */
  private static final double NOISE_S_PER_M = 2.5;

  private static final double NOISIEST_S = 10;
  private static final double NOISE_LAG_S = 10;

  private final double leastHalfWindowS;
  private double halfWindowS;
  private double noiseM = Double.NaN;
  private double lastS;
  private final Stage next;

  /** Readings with a distance that have been passed on, and are still within the window. */
  private final Deque<Mark> before = new ArrayDeque<>();

  private final Deque<Reading> waiting = new ArrayDeque<>();

  /** The coarser or the noisier the positions, the longer the window has to be. */
  SpeedFromDistance(double resolutionM, Stage next) {
    leastHalfWindowS = Numbers.clamp(2 * resolutionM, 1, 60);
    this.next = next;
  }

  @Override
  public void accept(Reading reading) {
    if (reading.afterGap) {
      flush();
    }
    if (reading.noiseM > 0) {
      noiseM =
          Double.isNaN(noiseM)
              ? reading.noiseM
              : noiseM
                  + (reading.noiseM - noiseM)
                      * Numbers.lagShare(reading.timeS - lastS, NOISE_LAG_S);
    }
    lastS = reading.timeS;
    halfWindowS = Numbers.max(leastHalfWindowS, Math.min(NOISIEST_S, NOISE_S_PER_M * noiseM));
    waiting.add(reading);
    while (waiting.size() > MAX_WAITING
        || (!waiting.isEmpty()
            && !Double.isNaN(reading.distanceM)
            && reading.timeS >= waiting.element().timeS + halfWindowS - 1e-6)) {
      release(new Mark(reading.timeS, reading.distanceM));
    }
  }

  private void flush() {
    Mark last =
        waiting.stream()
            .filter(r -> !Double.isNaN(r.distanceM))
            .map(r -> new Mark(r.timeS, r.distanceM))
            .reduce((a, b) -> b)
            .orElse(null);
    while (!waiting.isEmpty()) {
      release(last);
    }
    before.clear();
  }

  private void release(@Nullable Mark ahead) {
    Reading reading = waiting.remove();
    if (!Double.isNaN(reading.distanceM)) {
      before.add(new Mark(reading.timeS, reading.distanceM));
    }
    Mark behind = before.poll();
    while (!before.isEmpty() && before.element().timeS <= reading.timeS - halfWindowS + 1e-6) {
      behind = before.remove();
    }
    if (behind != null) {
      before.addFirst(behind);
      if (ahead != null && ahead.timeS > behind.timeS) {
        reading.speedMps = (ahead.distanceM - behind.distanceM) / (ahead.timeS - behind.timeS);
      }
    }
    next.accept(reading);
  }

  @Override
  public void end() {
    flush();
    next.end();
  }
}
