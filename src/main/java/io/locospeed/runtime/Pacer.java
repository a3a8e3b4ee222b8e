package io.locospeed.runtime;

/** Wakes at absolute deadlines, so that lateness never adds up to drift. For one thread. */
public final class Pacer {
  private final Clock clock;
  private final double periodNanos;
  private final long startNanos;
  private final Latencies lateness = new Latencies();
  private long tick;
  private long missed;

  public Pacer(Clock clock, double rateHz) {
    this.clock = clock;
    periodNanos = Clock.NANOS_PER_S / rateHz;
    startNanos = clock.nanos();
  }

  /**
   * Sleeps until the next deadline, and returns how many periods have passed: 1 unless some were
   * missed. Missed cycles are skipped, not run in a burst.
   */
  public long await() {
    long deadline = startNanos + Math.round((double) (tick + 1) * periodNanos);
    clock.sleepUntil(deadline);
    long lateNanos = clock.nanos() - deadline;
    lateness.record(lateNanos);
    long skipped = (long) ((double) lateNanos / periodNanos);
    missed += skipped;
    tick += 1 + skipped;
    return 1 + skipped;
  }

  public long missed() {
    return missed;
  }

  public Latencies lateness() {
    return lateness;
  }
}
