package io.locospeed.control.law;

/**
 * What a law is given in one cycle. The estimates and the reference are those for the moment at
 * which a new force will have taken effect. One instance is reused.
 */
public final class LawInput {
  public double stepS;
  public double speedMps;
  public double referenceMps;
  public double referenceAccelMps2;

  /** To the next stop or red signal; below zero past it. */
  public double toStopM;

  public double inertiaKg;

  /** The force that would hold the speed against resistance and gradient. */
  public double loadN;

  /** The total force that the train was given, after every limit. */
  public double lastForceN;
}
