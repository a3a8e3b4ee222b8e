package io.locospeed.safety;

/**
 * What a controller tells the safety layer with its demand. None of it can relax a limit, a signal
 * or the end of the journey. One instance is reused.
 */
public final class Proposal {
  /** The controller's estimate, which is compared with the readings. */
  public double speedMps;

  /** The train's inertia over the nominal one. It counts only if it is higher than is known. */
  public double inertiaScale = 1;

  /** Whether its law wants to speed the train up, whatever its limiters have made of that. */
  public boolean pulls;

  /** Whether the controller has seen the wheels slip or slide. */
  public boolean slipping;

  /** The travel positions of its next stopping point, and of the mark of its next stop. */
  public double stopM = Double.POSITIVE_INFINITY;

  public double markM = Double.POSITIVE_INFINITY;
}
