package io.locospeed.rollingstock;

import io.locospeed.physics.Units;

/** The work done by and against each force so far, in joules. */
public final class Energy {
  public double tractionJ;
  public double dynamicBrakeJ;
  public double frictionBrakeJ;

  /** What the lights, the heating and the like have drawn. */
  public double auxiliaryJ;

  /** Running and starting resistance. */
  public double runningJ;

  public double curveJ;
  public double tunnelJ;

  /** Above zero where the train has gained height. */
  public double gradientJ;

  /** The gain in the energy of motion, rotating parts included. */
  public double kineticJ;

  /** What a diesel has burnt, in litres. */
  public double fuelL;

  /** What the dynamic brake of an electric train has taken at the wheel. A diesel burns it off. */
  public double regeneratedJ(Train train) {
    return train.equipment().electric() ? dynamicBrakeJ : 0;
  }

  public double netKwh(Drive drive) {
    return netJ(drive) / Units.KWH;
  }

  public double drawnJ(Drive drive) {
    return auxiliaryJ + tractionJ / drive.traction().efficiency();
  }

  /** What the supply gave, less what it got back. */
  public double netJ(Drive drive) {
    return drawnJ(drive) - dynamicBrakeJ * drive.dynamicBrake().efficiency();
  }
}
