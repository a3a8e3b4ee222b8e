package io.locospeed.control;

import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;

/**
 * A speed law with no supervisor, for replays: a log is not a live train, and nobody engages it.
 */
public final class Tracker {
  /** A recorded drive is followed as it was, unless comfort limits are given. */
  private static final Comfort UNHINDERED = new Comfort(2, 2, 2);

  private final SpeedLaw law;

  private Tracker(SpeedLaw law) {
    this.law = law;
  }

  /** Tracks the speed that it is given. The journey gives it only the hills. */
  public static Tracker ofSpeed(Train nominal, Journey journey, ControllerSettings settings) {
    ControllerSettings free = settings.withComfort(settings.comfort().orElse(UNHINDERED));
    return new Tracker(SpeedLaw.of(nominal, journey, Journey.open(), free));
  }

  /** Makes its own reference from the journey's limits and stops. */
  public static Tracker ofRoute(Train nominal, Journey journey, ControllerSettings settings) {
    return new Tracker(SpeedLaw.of(nominal, journey, journey, settings));
  }

  public void track(double speedMps, double accelMps2) {
    law.setSpeed(speedMps, accelMps2);
  }

  public void coast(boolean coasting) {
    law.itinerary().guidance().coast(coasting);
  }

  public void signal(double positionM, Aspect aspect) {
    law.itinerary().signals().change(positionM, aspect);
  }

  public void takeOver(TrainState state, Demand demand) {
    demand.status = Status.ENGAGED;
    law.engage(state, demand);
  }

  public void step(TrainState state, double stepS, Demand demand) {
    law.step(state, stepS, demand);
  }

  /** A step on a train that someone else drives. Nothing is integrated, so nothing winds up. */
  public void shadow(TrainState state, double stepS, Demand demand) {
    law.step(state, stepS, demand);
    law.forget();
  }
}
