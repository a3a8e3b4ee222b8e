package io.locospeed.control.estimation;

/**
 * One number for each unknown of the {@link Estimator}: its value, or a row of its covariance.
 * Fields spare each step the loops and range checks of an array.
 */
final class StateVector {
  double speed;
  double bias;
  double inertia;
  double weight;
  double brake;

  void set(double ofSpeed, double ofBias, double ofInertia, double ofWeight, double ofBrake) {
    speed = ofSpeed;
    bias = ofBias;
    inertia = ofInertia;
    weight = ofWeight;
    brake = ofBrake;
  }

  double dot(StateVector other) {
    return speed * other.speed
        + (bias * other.bias + inertia * other.inertia)
        + (weight * other.weight + brake * other.brake);
  }

  void add(double factor, StateVector other) {
    speed += factor * other.speed;
    bias += factor * other.bias;
    inertia += factor * other.inertia;
    weight += factor * other.weight;
    brake += factor * other.brake;
  }
}
