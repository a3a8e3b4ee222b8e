package io.locospeed.runtime;

import org.HdrHistogram.Histogram;

/**
 * Durations, kept to three digits in fixed memory. One thread records, and any reads afterwards.
 */
public final class Latencies {
  private static final long LONGEST_NANOS = Clock.toNanos(3600);

  private final Histogram histogram = new Histogram(LONGEST_NANOS, 3);

  public void record(long nanos) {
    histogram.recordValue(Math.max(0, Math.min(nanos, LONGEST_NANOS)));
  }

  /** A percentile from 0 to 100; NaN if nothing was recorded. */
  public double millis(double percentile) {
    return histogram.getTotalCount() == 0
        ? Double.NaN
        : (double) histogram.getValueAtPercentile(percentile) / 1e6;
  }
}
