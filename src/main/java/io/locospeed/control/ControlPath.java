package io.locospeed.control;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.authority.SpeedEnvelope;
import io.locospeed.control.allocation.Allocator;
import io.locospeed.control.allocation.CouplerGuard;
import io.locospeed.control.allocation.ForceLimiter;
import io.locospeed.control.allocation.ForceLimits;
import io.locospeed.control.allocation.HillStart;
import io.locospeed.control.estimation.Estimation;
import io.locospeed.control.estimation.Estimation.Forces;
import io.locospeed.control.estimation.Estimator;
import io.locospeed.control.estimation.PredictedState;
import io.locospeed.control.law.BaselinePiLaw;
import io.locospeed.control.law.FeedforwardPiLaw;
import io.locospeed.control.law.Gains;
import io.locospeed.control.law.LawBlock;
import io.locospeed.control.law.LawSignals;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.control.positioning.Measurement;
import io.locospeed.control.positioning.Positioning;
import io.locospeed.control.reference.PhaseMachine;
import io.locospeed.control.reference.PlanFollower;
import io.locospeed.control.reference.ReferenceGenerator;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.BrakingCurves;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.RunUps;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.DrivingPhase;
import io.locospeed.train.Internals;
import io.locospeed.train.Intervention;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The blocks from a reading to a demand, wired in the order of the diagram in docs/controllers.md.
 * The {@code paper} controller is the same path with fewer blocks in it.
 */
public final class ControlPath {
  /** A start has succeeded at this speed. */
  private static final double UNDER_WAY_MPS = 3;

  public final MovementAuthority authority;
  final Positioning positioning;
  final Estimation estimation;
  final SpeedEnvelope envelope;
  final PlanFollower plan;
  final ForceLimiter limiter;
  private final ReferenceGenerator reference;
  private final PhaseMachine phases;
  private final LawBlock law;
  private final @Nullable BaselinePiLaw baseline;
  private final HillStart hillStart;
  private final Allocator allocator;
  private final Estimator estimate;
  private final LineLoad load;
  private final Train train;
  private final Comfort comfort;
  private final PredictedState effective;
  private final LawSignals in;
  private double lawN;
  private boolean saturated;
  private boolean calling;

  /**
   * The limits and stops are those of the second journey, which need not be the one whose hills it
   * feels.
   */
  public ControlPath(Train nominal, Journey journey, Journey limited, ControllerSettings settings) {
    boolean paper = settings.type() == ControllerType.PAPER;
    Set<ControlFeature> ignored =
        paper ? EnumSet.complementOf(EnumSet.of(ControlFeature.SIGNALS)) : settings.ignored();
    train = ControlFeature.without(ignored, nominal);
    // The paper never works the train brake, but a train with no dynamic brake has nothing else.
    Train braked =
        paper && train.drive().hasDynamicBrake() ? train.withTrainBrake(FrictionBrake.NONE) : train;
    Journey obeyed = ignored.contains(ControlFeature.SIGNALS) ? limited.withoutSignals() : limited;
    Couplers couplers = train.equipment().couplers();
    Gains gains =
        couplers == null
            ? settings.gains()
            : CouplerGuard.calmed(settings.gains(), couplers, train.consist());
    comfort = settings.comfortFor(train);
    positioning =
        new Positioning(
            settings.positioning(),
            journey,
            settings.supervision().positionJumpM(),
            settings.supervision().positionBoundM());
    load = new LineLoad(journey, train.consist());

    authority = new MovementAuthority(obeyed, train);
    envelope =
        new SpeedEnvelope(
            authority,
            new BrakingCurves(
                    obeyed.withoutSignals(), braked, DrivingMargins.automatic(braked, settings))
                .checked());
    estimation =
        new Estimation(
            paper ? nominal : train,
            new LineLoad(load),
            !ignored.contains(ControlFeature.SLIP),
            settings.delayS(),
            settings.isReal(train));
    estimate = estimation.estimate;
    effective = estimation.effective;
    plan = new PlanFollower(authority);
    reference =
        new ReferenceGenerator(
            DrivingMargins.shaping(train, settings),
            authority,
            envelope,
            plan,
            estimation,
            new RunUps(obeyed, train));
    phases =
        new PhaseMachine(
            authority, reference, plan, estimation, new LineLoad(load), couplers == null);
    OwnLaw own = settings.law();
    baseline = paper && own == null ? new BaselinePiLaw(gains) : null;
    law =
        own != null
            ? new LawBlock(own.instances().get(), own.traced())
            : new LawBlock(
                baseline != null ? baseline : new FeedforwardPiLaw(gains, comfort.decelMps2()),
                List.of());
    in = law.in;
    limiter =
        new ForceLimiter(
            braked, obeyed, estimation, positioning.location, comfort.jerkMps3(), gains.kpPerS());
    hillStart = new HillStart(train, estimation.actuators);
    allocator =
        new Allocator(train, new LineLoad(load), estimation, envelope, plan, gains.kpPerS());
  }

