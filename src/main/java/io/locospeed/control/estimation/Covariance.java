package io.locospeed.control.estimation;

import io.locospeed.control.tuning.TrainTuning;

/**
 * How sure the {@link Estimator} is of its unknowns. Only the place and the speed have dynamics,
 * and only they are measured.
 */
final class Covariance {
  /**
   * How far off each may be at first, and how far it may wander in a second: one standard
   * deviation.
   */
  private static final double SPEED_PRIOR_MPS = 0.05;

  private static final double INERTIA_PRIOR = 0.15;
  private static final double FORCE_PRIOR = 0.1;

  private static final double SHARE_DRIFT = 0.001;

  /** Assumed: one standard deviation of the change of mass at a stop. */
  private static final double LOAD_CHANGE = 0.05;

  private final StateVector travel = new StateVector();
  private final StateVector speed = new StateVector();
  private final StateVector bias = new StateVector();
  private final StateVector inertia = new StateVector();
  private final StateVector weight = new StateVector();
  private final StateVector brake = new StateVector();
  private final StateVector dynamic = new StateVector();
  private final StateVector measured = new StateVector();

  private final double biasDriftMps2;

  Covariance(TrainTuning.Filter tuning) {
    biasDriftMps2 = tuning.biasDriftMps2();
    speed.speed = SPEED_PRIOR_MPS * SPEED_PRIOR_MPS;
    bias.bias = Math.pow(tuning.biasPriorMps2(), 2);
    inertia.inertia = INERTIA_PRIOR * INERTIA_PRIOR;
    weight.weight = FORCE_PRIOR * FORCE_PRIOR;
    brake.brake = FORCE_PRIOR * FORCE_PRIOR;
    dynamic.dynamic = FORCE_PRIOR * FORCE_PRIOR;
  }

  /**
   * Takes a step in which the new speed has these slopes to the unknowns, and gains this variance.
   */
  void predict(StateVector slopes, double speedVariance, double stepS) {

    double variance = measuredBy(slopes);
    speed.set(measured);
    speed.speed = variance + speedVariance;
    mirrorSpeed();
    bias.bias += biasDriftMps2 * biasDriftMps2 * stepS;
    inertia.inertia = drifted(inertia.inertia, INERTIA_PRIOR, stepS);
    weight.weight = drifted(weight.weight, FORCE_PRIOR, stepS);
    brake.brake = drifted(brake.brake, FORCE_PRIOR, stepS);
    dynamic.dynamic = drifted(dynamic.dynamic, FORCE_PRIOR, stepS);
  }

  /**
   * Works out the covariances of a weighted sum of the unknowns with each, and returns its own
   * variance.
   */
  private double measuredBy(StateVector weights) {
    measured.travel = travel.dot(weights);
    measured.speed = speed.dot(weights);
    measured.bias = bias.dot(weights);
    measured.inertia = inertia.dot(weights);
    measured.weight = weight.dot(weights);
    measured.brake = brake.dot(weights);
    measured.dynamic = dynamic.dot(weights);
    return measured.dot(weights);
  }

  /** Lets the place follow the speed for a step. */
  void move(double stepS) {
    travel.add(stepS, speed);
    travel.travel += stepS * travel.speed;
    mirrorTravel();
  }

  void doubtMass() {
    inertia.inertia = Math.max(inertia.inertia, LOAD_CHANGE * LOAD_CHANGE);
    weight.weight = Math.max(weight.weight, LOAD_CHANGE * LOAD_CHANGE);
  }

  /** What has not shown for a long time is no less sure than it was at first. */
  private static double drifted(double variance, double prior, double stepS) {
    return variance < prior * prior ? variance + SHARE_DRIFT * SHARE_DRIFT * stepS : variance;
  }

  /** Moves the unknowns by the innovation of a speed, and returns the gain on the speed. */
  double correctSpeed(StateVector values, double innovationMps, double readingVariance) {
    double trust = 1 / (speed.speed + readingVariance);
    return correct(speed, values, innovationMps, trust);
  }

  /** The same for the innovation of a place. */
  double correctTravel(StateVector values, double innovationM, double readingVariance) {
    return correct(travel, values, innovationM, 1 / (travel.travel + readingVariance));
  }

  private double correct(StateVector row, StateVector values, double innovation, double trust) {
    measured.set(row);
    values.add(trust * innovation, measured);
    travel.add(-trust * measured.travel, measured);
    speed.add(-trust * measured.speed, measured);
    bias.add(-trust * measured.bias, measured);
    inertia.add(-trust * measured.inertia, measured);
    weight.add(-trust * measured.weight, measured);
    brake.add(-trust * measured.brake, measured);
    dynamic.add(-trust * measured.dynamic, measured);
    return trust * measured.speed;
  }

  double speedVariance() {
    return speed.speed;
  }

  /** Lets the place tell nothing of the rest, and gives it a variance. */
  void detachTravel(double variance) {
    travel.only(0);
    travel.travel = variance;
    mirrorTravel();
  }

  /** Lets the place and the speed tell nothing of the train. */
  void detachMotion() {
    double travelVariance = travel.travel;
    double shared = travel.speed;
    travel.only(shared);
    travel.travel = travelVariance;
    speed.only(speed.speed);
    mirrorSpeed();
    travel.speed = shared;
    mirrorTravel();
  }

  private void mirrorSpeed() {
    travel.speed = speed.travel;
    bias.speed = speed.bias;
    inertia.speed = speed.inertia;
    weight.speed = speed.weight;
    brake.speed = speed.brake;
    dynamic.speed = speed.dynamic;
  }

  private void mirrorTravel() {
    speed.travel = travel.speed;
    bias.travel = travel.bias;
    inertia.travel = travel.inertia;
    weight.travel = travel.weight;
    brake.travel = travel.brake;
    dynamic.travel = travel.dynamic;
  }
}
