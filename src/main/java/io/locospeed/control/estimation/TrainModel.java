package io.locospeed.control.estimation;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.rollingstock.Train;
import io.locospeed.train.Internals;

/**
 * The train as it is estimated to be. With forces per kg of nominal inertia,
 *
 * <pre>
 * accel = (1 + inertia)·(drive − friction − load) − weight·load − brake·friction − dynamic·dynamicBrake + bias
 * </pre>
 *
 * where the unknowns are zero for a train that is as nominal. The bias takes what the others cannot
 * explain, such as wind. Only the {@link Estimator} changes it.
 */
public final class TrainModel {
  final StateVector x = new StateVector();

  /** Actual ÷ nominal inertia. */
  double inertiaScale = 1;

  private final double nominalKg;
  private final double perKg;

  public TrainModel(Train nominal) {
    nominalKg = nominal.consist().inertiaKg();
    perKg = 1 / nominalKg;
  }

  /** The acceleration that these forces would give. */
  public double accelMps2(double driveN, double frictionN, double loadN) {
    double netN = (1 + x.inertia) * (driveN - frictionN - loadN);
    return (netN - x.weight * loadN - x.brake * frictionN + x.dynamic * min(0, driveN)) * perKg
        + x.bias;
  }

  /** The drive less the friction brakes that gives an acceleration: the inverse of the model. */
  public double totalForN(double accel, double frictionN, double loadN) {
    double netN = nominalKg * (accel - x.bias) + x.weight * loadN + x.brake * frictionN;
    return loadN + netN * inertiaScale;
  }

  /** What must be added to that for the motors' force, if they brake more or less than nominal. */
  double dynamicErrorN(double driveN) {
    return -x.dynamic * min(0, driveN) * inertiaScale;
  }

  /** Tells what has been learnt, as changes to the nominal train. */
  public void describe(Internals internals) {
    internals.inertiaScale = inertiaScale;
    internals.loadScale = 1 + x.weight * inertiaScale;
    internals.extraLoadN = -x.bias * inertiaKg();
    internals.brakeScale = brakeScale();
  }

  /** The friction brakes' force over their nominal force. */
  public double brakeScale() {
    return 1 + x.brake * inertiaScale;
  }

  public double inertiaScale() {
    return inertiaScale;
  }

  public double inertiaKg() {
    return nominalKg * inertiaScale;
  }
}
