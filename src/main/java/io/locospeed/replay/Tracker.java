package io.locospeed.replay;

import io.locospeed.control.ControllerSettings;
import io.locospeed.control.Wiring;
import io.locospeed.control.law.LawFailure;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.Internals;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;

/**
 * The control path with no supervisor, for replays: a log is not a live train, and nobody engages
 * it.
 */
public final class Tracker implements Internals.Source {
  /** A recorded drive is followed as it was, unless comfort limits are given. */
  private static final Comfort UNHINDERED = new Comfort(2, 2, 2);

  private final Wiring path;
  private final Internals internals = new Internals();

  private Tracker(Wiring path) {
    this.path = path;
  }

  /** Tracks the speed that it is given. The journey gives it only the hills. */
  public static Tracker ofSpeed(Train nominal, Journey journey, ControllerSettings settings) {
    ControllerSettings free = settings.withComfort(settings.comfort().orElse(UNHINDERED));
    return new Tracker(Wiring.of(nominal, journey, Journey.open(), free));
  }

  /** Makes its own reference from the journey's limits and stops. */
  public static Tracker ofRoute(Train nominal, Journey journey, ControllerSettings settings) {
    return new Tracker(Wiring.of(nominal, journey, journey, settings));
  }

  @Override
  public Internals internals() {
    path.describe(Mode.AUTO, internals);
    return internals;
  }

  public void track(double speedMps, double accelMps2) {
    path.sensing().authority.setSpeed(speedMps, accelMps2);
  }

  public void takeOver(TrainState state, Demand demand) {
    demand.status = Status.ENGAGED;
    path.sense(state, Mode.STANDBY, false, Double.NaN, demand);
    path.engage(state, demand);
  }

  public void step(TrainState state, double stepS, Demand demand) {
    path.sense(state, Mode.AUTO, false, stepS, demand);
    path.drive(state, stepS, demand);
    if (Double.isNaN(path.lawN())) {
      throw new LawFailure(
          Numbers.format("%s, with the train at %.0f m", demand.lawFailure, state.positionM));
    }
  }

  /** A step on a train that someone else drives. Nothing is integrated, so nothing winds up. */
  public void shadow(TrainState state, double stepS, Demand demand) {
    step(state, stepS, demand);
    path.forget();
  }
}
