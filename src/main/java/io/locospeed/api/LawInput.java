package io.locospeed.api;

/**
 * What a law is given in one cycle, in SI units. The estimates and the reference are those for the
 * moment at which a new force will have taken effect. The object is reused, and a later release may
 * add methods.
 */
public interface LawInput {
  /** The time since the last reading. */
  double stepS();

  double speedMps();

  /** The head of the train, in the route's own coordinate. */
  double positionM();

  double referenceMps();

  double referenceAccelMps2();

  /** To the next stop or red signal; below zero past it. */
  double toStopM();

  /** The estimated mass, with its rotating parts. */
  double inertiaKg();

  /** The force that would hold the speed against resistance and gradient. */
  double loadN();

  /** The traction that may be used here and now. */
  double maxTractionN();

  /** All the service brakes together, as a force above zero. */
  double maxBrakeN();

  /** The total force that the train was given in the last cycle, after every limit. */
  double lastForceN();

  /**
   * Tells an inner value of the law, which {@code --internals} adds to the trace and the report.
   */
  void trace(String name, double value);
}
