package io.locospeed.control;

import io.locospeed.profile.RunUps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;

/** Turns each snapshot of a train into a demand. For one thread. */
public interface Controller {
  /** Runs one cycle. It reads nothing but the state, so the same states give the same demands. */
  void step(TrainState state, Demand demand);

  /**
   * Ends the thread or the process of a user's law. What is put around a controller does not pass
   * this on.
   */
  default void close() {}

  /**
   * A supervised controller, in standby until a state tells it to engage. It knows only the nominal
   * train.
   *
   * @throws io.locospeed.profile.ImpossibleJourney if its brakes or a neutral section bar the
   *     journey
   */
  static Controller of(Train nominal, Journey journey, ControllerSettings settings) {
    return of(nominal, journey, settings, false);
  }

  /** The same, for a journey that a driver is to make by its advice if {@code advised}. */
  static Controller of(
      Train nominal, Journey journey, ControllerSettings settings, boolean advised) {
    Train known = ControlFeature.without(settings.ignored(), nominal);
    RunUps runUps = new RunUps(journey, known);
    runUps.check(settings.comfort());
    if (advised || known.equipment().etcs() != null) {
      // The curves of ETCS, or those for a driver, may leave too little speed for a section.
      runUps.check(
          advised
              ? DrivingMargins.advised(known, settings)
              : DrivingMargins.automatic(known, settings));
    }
    return new SupervisedController(nominal, journey, settings);
  }
}
