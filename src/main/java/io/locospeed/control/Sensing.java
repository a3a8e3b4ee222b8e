package io.locospeed.control;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.authority.SpeedEnvelope;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.estimation.Estimation;
import io.locospeed.control.estimation.Estimation.Forces;
import io.locospeed.control.positioning.Measurement;
import io.locospeed.control.positioning.Positioning;
import io.locospeed.control.reference.PlanFollower;
import io.locospeed.control.reference.Reference;
import io.locospeed.physics.Units;
import io.locospeed.profile.BrakingCurves;
import io.locospeed.profile.LineLoad;
import io.locospeed.safety.Bounds;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.DrivingPhase;
import io.locospeed.train.Internals;
import io.locospeed.train.Location;
import io.locospeed.train.Mode;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that run in every mode, and that both wirings share.
 *
 * <pre>
 * block               takes                          gives
 * Positioning         readings, last Estimate        Measurement: position and speed, with bounds
 * Estimation          Measurement, last Demand       Estimate: motion, forces, train model, slip
 * MovementAuthority   commands, Estimate             the limits and the next stopping point
 * SpeedEnvelope       authority, braking curves      the highest speed at each place ahead
 * PlanFollower        a plan                         the planned speed at each place ahead
 * </pre>
 *
 * The last three are tables along the line. Later blocks look things up in them, and only a wiring
 * changes them.
 */
public final class Sensing {
  /**
   * The safety layer cuts traction only well over a limit, which covers this share of any speed.
   */
  private static final double TOLERATED_SHARE = 0.003;

  /** Assumed: where a slide may go unnoticed, a red signal is braked for this share sooner. */
  private static final double RESERVE_SHARE = 0.05;

  public final MovementAuthority authority;
  final Measurement measurement;
  final Estimate estimate;
  final SpeedEnvelope envelope;
  final PlanFollower plan;

  private final Positioning positioning;
  private final Estimation estimation;
  private final LineLoad load;
  private final double nominalKg;
  private final double decelMps2;
  private final boolean counts;
  private boolean calling;
  private double locatedS = Double.NaN;

  Sensing(Configuration known) {
    ControllerSettings settings = known.settings();
    nominalKg = known.train().consist().massKg();
    decelMps2 = DrivingMargins.automatic(known.braked(), settings).curves().decelMps2();
    load = new LineLoad(known.journey(), known.train().consist());
    positioning =
        new Positioning(
            settings.positioning(),
            known.journey(),
            settings.supervision().positionJumpM(),
            settings.supervision().positionBoundM());
    measurement = positioning.measurement();
    counts = settings.positioning().kind() == PositioningSettings.Kind.ODOMETER;
    estimation =
        new Estimation(
            known.observed(),
            settings.tuningFor(known.observed()),
            newLoad(),
            !known.ignored().contains(ControlFeature.SLIP));
    estimate = estimation.estimate();
    authority = new MovementAuthority(known.obeyed(), known.train());
    envelope =
        new SpeedEnvelope(
            authority,
            new BrakingCurves(
                    known.obeyed().withoutSignals(),
                    known.braked(),
                    DrivingMargins.automatic(known.braked(), settings))
                .checked());
    plan = new PlanFollower(authority);
  }

  /** The line's load, with a place of its own for one block. */
  LineLoad newLoad() {
    return new LineLoad(load);
  }

