package io.locospeed.ownlaw;

import io.locospeed.api.LawInput;
import io.locospeed.control.law.LawFailure;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.runtime.Threads;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a user's law apart from the loop, so that one which hangs is a fault like any other. After a
 * failure, the next step has a new instance.
 */
final class GuardedLaw implements OwnLaw.Hosted {
  /** In real time a cycle waits this share of its period at most, and then keeps the last force. */
  private static final double WAIT_SHARE = 0.25;

  /** The wait is counted in slices, so that a pause of this whole process is not the law's. */
  private static final double SLICE_S = 0.1;

  private final LawHost host;
  private volatile @Nullable LawThread thread;
  private boolean resetDue = true;
  private boolean asked;
  private double waitedS;
  private double forceN;

  GuardedLaw(LawHost host) {
    this.host = host;
    thread = host.start();
  }

  @Override
  public void reset(LawInput in) {
    resetDue = true;
    forceN = in.lastForceN();
  }

  @Override
  public double step(LawInput in) {
    LawThread law = Objects.requireNonNullElseGet(thread, host::start);
    thread = law;
    try {
      if (asked && law.await(0)) {
        take(law, in);
      }
      if (!asked) {
        law.ask(in, resetDue);
        asked = true;
        resetDue = false;
        waitedS = 0;
      }
      await(law, in);
      return forceN;
    } catch (LawFailure e) {
      thread = null;
      asked = false;
      resetDue = true;
      Threads.start("law-end", () -> host.end(law));
      throw e;
    }
  }

  private void await(LawThread law, LawInput in) {
    while (!law.await(host.realTime ? WAIT_SHARE * Math.min(in.stepS(), SLICE_S) : SLICE_S)) {
      waitedS += host.realTime ? in.stepS() : SLICE_S;
      boolean starting = !host.realTime && !law.everAnswered();
      double timeoutS =
          starting ? Math.max(host.timeoutS, LawHost.usualTimeoutS(false)) : host.timeoutS;
      if (waitedS > timeoutS) {
        throw LawFailure.ofHang(timeoutS, law.stack());
      }
      if (host.realTime) {
        host.lateCycles.increment();
        return;
      }
    }
    take(law, in);
  }

  /** An answer to a question from before a reset is of no use. */
  private void take(LawThread law, LawInput in) {
    asked = false;
    double answerN =
        law.answer(
            (name, value) -> {
              host.noteTraced(name);
              in.trace(name, value);
            });
    if (!Double.isFinite(answerN)) {
      throw LawFailure.ofForce(answerN);
    }
    forceN = resetDue ? forceN : answerN;
  }

  @Override
  public void close() {
    LawThread law = thread;
    if (law != null) {
      host.end(law);
    }
  }
}
