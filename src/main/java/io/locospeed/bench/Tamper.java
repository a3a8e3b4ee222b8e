package io.locospeed.bench;

import io.locospeed.plant.Failure;
import io.locospeed.plant.FailureInjector;
import io.locospeed.route.Journey;
import io.locospeed.train.TrainState;

/**
 * Sensor faults, put into the states on their way to the controller, so that any plant can have
 * them.
 */
final class Tamper {
  private final FailureInjector failures;
  private boolean frozen;
  private double lastMps;
  private double speedOffsetMps;
  private double positionOffsetM;
  private boolean override;
  private boolean traction = true;

  Tamper(Journey journey) {
    failures = new FailureInjector(journey);
  }

  synchronized void fail(Failure failure) {
    failures.add(failure);
  }

  synchronized void freeze(boolean on) {
    frozen = on;
  }

  synchronized void offsetSpeed(double mps) {
    speedOffsetMps = mps;
  }

  synchronized void offsetPosition(double metres) {
    positionOffsetM = metres;
  }

  synchronized void override(boolean on) {
    override = on;
  }

  synchronized void traction(boolean available) {
    traction = available;
  }

  /** Changes a state, and says whether any fault is on. */
  synchronized boolean apply(TrainState state) {
    double nowS = state.timeS;
    lastMps = frozen ? lastMps : state.speedMps;
    state.speedMps = lastMps + speedOffsetMps;
    state.positionM += positionOffsetM;
    state.driverOverride |= override;
    state.tractionAvailable &= traction;
    failures.advance(nowS, Double.NaN);
    return failures.apply(state)
        || frozen
        || speedOffsetMps != 0
        || positionOffsetM != 0
        || override
        || !traction;
  }
}