  /**
   * Runs the positioning. While it drives, or advises by an odometer, the controller keeps clear of
   * limits and signals by the safety layer's bounds too.
   *
   * @param estimated whether the estimate is up to date
   * @param driving whether the train is being driven or advised to move
   */
  void locate(TrainState state, Mode mode, boolean estimated, boolean driving, Bounds safe) {
    Location location = measurement.location;
    double safeM = 0;
    double safeShare = 0;
    if (mode == Mode.AUTO || (mode == Mode.ADVISORY && counts)) {
      safeM = max(safe.frontM - safe.centreM, safe.centreM - safe.rearM);
      safeM +=
          location.positionBoundM == 0
              ? 0
              : Math.abs(safe.centreM - authority.travelM(location.positionM));
    }
    if (mode == Mode.AUTO) {
      safeShare = safe.wheelScale / location.wheelScale - 1 - TOLERATED_SHARE;
      double brakingM = estimate.speedMps * estimate.speedMps / (2 * decelMps2);
      authority.keepFromRed(
          location.positionBoundM == 0 ? 0 : safe.slidM + RESERVE_SHARE * brakingM);
    }
    boolean advising =
        state.action == Action.ADVISE || (mode == Mode.ADVISORY && state.action != Action.ENGAGE);
    positioning.expectMotion(driving);
    positioning.locate(
        state,
        authority.direction(),
        estimated ? estimate.speedMps : Double.NaN,
        estimate.accelMps2,
        (state.slip && !estimate.slipFlagStuck) || estimate.slipping,
        advising);
    if (!Double.isNaN(measurement.state.positionM) && state.timeS != locatedS) {
      authority.allowFor(
          max(location.positionBoundM, safeM),
          max(measurement.speedBoundShare, safeShare),
          measurement.speedBoundMps);
    }
    locatedS = state.timeS;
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
      estimation.weigh(state.massKg / nominalKg);
    }
  }

  /** Starts from what another controller has learnt of the train. */
  public void assume(double inertiaScale, double loadScale, double extraLoadN) {
    estimation.assume(inertiaScale, loadScale, extraLoadN);
  }

  /**
   * Brings the estimate and the authority up to a reading.
   *
   * @param forcesKnown whether the train moves under no brake but those of the last demand
   * @param stepS NaN to start afresh
   */
  void update(TrainState state, Mode mode, boolean forcesKnown, double stepS, Demand last) {
    double travelM = authority.travelM(state.positionM);
    if (Double.isNaN(stepS)) {
      estimation.restart(travelM, state.speedMps);
    } else {
      estimation.recalibrate(authority.travelM(measurement.shiftM), measurement.speedFactor);
      Forces forces =
          forcesKnown ? Forces.KNOWN : mode == Mode.AUTO ? Forces.HELD_BY_BRAKES : Forces.UNKNOWN;
      estimation.update(state, travelM, measurement, last, forces, stepS);
    }
    authority.moveTo(
        estimate.effectiveTravelM,
        estimate.effectiveSpeedMps,
        mode,
        Double.isNaN(stepS) ? 0 : stepS);
    boolean calls = !Double.isNaN(authority.dwellLeftS());
    if (calls && !calling) {
      estimation.doubtMass();
    }
    calling = calls;
    if (authority.travelM(state.positionM) != travelM) {
      // With no route, the position has turned out to count the other way.
      estimation.restart(-travelM, estimate.speedMps);
    }
  }

  /**
   * Takes the train over as it is, sets the demand to the forces that it has, and returns its
   * phase.
   */
  DrivingPhase takeOver(TrainState state, Demand output) {
    double speedMps = state.speedMps < Units.STANDSTILL_MPS ? 0 : state.speedMps;
    estimation.takeOver(state, authority.travelM(state.positionM), speedMps, output);
    authority.join(speedMps);
    envelope.update(estimate.effectiveTravelM);
    output.referenceMps = speedMps;
    return speedMps == 0 ? DrivingPhase.HOLDING : DrivingPhase.RUNNING;
  }

  void forget() {
    estimation.forget();
  }

  /** Tells the inner values up to the reference. The phase is null unless the controller drives. */
  void describe(@Nullable DrivingPhase phase, Reference reference, Internals internals) {
    double travelM = estimate.travelM;
    internals.speedMps = estimate.speedMps;
    estimate.model.describe(internals);
    internals.location.set(measurement.location);
    internals.limitMps = authority.limits().at(travelM);
    internals.phase = phase;
    internals.envelopeMps = phase == null ? Double.NaN : envelope.at(travelM).speedMps();
    internals.binding =
        phase == null
            ? null
            : phase.moves() && reference.lowerCap != null
                ? reference.lowerCap
                : envelope.binding(travelM);
  }
}
