package io.locospeed.control;

import io.locospeed.control.advice.Adviser;
import io.locospeed.control.supervision.InputChecks;
import io.locospeed.control.supervision.Supervisor;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.AuthoritySnapshot;
import io.locospeed.route.Journey;
import io.locospeed.safety.Proposal;
import io.locospeed.safety.SafetyLayer;
import io.locospeed.train.Action;
import io.locospeed.train.ControllerView;
import io.locospeed.train.Demand;
import io.locospeed.train.Internals;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import io.locospeed.train.Warning;

/**
 * One cycle of the block diagram. The control path proposes a demand, under a supervisor that
 * decides who drives. The safety layer judges it, and the adviser works beside them.
 */
final class SupervisedController implements Controller, ControllerView {
  private final Wiring path;
  private final Sensing sensing;
  private final Supervisor supervisor;
  private final InputChecks inputs;
  private final SafetyLayer safety;
  private final Proposal proposal = new Proposal();
  private final Adviser adviser;
  private final boolean airByDriver;
  private final Demand output = new Demand();
  private boolean lost = true;

  SupervisedController(Train nominal, Journey journey, ControllerSettings settings) {
    path = Wiring.of(nominal, journey, journey, settings);
    sensing = path.sensing();
    supervisor =
        new Supervisor(
            nominal,
            journey,
            settings.supervision(),
            settings.rateHz(),
            sensing.authority,
            sensing.plan,
            sensing.measurement,
            sensing.estimate);
    inputs = new InputChecks(nominal, journey);
    safety =
        new SafetyLayer(
            nominal,
            settings.ignored().contains(ControlFeature.SIGNALS)
                ? journey.withoutSignals()
                : journey,
            settings.safetyFor(nominal));
    adviser =
        new Adviser(
            nominal,
            journey,
            DrivingMargins.advised(nominal, settings),
            sensing.authority,
            sensing.estimate,
            sensing.plan);
    AirBrake air = nominal.equipment().airBrake();
    airByDriver = air != null && air.byDriver();
  }

  @Override
  public void step(TrainState raw, Demand demand) {
    Mode before = output.mode();
    TrainState reading = inputs.screen(raw);
    sensing.locate(
        reading,
        before,
        !lost,
        adviser.movesOff() || (before == Mode.AUTO && output.forceN > 0),
        safety.bounds());
    TrainState state = sensing.measurement.state;
    double stepS = supervisor.read(reading, state, before == Mode.AUTO);
    sensing.receive(state);
    if (supervisor.usable() && (lost || stepS != 0)) {
      boolean pulls = adviser.brakesOff() && state.forceN > Actuators.IDLE_N && state.speedMps > 1;
      path.sense(state, before, pulls, lost ? Double.NaN : stepS, output);
    }
    lost = !supervisor.usable();
    if (inputs.check(state, sensing.estimate, before == Mode.AUTO, lost ? Double.NaN : stepS)) {
      path.forget();
    }
    output.status = supervisor.status(state, output.status);
    if (output.mode() == Mode.AUTO && before != Mode.AUTO) {
      path.engage(state, output);
    } else if (output.mode() == Mode.AUTO && stepS > 0) {
      path.drive(state, stepS, output);
    } else if (output.mode() == Mode.ADVISORY && state.action == Action.ADVISE) {
      sensing.authority.join(Double.POSITIVE_INFINITY);
    }
    if (output.mode() == Mode.AUTO) {
      supervisor.watchLaw(path.lawN(), output);
    }
    proposal.speedMps = sensing.estimate.speedMps;
    proposal.inertiaScale = sensing.estimate.model.inertiaScale();
    proposal.pulls = output.mode() == Mode.AUTO && supervisor.pullsOn(path.lawN());
    proposal.slipping = sensing.estimate.slipping;
    proposal.stopM = sensing.authority.stopM();
    proposal.markM = sensing.authority.markM();
    safety.step(raw, proposal, output);
    if (safety.mismatch() && output.mode() != Mode.FAULT) {
      inputs.raise(Warning.SPEED_MISMATCH);
    }
    output.warnings = inputs.warnings();

    demand.setEfforts(output);
    demand.controller = this;
    demand.location.set(sensing.measurement.location);
    if (output.status == Status.ADVICE_SUSPENDED && Double.isNaN(reading.speedMps)) {
      demand.location.speedMps = Double.NaN; // It comes from the same fixes.
    }
    demand.advice.now = null;
    if (!lost && output.status == Status.ADVISING) {
      adviser.advise(state, demand);
      output.advice.airBrake = demand.advice.airBrake;
    } else if (!lost && output.mode() == Mode.AUTO && sensing.plan.plan() != null) {
      adviser.accompany(state, sensing.envelope, airByDriver ? output.trainBrake : 0, demand);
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
    return sensing.authority.revision();
  }

  @Override
  public AuthoritySnapshot authority() {
    return sensing.authority.snapshot();
  }

  @Override
  public void describe(Internals internals) {
    path.describe(output.mode(), internals);
    if (!lost && output.status == Status.ADVISING) {
      adviser.describe(internals);
    }
  }
}
