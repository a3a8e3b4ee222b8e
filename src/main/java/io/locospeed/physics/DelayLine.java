package io.locospeed.physics;

import static io.locospeed.physics.Numbers.min;

import java.util.Arrays;

/**
 * A pure delay of three forces, for steps of any length. It keeps what is on its way in slots,
 * oldest first. For one thread; allocates nothing.
 */
public final class DelayLine {
  /** Short steps share a slot, so that this many hold the whole delay. */
  private static final int SLOTS = 64;

  private static final int SIZE = SLOTS + 4;
  private static final int CHANNELS = 3;

  private final double delayS;
  private final double[] lengthsS = new double[SIZE];
  private final double[] values = new double[SIZE * CHANNELS];
  private final double[] output = new double[CHANNELS];
  private int oldest;
  private int count;

  public DelayLine(double delayS) {
    Numbers.require(delayS > 0, "a delay must be above zero");
    this.delayS = delayS;
    fill(0, 0, 0);
  }

  /** Starts as if the input had always been this. */
  public void fill(double first, double second, double third) {
    count = 0;
    for (int i = 0; i < SLOTS; i++) {
      push(first, second, third, delayS / SLOTS, true);
    }
    System.arraycopy(values, oldest * CHANNELS, output, 0, CHANNELS);
  }

  /** Takes a step with this input. The output is the mean of what leaves during the step. */
  public void advance(double first, double second, double third, double stepS) {
    if (stepS == 0) {
      return;
    }
    push(first, second, third, stepS, count == 0 || lengthS(count - 1) >= delayS / SLOTS);
    Arrays.fill(output, 0);
    for (double leftS = stepS; leftS > 0 && count > 0; ) {
      double takenS = min(leftS, lengthsS[oldest]);
      for (int channel = 0; channel < CHANNELS; channel++) {
        output[channel] += values[oldest * CHANNELS + channel] * takenS / stepS;
      }
      leftS -= takenS;
      lengthsS[oldest] -= takenS;
      if (lengthsS[oldest] < 1e-9 * stepS) {
        oldest = (oldest + 1) % SIZE;
        count--;
      }
      leftS = leftS < 1e-9 * stepS ? 0 : leftS;
    }
  }

  private void push(double first, double second, double third, double stepS, boolean ownSlot) {
    count += ownSlot ? 1 : 0;
    int slot = (oldest + count - 1) % SIZE;
    double keptS = ownSlot ? 0 : lengthsS[slot];
    lengthsS[slot] = keptS + stepS;
    double kept = keptS / lengthsS[slot];
    int at = slot * CHANNELS;
    values[at] = first + kept * (values[at] - first);
    values[at + 1] = second + kept * (values[at + 1] - second);
    values[at + 2] = third + kept * (values[at + 2] - third);
  }

  public double output(int channel) {
    return output[channel];
  }

  /** How many slots are on their way. */
  public int slots() {
    return count;
  }

  public double lengthS(int slot) {
    return lengthsS[(oldest + slot) % SIZE];
  }

  public double value(int slot, int channel) {
    return values[(oldest + slot) % SIZE * CHANNELS + channel];
  }
}
