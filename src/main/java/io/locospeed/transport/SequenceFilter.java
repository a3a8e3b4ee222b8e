package io.locospeed.transport;

import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/** Drops duplicate and out-of-order states, and yet follows a TCMS that has restarted. */
final class SequenceFilter {
  /** So many states in a row, in order among themselves, are a new series and not stragglers. */
  private static final int CONVINCING = 3;

  /** No straggler is further behind than this. */
  private static final int FAR_BEHIND = 100;

  private final double silenceS;
  private final boolean lockstep;

  private @Nullable TrainState last;
  private double lastAtS;
  private @Nullable TrainState stray;
  private int strays;

  SequenceFilter(double silenceS, boolean lockstep) {
    this.silenceS = silenceS;
    this.lockstep = lockstep;
  }

  void check(TrainState state, double nowS) throws Rejected {
    TrainState before = last;
    if (before != null && !follows(state, before) && !restarted(state, before, nowS)) {
      throw state.seq == before.seq
          ? new Rejected(Rejected.Cause.DUPLICATE, "its seq has been seen")
          : new Rejected(Rejected.Cause.OUT_OF_ORDER, "its seq or its time runs backwards");
    }
    last = state;
    lastAtS = nowS;
    stray = null;
  }

  private static boolean follows(TrainState state, TrainState before) {
    return state.seq > before.seq && state.timeS > before.timeS;
  }

  private boolean restarted(TrainState state, TrainState before, double nowS) {
    strays = stray != null && follows(state, stray) ? strays + 1 : 1;
    stray = state;
    boolean silent = nowS - lastAtS > silenceS;
    // In lockstep a TCMS sends one state and waits, so that one has to be enough.
    long behind = before.seq - state.seq;
    boolean plainlyNew =
        (state.seq <= 1 && behind >= (silent ? 2 : 10))
            || (silent && (behind > FAR_BEHIND || (behind > 0 && state.timeS > before.timeS)));
    return (silent && strays >= CONVINCING) || (lockstep && plainlyNew);
  }
}
