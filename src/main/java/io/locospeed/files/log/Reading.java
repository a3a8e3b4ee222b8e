package io.locospeed.files.log;

import io.locospeed.files.table.Row;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One moment of a log in SI units. What the log does not say is NaN. */
public final class Reading {
  public int line;

  /** Since the first reading. */
  public double timeS;

  /** Nothing was measured between the last reading and this one. */
  public boolean afterGap;

  /** Zero or above. */
  public double speedMps = Double.NaN;

  /** In the log's own coordinate, or the distance where it has none. */
  public double positionM = Double.NaN;

  /** Covered since the first reading. */
  public double distanceM = Double.NaN;

  /** Traction above zero, dynamic brake below. */
  public double forceN = Double.NaN;

  /** NaN where a friction brake is on, but its force is not known. */
  public double frictionN;

  public boolean slip;

  /**
   * A fix as a point in space, and the same without the jumps before it; null where there is none.
   */
  public double @Nullable [] fixM;

  public double @Nullable [] trackM;

  /** One standard deviation of the fixes here. */
  public double noiseM;

  /** As read, by signal, before any of the above is worked out. */
  final double[] raw = new double[Channel.values().length];

  /** The row that it came from, in case it has to be dropped. */
  final Row row;

  Reading(Row row) {
    this.row = row;
    line = row.line();
    Arrays.fill(raw, Double.NaN);
  }

  @SuppressWarnings("EnumOrdinal") // The array never leaves this class.
  double get(Channel signal) {
    return raw[signal.ordinal()];
  }

  @SuppressWarnings("EnumOrdinal")
  void set(Channel signal, double value) {
    raw[signal.ordinal()] = value;
  }

  public double heightM() {
    return get(Channel.HEIGHT);
  }

  public boolean frictionOn() {
    return frictionN != 0;
  }
}
