package io.locospeed.runtime;

/** A clock that moves only when something sleeps on it, and then at once. For one thread. */
public final class VirtualClock implements Clock {
  private long nanos;

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public void sleepUntil(long deadline) {
    nanos = Math.max(nanos, deadline);
  }
}
