package io.locospeed.control.estimation;

/**
 * One number for each unknown of the {@link Estimator}: its value, or a row of its covariance.
 * Fields spare each step the loops and range checks of an array.
 */
final class StateVector {
  double travel;
  double speed;
  double bias;
  double inertia;
  double weight;
  double brake;
  double dynamic;

  /** Sets the speed's number, and all the others to zero. */
  void only(double ofSpeed) {
    travel = 0;
    speed = ofSpeed;
    bias = 0;
    inertia = 0;
    weight = 0;
    brake = 0;
    dynamic = 0;
  }

  void set(StateVector other) {
    travel = other.travel;
    speed = other.speed;
    bias = other.bias;
    inertia = other.inertia;
    weight = other.weight;
    brake = other.brake;
    dynamic = other.dynamic;
  }

  double dot(StateVector other) {
    return (travel * other.travel + speed * other.speed)
        + (bias * other.bias + inertia * other.inertia)
        + (weight * other.weight + brake * other.brake)
        + dynamic * other.dynamic;
  }

  void add(double factor, StateVector other) {
    travel += factor * other.travel;
    speed += factor * other.speed;
    bias += factor * other.bias;
    inertia += factor * other.inertia;
    weight += factor * other.weight;
    brake += factor * other.brake;
    dynamic += factor * other.dynamic;
  }
}