  /**
   * The state with the position and the true speed in place of the readings. The flag is whether
   * the estimate is up to date.
   */
  TrainState locate(TrainState state, Mode mode, boolean estimated) {
    boolean advising =
        state.action == Action.ADVISE || (mode == Mode.ADVISORY && state.action != Action.ENGAGE);
    TrainState located =
        positioning.locate(
            state,
            authority.direction(),
            estimated ? estimate.speedMps() : Double.NaN,
            estimate.accelMps2(),
            state.slip || estimation.slip.slipping(),
            advising);
    if (!Double.isNaN(located.positionM)) {
      authority.allowFor(
          positioning.location.positionBoundM, positioning.speedShare(), positioning.roundingMps());
    }
    return located;
  }

  /** Takes in a cycle's command, and any new plan. */
  public void receive(TrainState state) {
    int stops = authority.journey().stops().size();
    authority.receive(state);
    if (state.trajectory != null) {
      plan.follow(state.trajectory);
    }
    if (authority.journey().stops().size() != stops) {
      plan.drop();
    }
    if (state.action == Action.LOAD && state.massKg > 0) {
      estimate.weigh(state.massKg / train.consist().massKg());
    }
  }

  /**
   * Brings the estimate and the authority up to a reading, in any mode.
   *
   * @param brakesOff whether an advised driver's brakes are thought to be off, so that traction
   *     shows the mass
   * @param stepS NaN to start afresh
   */
  public void sense(TrainState state, Mode mode, boolean brakesOff, double stepS, Demand last) {
    double travelM = authority.travelM(state.positionM);
    if (Double.isNaN(stepS)) {
      estimation.restart(travelM, state.speedMps);
    } else {
      Measurement told = positioning.measurement;
      if (told.shiftM != 0 || told.speedFactor != 1) {
        reference.rescale(told.speedFactor);
        estimate.recalibrate(authority.travelM(told.shiftM), told.speedFactor);
      }
      boolean known =
          mode == Mode.AUTO
              ? phases.phase().moves()
              : brakesOff && state.forceN > Actuators.IDLE_N && state.speedMps > 1;
      estimation.update(
          state,
          travelM,
          told,
          last,
          known ? Forces.KNOWN : mode == Mode.AUTO ? Forces.HELD_BY_BRAKES : Forces.UNKNOWN,
          stepS);
      limiter.tick(stepS);
    }
    authority.moveTo(effective.travelM, effective.speedMps, mode, Double.isNaN(stepS) ? 0 : stepS);
    boolean calls = !Double.isNaN(authority.dwellLeftS());
    if (calls && !calling) {
      estimate.doubtMass();
    }
    calling = calls;
    if (authority.travelM(state.positionM) != travelM) {
      // With no route, the position has turned out to count the other way.
      estimation.restart(-travelM, estimate.speedMps());
    }
  }

  /** Takes the train over as it is, at rest or on the move, and with any brakes in the demand. */
  public void engage(TrainState state, Demand output) {
    double speedMps = state.speedMps < Units.STANDSTILL_MPS ? 0 : state.speedMps;
    estimation.takeOver(state, authority.travelM(state.positionM), speedMps, output);
    authority.join(speedMps);
    envelope.update(effective.travelM);
    phases.enter(speedMps == 0 ? DrivingPhase.HOLDING : DrivingPhase.RUNNING);
    hillStart.succeed();
    begin(output.forceN - estimation.actuators.frictionBrakeN(), output);
    output.referenceMps = speedMps;
    lawN = 0;
  }

  /** Starts the blocks from the force that the train has, so that there is no bump. */
  private void begin(double totalN, Demand output) {
    PredictedState now = estimation.predict(0);
    double accel = baseline != null ? 0 : estimate.accelMps2(totalN, 0, now.loadN);
    reference.reset(
        now.speedMps + accel * allocator.blending().responseS(),
        Numbers.clamp(
            accel,
            now.speedMps > Units.STANDSTILL_MPS ? -comfort.decelMps2() : 0,
            comfort.accelMps2()));
    limiter.reset(totalN, now.loadN);
    allocator.reset(output);
    in.lastForceN = totalN;
    law.reset();
  }

  /** Runs one cycle in automatic mode. The demand is the last one, and is changed in place. */
  public void drive(TrainState state, double stepS, Demand output) {
    envelope.update(effective.travelM);
    DrivingPhase before = phases.phase();
    DrivingPhase phase =
        phases.step(state, baseline != null || hillStart.released(effective.speedMps));
    if (phase.moves() && !before.moves()) {
      begin(baseline != null ? 0 : hillStart.totalN(estimation.effectiveDriveN()), output);
    } else if (output.intervention.brakes()) {
      begin(output.forceN - estimation.actuators.frictionBrakeN(), output);
    } else if (output.intervention == Intervention.TRACTION_CUT) {
      in.lastForceN = min(in.lastForceN, 0);
    }
    output.sand = estimation.slip.wary() && phase != DrivingPhase.HOLDING;
    in.stepS = stepS;
    in.toStopM = authority.stopM() - effective.travelM;
    if (!phase.moves()) {
      stand(phase == DrivingPhase.STARTING && baseline == null, before != phase, output);
    } else if (baseline == null) {
      track(state.tractionAvailable, phase, output);
    } else {
      trackAsPublished(baseline, state, output);
    }
  }

