package io.locospeed.control;

import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;

/** What drives the train while the supervisor allows it. Both calls change the demand in place. */
interface SpeedLaw {
  static SpeedLaw of(Train nominal, Journey journey, Journey limited, ControllerSettings settings) {
    return switch (settings.type()) {
      case DEFAULT ->
          new DefaultController(
              ControlFeature.without(settings.ignored(), nominal),
              journey,
              settings.ignored().contains(ControlFeature.SIGNALS)
                  ? limited.withoutSignals()
                  : limited,
              settings);
      case PAPER -> new PaperController(nominal, journey, limited, settings);
    };
  }

  /** Takes the train over as it is, at rest or on the move, and with any brakes in the demand. */
  void engage(TrainState state, Demand demand);

  /** Runs one cycle on a new reading. The demand is the last one. */
  void step(TrainState state, double stepS, Demand demand);

  /** Caps the speed under the route's limits. Zero stops the train, and infinity lifts the cap. */
  void setSpeed(double speedMps, double accelMps2);

  /** Where it takes in the signals and any plan, whoever drives. */
  Itinerary itinerary();

  /** Drops all that it has integrated and learnt, for a train that does not obey it. */
  void forget();

  /** What the nominal train's motors and brakes would be giving by now. */
  Actuators model();
}
