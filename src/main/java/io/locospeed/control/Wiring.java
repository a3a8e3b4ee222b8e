package io.locospeed.control;

import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.Internals;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;

/** The blocks from a reading to a proposed demand, as one type of controller connects them. */
public sealed interface Wiring permits ControlPath, PaperPath {
  /** The first journey gives the gradients. The second gives the limits and the stops. */
  static Wiring of(Train nominal, Journey journey, Journey limited, ControllerSettings settings) {
    Configuration known = Configuration.of(nominal, journey, limited, settings);
    return settings.type() == ControllerType.PAPER && settings.law() == null
        ? new PaperPath(known)
        : new ControlPath(known);
  }

  Sensing sensing();

  /**
   * Takes in a reading, in any mode.
   *
   * @param brakesOff whether the train moves under a driver who is thought to have no brake on
   * @param stepS NaN to start afresh
   */
  void sense(TrainState state, Mode mode, boolean brakesOff, double stepS, Demand last);

  /** Takes the train over as it is, at rest or on the move, and with any brakes in the demand. */
  void engage(TrainState state, Demand output);

  /** Runs one cycle in automatic mode. The demand is the last one, and is changed in place. */
  void drive(TrainState state, double stepS, Demand output);

  /** The force that the law wanted in the last cycle; zero while the train is held or starting. */
  double lawN();

  /** Drops all that has been integrated and learnt, for a train that does not obey. */
  void forget();

  void describe(Mode mode, Internals internals);

  /** Ends the thread or the process of a user's law. */
  void close();
}