  private void stand(boolean starting, boolean entered, Demand output) {
    load.moveTo(estimate.travelM());
    lawN = 0;
    output.referenceMps = 0;
    if (!starting) {
      Holding.demand(train, load.holdingGradientN(), estimation.actuators.frictionBrakeN(), output);
      return;
    }
    if (entered) {
      hillStart.begin(phases.rolledBack());
    }
    hillStart.step(load, estimation.effectiveDriveN(), limiter.rateNPerS(0), in.stepS, output);
    limiter.limitsAt(estimate.travelM(), 0, true, RunUps.JERK_MPS3);
    output.forceN = min(allocator.startingN(output.forceN), limiter.cutForSlip().tractionN());
  }

  private void track(boolean supplied, DrivingPhase phase, Demand output) {
    PredictedState at = estimation.predict(allocator.blending().responseS() + in.stepS / 2);
    ForceLimits limits =
        limiter.limitsAt(at.travelM, at.speedMps, supplied, reference.leastJerkMps3());
    double errorMps = reference.step(at, limits.tractionN(), phase, saturated, in.stepS);

    in.speedMps = at.speedMps;
    in.referenceMps = at.speedMps + allocator.significantMps(errorMps, at.speedMps);
    in.referenceAccelMps2 = reference.accelMps2();
    in.inertiaKg = estimate.inertiaKg();
    in.loadN = estimation.steadyN(at.loadN);
    in.positionM = authority.travelM(at.travelM);
    in.maxTractionN = limits.tractionN();
    in.maxBrakeN = limits.brakeN() + train.trainBrake().maxN();
    lawN = law.step();
    if (Double.isNaN(lawN)) {
      output.lawFailure = law.failure();
      return; // The supervisor takes over from the last demand.
    }

    allocator.setAirBrake(lawN, in, at, reference, limits, output);
    double totalN = limiter.limit(lawN, in, at, reference);
    in.lastForceN = allocator.allocate(totalN, in, limits, phase, output);
    saturated =
        totalN == limits.tractionN()
            || output.forceN == limits.tractionN()
            || lawN >= reference.mostForceN(in.loadN);
    output.referenceMps = max(0, reference.speedMps() - reference.accelMps2() * at.aheadS);
    if (at.speedMps > UNDER_WAY_MPS) {
      hillStart.succeed();
    }
  }

  /**
   * The measured speed and the nominal train, with no hill start and a reference that does not
   * wait.
   */
  private void trackAsPublished(BaselinePiLaw published, TrainState state, Demand output) {
    double travelM = authority.travelM(state.positionM);
    double speedMps = max(0, state.speedMps);
    // Looking ahead by the set-point's lag has the train down to a limit when its head gets there.
    reference.aim(travelM + published.lagM(), speedMps, comfort.accelMps2(), true, in.stepS);
    reference.advance(in.stepS);
    in.speedMps = state.speedMps;
    in.referenceMps = reference.speedMps();
    in.inertiaKg = train.consist().inertiaKg();
    in.loadN = estimation.predict(0).loadN;
    lawN = law.step();
    ForceLimits limits = limiter.limitsAt(travelM, speedMps, state.tractionAvailable, 0);
    boolean dynamic = train.drive().hasDynamicBrake();
    in.lastForceN =
        Numbers.clamp(
            lawN, dynamic ? -limits.brakeN() : -train.serviceBrakeN(speedMps), limits.tractionN());
    if (dynamic) {
      limits.split(in.lastForceN, output);
    } else {
      // These gains need a quick brake, so an air brake that stands in for the dynamic one is led.
      allocator.blending().allocate(in.lastForceN, limits, in.stepS, output);
    }
    output.referenceMps = published.setPointMps();
  }

  /** Drops all that has been integrated and learnt, for a train that does not obey. */
  public void forget() {
    if (baseline != null) {
      baseline.forget();
    } else {
      law.reset();
    }
    estimate.forget();
  }

  /** The force that the law wanted in the last cycle; zero while the train is held or starting. */
  public double lawN() {
    return lawN;
  }

  public void close() {
    law.close();
  }

  public void describe(Mode mode, Internals internals) {
    double travelM = estimate.travelM();
    estimate.describe(internals);
    internals.location.set(positioning.location);
    internals.limitMps = authority.limits().at(travelM);
    DrivingPhase phase = mode == Mode.AUTO ? phases.phase() : null;
    internals.phase = phase;
    internals.envelopeMps = phase == null ? Double.NaN : envelope.at(travelM).speedMps();
    internals.binding =
        phase == null
            ? null
            : phase.moves() ? reference.binding(travelM) : envelope.binding(travelM);
    law.describe(phase != null && phase.moves(), internals);
  }
}
