package io.locospeed.control.reference;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.train.DrivingPhase;
import io.locospeed.train.TrainState;

/**
 * The state machine of the driving phases.
 *
 * <pre>
 * HOLDING → STARTING → RUNNING ⇄ STOPPING → HOLDING
 *               ↓ the stopping point is just ahead
 *           DRAWING_UP → HOLDING
 * </pre>
 *
 * A train that rolls back, or comes to rest short of its stopping point, starts again.
 */
public final class PhaseMachine {
  /** A start this near the stopping point is a drawing up. */
  private static final double DRAWING_UP_M = 30;

  /** A train slower than this has halted. */
  private static final double HALTED_MPS = 0.03;

  /** Far from a stop, a halt must last this long to be more than a surge of the couplers. */
  private static final double HALTED_S = 3;

  /** Above this speed a train is neither held nor started. */
  private static final double AT_SPEED_MPS = 2;

  private final MovementAuthority authority;

  private final PlanFollower plan;

  private final LineLoad load;
  private final TrainTuning.Start tuning;
  private DrivingPhase phase = DrivingPhase.HOLDING;
  private boolean movedOff;
  private double movingS;
  private boolean rolledBack;

  public PhaseMachine(
      TrainTuning.Start tuning, MovementAuthority authority, PlanFollower plan, LineLoad load) {
    this.tuning = tuning;
    this.authority = authority;
    this.plan = plan;
    this.load = load;
  }

  public void enter(DrivingPhase other) {
    phase = other;
  }

  /** Takes one step. The flag is whether the hill start has let the train go. */
  public DrivingPhase step(
      TrainState state, Estimate estimate, Reference reference, boolean released) {
    double travelM = estimate.effectiveTravelM;
    double speedMps = estimate.effectiveSpeedMps;
    if (speedMps > AT_SPEED_MPS
        && (phase == DrivingPhase.RUNNING || phase == DrivingPhase.STOPPING)) {
      movedOff = true;
      phase = underWay(reference, travelM);
      return phase;
    }
    boolean near = authority.stopM() - travelM < DRAWING_UP_M;
    movedOff = phase.moves() && (movedOff || speedMps > Units.STANDSTILL_MPS);
    movingS = movedOff && speedMps < HALTED_MPS ? movingS : state.timeS;
    boolean restsShort =
        movedOff
            && speedMps < HALTED_MPS
            && (near || phase == DrivingPhase.STOPPING || state.timeS - movingS > HALTED_S);
    rolledBack =
        phase.moves()
            && !restsShort
            && (state.speedMps < 0 || estimate.usesPosition)
            && speedMps < -rollBackMps(travelM) - 4 * estimate.speedNoiseMps;
    boolean stranded =
        !state.tractionAvailable && (!phase.moves() || speedMps < Units.STANDSTILL_MPS / 2);
    if (authority.holds(speedMps)
        || stranded
        || (!phase.moves() && state.timeS < plan.leaveS(travelM))) {
      phase = DrivingPhase.HOLDING;
    } else if (restsShort || rolledBack) {
      phase = DrivingPhase.STARTING;
    } else {
      phase =
          switch (phase) {
            case HOLDING -> DrivingPhase.STARTING;
            case STARTING ->
                !released ? phase : near ? DrivingPhase.DRAWING_UP : DrivingPhase.RUNNING;
            case RUNNING, STOPPING -> underWay(reference, travelM);
            case DRAWING_UP -> near ? phase : DrivingPhase.RUNNING;
          };
    }
    return phase;
  }

  private DrivingPhase underWay(Reference reference, double travelM) {
    return reference.onStoppingCurve || plan.stops(travelM)
        ? DrivingPhase.STOPPING
        : DrivingPhase.RUNNING;
  }

  private double rollBackMps(double travelM) {
    load.moveTo(travelM);
    boolean uphill = load.gradientN() + load.unknownGradientN() > 0;
    return uphill ? tuning.uphillRollBackMps() : tuning.levelRollBackMps();
  }

  public DrivingPhase phase() {
    return phase;
  }

  /** Whether it was a roll-back that led to the present start. */
  public boolean rolledBack() {
    return rolledBack;
  }
}
