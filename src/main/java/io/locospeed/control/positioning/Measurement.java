package io.locospeed.control.positioning;

import io.locospeed.train.Location;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/** The output of {@link Positioning}. One instance is reused. */
public final class Measurement {
  /** The cycle's state, with the position and the true speed in place of the readings. */
  public TrainState state = new TrainState();

  /** The same two with their bounds. */
  public final Location location = new Location();

  /** The speed's bound, as a share of it and an amount. */
  public double speedBoundShare;

  public double speedBoundMps;

  /** The fault that the position shows, or null. */
  public @Nullable Status fault;

  /** The smallest step that the speed reading has made; infinite before the first. */
  public double resolutionMps = Double.POSITIVE_INFINITY;

  /** How long the speed reading is held between two samples; zero if it never is. */
  public double refreshS;

  /** The highest speed that may read as zero. */
  public double hiddenMps;

  /** How far the position has been corrected, which is no motion, in the route's own coordinate. */
  public double shiftM;

  /** How much of a correction is held back for now, and how far the wheel itself has counted. */
  double withheldM;

  public double wheelM;

  /** The factor by which a new calibration has changed the speed. */
  public double speedFactor = 1;

  /** Whether the speed sensor is rounded, slow or blind. The rest holds only for such a one. */
  public boolean coarse;

  /** Whether the speed reading is a new one. */
  public boolean speedChanged;

  /** What it says of the speed; NaN for nothing that the estimate does not know. */
  public double speedMps;

  public double speedVariance;
  public double roundingMps;

  /** The speed between the last two positions, where they are exact enough to give it; else NaN. */
  public double countedMps = Double.NaN;

  /** Whether the position reading is a new one. */
  public boolean positionFresh;

  /** Infinite for a position that follows from the speed, and so tells nothing of it. */
  public double positionVariance;
}
