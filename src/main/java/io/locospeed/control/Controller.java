package io.locospeed.control;

import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;

/** Turns each snapshot of a train into a demand. For one thread. */
public interface Controller {
  /** Runs one cycle. It reads nothing but the state, so the same states give the same demands. */
  void step(TrainState state, Demand demand);

  /**
   * A supervised controller, in standby until a state tells it to engage. It knows the train only
   * as its nominal data say.
   *
   * @throws io.locospeed.profile.ImpossibleJourney if that train's brakes cannot make the journey
   */
  static Controller of(Train nominal, Journey journey, ControllerSettings settings) {
    return new Supervisor(
        SpeedLaw.of(nominal, journey, journey, settings), nominal, journey, settings);
  }
}
