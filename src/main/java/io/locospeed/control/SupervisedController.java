package io.locospeed.control;

import io.locospeed.control.advice.Adviser;
import io.locospeed.control.supervision.Supervisor;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.AuthoritySnapshot;
import io.locospeed.route.Journey;
import io.locospeed.train.Action;
import io.locospeed.train.ControllerView;
import io.locospeed.train.Demand;
import io.locospeed.train.Internals;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;

/**
 * One cycle of the block diagram: the control path, the supervisor over it, and the adviser beside
 * it.
 */
final class SupervisedController implements Controller, ControllerView {
  private final ControlPath path;
  private final Supervisor supervisor;
  private final Adviser adviser;
  private final boolean airByDriver;
  private final Demand output = new Demand();
  private boolean lost = true;

  SupervisedController(Train nominal, Journey journey, ControllerSettings settings) {
    path = new ControlPath(nominal, journey, journey, settings);
    // The monitor stands half-way between the braking curves and the whole of the brakes.
    double brakeShare =
        (1 + DrivingMargins.automatic(nominal, settings).margins().brakeShare()) / 2;
    supervisor =
        new Supervisor(
            nominal,
            journey,
            new Supervisor.Settings(settings.supervision(), brakeShare, settings.rateHz()),
            path.authority,
            path.positioning,
            path.estimation,
            path.limiter);
    adviser =
        new Adviser(
            nominal,
            journey,
            DrivingMargins.advised(nominal, settings),
            path.authority,
            path.estimation,
            path.plan);
    AirBrake air = nominal.equipment().airBrake();
    airByDriver = air != null && air.byDriver();
  }

  @Override
  public void step(TrainState reading, Demand demand) {
    Mode before = output.mode();
    TrainState state = path.locate(reading, before, !lost);
    double stepS = supervisor.read(reading, state, before == Mode.AUTO);
    path.receive(state);
    if (supervisor.usable() && (lost || stepS != 0)) {
      path.sense(state, before, adviser.brakesOff(), lost ? Double.NaN : stepS, output);
    }
    lost = !supervisor.usable();
    output.status = supervisor.status(state, output.status);
    if (output.mode() == Mode.AUTO && before != Mode.AUTO) {
      path.engage(state, output);
    } else if (output.mode() == Mode.AUTO && stepS > 0) {
      path.drive(state, stepS, output);
    } else if (output.mode() == Mode.ADVISORY && state.action == Action.ADVISE) {
      path.authority.join(Double.POSITIVE_INFINITY);
    }
    supervisor.protect(state, before, path.lawN(), output);

    demand.setEfforts(output);
    demand.controller = this;
    demand.location.set(path.positioning.location);
    if (output.status == Status.ADVICE_SUSPENDED && Double.isNaN(reading.speedMps)) {
      demand.location.speedMps = Double.NaN; // It comes from the same fixes.
    }
    demand.advice.now = null;
    if (!lost && output.status == Status.ADVISING) {
      adviser.advise(state, demand);
    } else if (!lost && output.mode() == Mode.AUTO && path.plan.plan() != null) {
      adviser.accompany(state, path.envelope, airByDriver ? output.trainBrake : 0, demand);
    } else {
      adviser.silence();
    }
    if (airByDriver) {
      demand.trainBrakeRequest = output.trainBrake;
      demand.trainBrake = 0;
    }
  }

  @Override
  public void close() {
    path.close();
  }

  @Override
  public int authorityRevision() {
    return path.authority.revision();
  }

  @Override
  public AuthoritySnapshot authority() {
    return path.authority.snapshot();
  }

  @Override
  public void describe(Internals internals) {
    path.describe(output.mode(), internals);
    if (!lost && output.status == Status.ADVISING) {
      adviser.describe(internals);
    }
  }
}
