package io.locospeed.control;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.control.allocation.BrakeBlending;
import io.locospeed.control.allocation.ForceLimiter;
import io.locospeed.control.allocation.ForceLimits;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.estimation.PredictedState;
import io.locospeed.control.law.BaselinePiLaw;
import io.locospeed.control.law.LawBlock;
import io.locospeed.control.law.LawSignals;
import io.locospeed.control.reference.PhaseMachine;
import io.locospeed.control.reference.Reference;
import io.locospeed.control.reference.ReferenceGenerator;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.RunUps;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Demand;
import io.locospeed.train.Internals;
import io.locospeed.train.Intervention;
import io.locospeed.train.Location;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import java.util.List;

/**
 * The controller of Günindi and Ülker (2024): a PI on the measured speed and the nominal train. It
 * has no hill start and no rate limiter, and its reference does not wait for the train.
 */
final class PaperPath implements Wiring {
  private final Sensing sensing;
  private final PhaseMachine phases;
  private final ReferenceGenerator generator;
  private final BaselinePiLaw pi;
  private final LawBlock law;
  private final ForceLimiter limiter;
  private final BrakeBlending blending;

  private final Location location;
  private final Estimate estimate;
  private final PredictedState now = new PredictedState();
  private final Reference reference;
  private final ForceLimits limits;
  private double lawN;

  private final LineLoad load;
  private final Train train;
  private final double accelMps2;

  PaperPath(Configuration known) {
    train = known.train();
    accelMps2 = known.comfort().accelMps2();
    sensing = new Sensing(known);
    load = sensing.newLoad();
    phases =
        new PhaseMachine(
            known.tuning().start(), sensing.authority, sensing.plan, sensing.newLoad());
    generator =
        new ReferenceGenerator(
            DrivingMargins.shaping(train, known.settings()),
            sensing.authority,
            sensing.envelope,
            sensing.plan,
            new RunUps(known.obeyed(), train));
    pi = new BaselinePiLaw(known.gains());
    law = new LawBlock(pi, List.of());
    limiter =
        new ForceLimiter(
            known.braked(), known.obeyed(), sensing.authority.zones(), known.comfort().jerkMps3());
    blending = new BrakeBlending(train);
    location = sensing.measurement.location;
    estimate = sensing.estimate;
    reference = generator.reference();
    limits = limiter.limits();
  }

  @Override
  public void sense(TrainState state, Mode mode, boolean brakesOff, double stepS, Demand last) {
    sensing.update(
        state, mode, mode == Mode.AUTO ? phases.phase().moves() : brakesOff, stepS, last);
    if (!Double.isNaN(stepS)) {
      generator.rescale(sensing.measurement.speedFactor);
    }
  }

  @Override
  public void drive(TrainState state, double stepS, Demand output) {
    sensing.envelope.update(estimate.effectiveTravelM);
    boolean moved = phases.phase().moves();
    boolean moves = phases.step(state, estimate, reference, true).moves();
    if (moves && !moved) {
      restart(0);
    } else if (output.intervention.brakes()) {
      restart(output.forceN - estimate.frictionBrakeN());
    } else if (output.intervention == Intervention.TRACTION_CUT) {
      law.in.lastForceN = min(law.in.lastForceN, 0);
    }
    output.sand = false;
    if (moves) {
      track(state, stepS, output);
    } else {
      load.moveTo(estimate.travelM);
      lawN = 0;
      output.referenceMps = 0;
      Holding.demand(
          train,
          sensing.authority.massScale() * load.holdingGradientN(),
          estimate.frictionBrakeN(),
          output);
    }
  }

  private void track(TrainState state, double stepS, Demand output) {
    double travelM = sensing.authority.travelM(state.positionM);
    double speedMps = max(0, state.speedMps);
    // Looking ahead by the set-point's lag has the train down to a limit when its head gets there.
    generator.aim(travelM + pi.lagM(), speedMps, accelMps2, true, stepS);
    generator.advance(stepS);
    now.extrapolate(estimate, 0, load);
    LawSignals in = law.in;
    in.stepS = stepS;
    in.toStopM = sensing.authority.stopM() - estimate.effectiveTravelM;
    in.speedMps = state.speedMps;
    in.referenceMps = reference.speedMps;
    in.inertiaKg = train.consist().inertiaKg();
    in.loadN = now.loadN;
    lawN = law.step();
    limiter.limitAt(estimate, location, travelM, speedMps, state.tractionAvailable, 0);
    boolean dynamic = train.drive().hasDynamicBrake();
    in.lastForceN =
        Numbers.clamp(
            lawN, dynamic ? -limits.brakeN() : -train.serviceBrakeN(speedMps), limits.tractionN());
    if (dynamic) {
      limits.split(in.lastForceN, output);
    } else {
      // These gains need a quick brake, so an air brake that stands in for the dynamic one is led.
      blending.allocate(in.lastForceN, estimate, limits, stepS, output);
    }
    output.referenceMps = pi.setPointMps();
  }

  @Override
  public void engage(TrainState state, Demand output) {
    phases.enter(sensing.takeOver(state, output));
    restart(output.forceN - estimate.frictionBrakeN());
    lawN = 0;
  }

  private void restart(double totalN) {
    generator.reset(max(0, estimate.effectiveSpeedMps), 0);
    law.in.lastForceN = totalN;
    law.reset();
  }

  @Override
  public Sensing sensing() {
    return sensing;
  }

  @Override
  public double lawN() {
    return lawN;
  }

  @Override
  public void forget() {
    pi.forget();
    sensing.forget();
  }

  @Override
  public void describe(Mode mode, Internals internals) {
    sensing.describe(mode == Mode.AUTO ? phases.phase() : null, reference, internals);
    law.describe(mode == Mode.AUTO && phases.phase().moves(), internals);
  }

  @Override
  public void close() {
    law.close();
  }
}
