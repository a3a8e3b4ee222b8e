package io.locospeed.runtime;

import java.util.concurrent.locks.LockSupport;

/** A monotonic clock in nanoseconds, with any origin. */
public interface Clock {
  double NANOS_PER_S = 1e9;

  Clock SYSTEM =
      new Clock() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public void sleepUntil(long deadline) {
          for (long left = deadline - nanos(); left > 0; left = deadline - nanos()) {
            LockSupport.parkNanos(left);
          }
        }
      };

  long nanos();

  void sleepUntil(long deadline);

  static long toNanos(double seconds) {
    return Math.round(seconds * NANOS_PER_S);
  }

  default double secondsSince(long startNanos) {
    return (double) (nanos() - startNanos) / NANOS_PER_S;
  }
}
