package io.locospeed.control.estimation;

/** The output of the {@link Estimation}. Places are travel positions. One instance is reused. */
public final class Estimate {
  public final TrainModel model;

  /** The train at the time of the last reading. */
  public double travelM;

  public double speedMps;
  public double accelMps2;

  /** How much faster the head is than the whole train, which that speed is of. */
  public double swingMps;

  /** The first mode's part of that swing: now, and a quarter of its period ago. */
  public double modeMps;

  public double quadratureMps;

  /** The amplitude of that swing. */
  public double amplitudeMps;

  /** The standard deviation that sensor noise leaves in that speed. */
  public double speedNoiseMps;

  /** Whether the speed is drawn from the position, since its own sensor is coarse. */
  public boolean usesPosition;

  /** The motors' force: as measured, or else as modelled. */
  public double driveN;

  /** The modelled force alone, at the time of the reading. */
  public double modelledN;

  /**
   * The train when the next demand takes effect, which is so long after the reading. This is a
   * Smith predictor.
   */
  public double delayS;

  public double effectiveTravelM;
  public double effectiveSpeedMps;
  public double effectiveAccelMps2;
  public double effectiveDriveN;

  /** What the nominal train's motors and brakes will be giving at that moment. */
  public double motorsN;

  /** The same if all the locomotives did as the leading ones do. */
  public double leadingN;

  public double directBrakeN;
  public double trainBrakeN;

  /** The share of a full charge that its reservoirs will hold. */
  public double brakeCharge = 1;

  /** False while a brake that the driver left on may still be coming off. */
  public boolean knowsBrakes = true;

  /** Whether the wheels slip or slide now, and whether they have lately. */
  public boolean slipping;

  public boolean poorRail;

  /** Whether the train's slip flag is being set aside. */
  public boolean slipFlagStuck;

  /** The most force for a wheel that slips now; infinite for one that grips. */
  public double slipCutN = Double.POSITIVE_INFINITY;

  /** What the rail is expected to bear; infinite until the wheels have slipped. */
  public double railTractionN = Double.POSITIVE_INFINITY;

  public double railBrakeN = Double.POSITIVE_INFINITY;

  public Estimate(TrainModel model) {
    this.model = model;
  }

  public double frictionBrakeN() {
    return directBrakeN + trainBrakeN;
  }

  /** The force that keeps the train's speed under a nominal load, with the brakes that are on. */
  public double steadyN(double loadN) {
    return model.totalForN(0, frictionBrakeN(), loadN) + model.dynamicErrorN(motorsN);
  }
}
