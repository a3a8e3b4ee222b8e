package io.locospeed.control.law;

import io.locospeed.api.ControlLaw;
import io.locospeed.train.Internals;
import java.util.Arrays;
import java.util.List;

/** Any law in its place in the control path. Whatever the law does, a step returns. */
public final class LawBlock {
  public final LawSignals in = new LawSignals(this::trace);

  private final ControlLaw law;
  private final List<String> traced;
  private final double[] values;
  private boolean resetDue;
  private String failure = "";

  public LawBlock(ControlLaw law, List<String> traced) {
    this.law = law;
    this.traced = traced;
    values = new double[traced.size()];
  }

  /** The law is reset before its next step, when its input is whole. */
  public void reset() {
    resetDue = true;
  }

  /** The force that the law wants; NaN if it has failed. */
  public double step() {
    Arrays.fill(values, Double.NaN);
    try {
      if (resetDue) {
        resetDue = false;
        law.reset(in);
      }
      double forceN = law.step(in);
      if (!Double.isFinite(forceN)) {
        throw LawFailure.ofForce(forceN);
      }
      return forceN;
    } catch (Throwable e) { // A user's law may throw anything, such as a stack overflow.
      failure = String.valueOf(LawFailure.of(e).getMessage());
      return Double.NaN;
    }
  }

  /** Why it last failed. */
  public String failure() {
    return failure;
  }

  private void trace(String name, double value) {
    int index = traced.indexOf(name);
    if (index >= 0) {
      values[index] = value;
    }
  }

  /** Tells the values of its last step, or blanks for a cycle that had none. */
  public void describe(boolean stepped, Internals internals) {
    internals.feedForwardN = Double.NaN;
    internals.proportionalN = Double.NaN;
    internals.integralN = Double.NaN;
    internals.traced = stepped ? values : Internals.NOTHING_TRACED;
    if (stepped && law instanceof PiLaw builtIn) {
      builtIn.describe(internals);
    }
  }

  public void close() {
    if (law instanceof OwnLaw.Hosted hosted) {
      hosted.close();
    }
  }
}
