package io.locospeed.control;

import io.locospeed.control.law.ControlLaw;
import io.locospeed.profile.RunUps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/** Turns each snapshot of a train into a demand. For one thread. */
public interface Controller {
  /** Runs one cycle. It reads nothing but the state, so the same states give the same demands. */
  void step(TrainState state, Demand demand);

  /**
   * A supervised controller, in standby until a state tells it to engage. It knows only the nominal
   * train.
   *
   * @throws io.locospeed.profile.ImpossibleJourney if its brakes or a neutral section bar the
   *     journey
   */
  static Controller of(Train nominal, Journey journey, ControllerSettings settings) {
    return of(nominal, journey, settings, null);
  }

  /** The same, with another law in place of the settings' own. */
  static Controller of(
      Train nominal, Journey journey, ControllerSettings settings, @Nullable ControlLaw law) {
    new RunUps(journey, ControlFeature.without(settings.ignored(), nominal))
        .check(settings.comfort());
    return new SupervisedController(nominal, journey, settings, law);
  }
}
