package io.locospeed.control.estimation;

/**
 * How sure the {@link Estimator} is of its unknowns. Only the speed has dynamics, and only it is
 * measured.
 */
final class Covariance {
  /**
   * How far off each may be at first, and how far it may wander in a second: one standard
   * deviation.
   */
  private static final double SPEED_PRIOR_MPS = 0.05;

  private static final double BIAS_PRIOR_MPS2 = 0.003;
  private static final double INERTIA_PRIOR = 0.15;
  private static final double FORCE_PRIOR = 0.1;
  private static final double BIAS_DRIFT_MPS2 = 0.0012;
  private static final double SHARE_DRIFT = 0.001;

  private final StateVector speed = new StateVector();
  private final StateVector bias = new StateVector();
  private final StateVector inertia = new StateVector();
  private final StateVector weight = new StateVector();
  private final StateVector brake = new StateVector();

  Covariance() {
    speed.speed = SPEED_PRIOR_MPS * SPEED_PRIOR_MPS;
    bias.bias = BIAS_PRIOR_MPS2 * BIAS_PRIOR_MPS2;
    inertia.inertia = INERTIA_PRIOR * INERTIA_PRIOR;
    weight.weight = FORCE_PRIOR * FORCE_PRIOR;
    brake.brake = FORCE_PRIOR * FORCE_PRIOR;
  }

  /**
   * Takes a step in which the new speed has these slopes to the unknowns, and gains this variance.
   */
  void predict(StateVector slopes, double speedVariance, double stepS) {
    speed.set(
        speed.dot(slopes),
        bias.dot(slopes),
        inertia.dot(slopes),
        weight.dot(slopes),
        brake.dot(slopes));
    speed.speed = speed.dot(slopes) + speedVariance;
    mirror();
    bias.bias += BIAS_DRIFT_MPS2 * BIAS_DRIFT_MPS2 * stepS;
    inertia.inertia = drifted(inertia.inertia, INERTIA_PRIOR, stepS);
    weight.weight = drifted(weight.weight, FORCE_PRIOR, stepS);
    brake.brake = drifted(brake.brake, FORCE_PRIOR, stepS);
  }

  /** What has not shown for a long time is no less sure than it was at first. */
  private static double drifted(double variance, double prior, double stepS) {
    return variance < prior * prior ? variance + SHARE_DRIFT * SHARE_DRIFT * stepS : variance;
  }

  /** Moves the unknowns by a reading's innovation, and returns the gain on the speed. */
  double correct(StateVector values, double innovationMps, double readingVariance) {
    double trust = 1 / (speed.speed + readingVariance);
    double gain = speed.speed * trust;
    values.add(trust * innovationMps, speed);
    bias.add(-trust * speed.bias, speed);
    inertia.add(-trust * speed.inertia, speed);
    weight.add(-trust * speed.weight, speed);
    brake.add(-trust * speed.brake, speed);
    speed.set(speed.speed * (1 - gain), bias.speed, inertia.speed, weight.speed, brake.speed);
    return gain;
  }

  /** Lets the speed tell nothing of the rest. */
  void detachSpeed() {
    speed.set(speed.speed, 0, 0, 0, 0);
    mirror();
  }

  private void mirror() {
    bias.speed = speed.bias;
    inertia.speed = speed.inertia;
    weight.speed = speed.weight;
    brake.speed = speed.brake;
  }
}
