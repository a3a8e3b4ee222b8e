package io.locospeed.control.advice;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.authority.SpeedEnvelope;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.reference.PlanFollower;
import io.locospeed.physics.Kinematics;
import io.locospeed.physics.Units;
import io.locospeed.profile.BrakingCurves;
import io.locospeed.profile.CurveReader;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.NeutralSections;
import io.locospeed.profile.RunUps;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Cues;
import io.locospeed.route.Journey;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Stop;
import io.locospeed.train.Action;
import io.locospeed.train.Advice;
import io.locospeed.train.Demand;
import io.locospeed.train.Internals;
import io.locospeed.train.TrainState;
import io.locospeed.train.Urgency;
import java.util.List;

/**
 * Tells a driver what to do now and next. The plan proposes, and the movement authority has the
 * last word, from the speed and the place that the train really has.
 */
public final class Adviser {
  /** Assumed: each instruction comes this long before it is due. */
  public static final double LEAD_S = 2.5;

  /** Only a call to slow down or to move off may replace an instruction sooner than this. */
  private static final double STEADY_S = 6;

  /** Assumed: a person turns from power to brake at this rate. */
  private static final double TURN_JERK_MPS3 = 0.25;

  /** A train this far over the speed envelope is told to brake. */
  private static final double OVER_MPS = 1 * Units.KMH;

  /** A train that has braked to under this share of its curve is told to draw up. */
  private static final double DRAW_UP_SHARE = 0.6;

  /** A train this near its stopping point is not told to draw up. */
  private static final double AT_MARK_M = 0.3;

  private static final double PERIOD_S = 0.099;

  private final MovementAuthority authority;
  private final Estimate estimate;
  private final LineLoad load;
  private final PlanFollower follower;
  private final SpeedEnvelope envelope;
  private final BrakeAdviser brakes;
  private final ForceAdviser forces;
  private final PowerGuard guard = new PowerGuard();
  private final RunUps runUps;
  private final NeutralSections neutral;
  private final boolean open;
  private final double destinationM;
  private final double decelMps2;

  private final Advice advice = new Advice();
  private final Advice due = new Advice();
  private double advisedS;

  private double shownS;
  private double nextAtM;
  private int cue;
  private int revision;
  private double brakingToM = Double.NEGATIVE_INFINITY;
  private double brakingToMps;
  private double travelM;
  private double speedMps;

  public Adviser(
      Train nominal,
      Journey journey,
      Style style,
      MovementAuthority authority,
      Estimate estimate,
      PlanFollower follower) {
    this.authority = authority;
    this.estimate = estimate;
    load = new LineLoad(journey, nominal.consist());
    this.follower = follower;

    envelope =
        new SpeedEnvelope(authority, new BrakingCurves(journey.withoutSignals(), nominal, style));
    runUps = new RunUps(journey, nominal);
    brakes = new BrakeAdviser(nominal, journey, authority, estimate, envelope, follower, runUps);
    neutral = new NeutralSections(journey, nominal);
    destinationM = journey.direction().travelM(journey.destination().positionM());
    open = journey.isOpen();
    forces = new ForceAdviser(nominal, journey, authority, estimate, envelope);
    decelMps2 = style.curves().decelMps2();
  }

  /** Advises a driver who works the levers. */
  public void advise(TrainState state, Demand demand) {
    double sinceS = advice.now == null ? 0 : max(0, state.timeS - advisedS);
    if (update(state, envelope)) {
      // A long train that is short of braking distance does not pull against its brake.
      double pullingN = brakes.pullingN();
      pullingN = advice.urgency != Urgency.NORMAL && Double.isFinite(pullingN) ? 0 : pullingN;
      forces.advise(travelM, speedMps, pullingN, sinceS, advice);
      brakes.advise(travelM, speedMps, state.forceN, sinceS, advice);
    }
    show(state, demand);
    demand.referenceMps = advice.planMps;
  }

  public void describe(Internals internals) {
    internals.envelopeMps = envelope.at(travelM).speedMps();
    internals.binding = envelope.binding(travelM);
    internals.brakeScale = brakes.scale();
  }

  /**
   * Tells what the controller is doing. The driver has a part only where the air brake is the
   * driver's.
   */
  public void accompany(TrainState state, SpeedEnvelope automatic, double airBrake, Demand demand) {
    update(state, automatic);
    advice.airBrake = airBrake;
    advice.urgency =
        switch (demand.intervention) {
          case NONE -> Urgency.NORMAL;
          case LIMIT_NOT_MET -> Urgency.CANNOT_STOP;
          default -> Urgency.WARNING;
        };
    advice.againstBrake = demand.forceN > 0;
    show(state, demand);
  }

  private void show(TrainState state, Demand demand) {
    demand.advice.set(advice);
    guard.reconcile(demand.advice, max(state.speedMps, estimate.effectiveSpeedMps));
  }

  public void silence() {
    advice.now = null;
  }

  /** Whether the advice is to be moving. */
  public boolean movesOff() {
    return advice.now != null && advice.now != Phase.WAIT && advice.now != Phase.BRAKE;
  }

  /** Whether the advice has been to pull for long enough that the brakes must be off. */
  public boolean brakesOff() {
    return advice.now != null && advice.now != Phase.BRAKE && brakes.released();
  }

  private boolean update(TrainState state, SpeedEnvelope speeds) {
    if (advice.now != null
        && state.action == Action.NONE
        && state.trajectory == null
        && Math.abs(state.timeS - advisedS) < PERIOD_S) {
      return false;
    }
    advisedS = state.timeS;
    speedMps = max(0, estimate.effectiveSpeedMps);
    travelM = estimate.effectiveTravelM;
    speeds.update(travelM);
    boolean atRest = speedMps < Units.STANDSTILL_MPS;
    propose(state.timeS);
    double leaveS =
        Double.isNaN(authority.dwellLeftS())
            ? follower.leaveS(travelM)
            : max(state.timeS + authority.dwellLeftS(), authority.departureS(travelM));
    boolean waits =
        authority.holds(speedMps)
            || (atRest && (state.timeS < leaveS - LEAD_S || isDetained(state)));
    boolean slower = !waits && obey(speeds);
    if (waits) {
      await(state.timeS, leaveS);
    } else if (authority.stopM() - travelM < AT_MARK_M || authority.setSpeedMps() == 0) {
      due.now = Phase.BRAKE;
      due.targetMps = 0;
    }
    boolean changes =
        due.now != advice.now || Math.abs(due.targetMps - advice.targetMps) > Units.KMH;
    boolean pressing =
        advice.now == null
            || waits
            || state.action == Action.SET_SPEED
            || (atRest && state.trajectory != null)
            || advice.now == Phase.WAIT
            || (atRest && advice.now == Phase.BRAKE)
            || (due.now == Phase.BRAKE && advice.now != Phase.BRAKE)
            || (slower && (due.targetMps < advice.targetMps || advice.now == Phase.COAST));
    if (changes && (pressing || Math.abs(state.timeS - shownS) > STEADY_S)) {
      shownS = state.timeS;
    } else {
      if (changes && advice.now == Phase.BRAKE && advice.next != null) {
        announce(advice.next, advice.nextTargetMps, nextAtM - travelM); // A braking keeps its end.
      }
      due.now = advice.now;
      due.targetMps = min(advice.targetMps, slower ? due.targetMps : advice.targetMps);
    }
    due.airBrake = advice.airBrake;
    due.urgency = advice.urgency;
    advice.set(due);
    nextAtM = travelM + advice.nextM;
    return true;
  }

  /**
   * The plan's instruction for the place that the train will have reached by the time it is obeyed.
   */
  private void propose(double timeS) {
    PlannedTrajectory plan = follower.plan();
    if (plan == null) {
      due.now = Phase.HOLD;
      due.targetMps = Double.POSITIVE_INFINITY;
      due.planMps = Double.POSITIVE_INFINITY;
      due.next = null;
      return;
    }
    List<Cues.Cue> cues = plan.cues();
    double leadM = follower.onLegM(travelM + LEAD_S * speedMps);
    cue = cue < cues.size() && plan.node(cues.get(cue).from()).travelM() <= leadM ? cue : 0;
    while (cue + 1 < cues.size() && plan.node(cues.get(cue).to()).travelM() <= leadM) {
      cue++;
    }
    // A slow air brake goes on before the plan's braking begins, and that ends the coasting.
    boolean early =
        advice.airBrake > 0
            && cue + 1 < cues.size()
            && cues.get(cue).phase() == Phase.COAST
            && cues.get(cue + 1).phase() == Phase.BRAKE
            && plan.node(cues.get(cue).to()).travelM() - travelM
                < (brakes.leadS() + 2 * STEADY_S) * speedMps;
    int shown = early ? cue + 1 : cue;
    Cues.Cue current = cues.get(shown);
    Cues.Cue following =
        shown + 1 < cues.size() && current.targetMps() > 0 ? cues.get(shown + 1) : null;
    PlannedTrajectory.Node end = plan.node(current.to());
    double hereM = follower.onLegM(travelM);
    due.now = current.phase();
    due.targetMps = current.targetMps();
    due.planMps = plan.speedMps(leadM);
    due.next = following == null ? Phase.WAIT : following.phase();
    due.nextTargetMps = following == null ? 0 : following.targetMps();
    due.nextM = max(0, (following == null ? authority.markM() : end.travelM()) - travelM);
    due.nextS = max(0, end.timeS() - plan.timeS(hereM));
    due.lateS = plan.lateS() + (timeS < follower.leaveS(travelM) ? 0 : timeS - plan.timeS(hereM));
    if (due.now != Phase.POWER
        && due.now != Phase.HOLD
        && speedMps < DRAW_UP_SHARE * max(1, plan.speedMps(hereM))) {
      due.now = Phase.POWER;
      due.targetMps = max(1, due.planMps);
    }
  }

  /**
   * Brings the instruction under the speed envelope and the set speed, and says whether that
   * lowered it.
   */
  private boolean obey(SpeedEnvelope speeds) {
    double accel = max(0, estimate.accelMps2);
    double turnS = min(5, accel / TURN_JERK_MPS3);
    double thenMps = speedMps + accel * (LEAD_S + turnS / 2);
    double thenM =
        min(travelM + (speedMps + thenMps) / 2 * (LEAD_S + turnS), authority.stopM() - 0.01);
    double leadM = travelM + LEAD_S * speedMps;
    double hereMps = speeds.at(travelM).speedMps();
    double capMps = min(hereMps, authority.setSpeedMps());
    double aimMps = runUps.aimMps(travelM);
    if (neutral.motorsOff(leadM, speedMps)) {
      boolean stranded = coastedMps() <= 0;
      due.now = stranded || due.now == Phase.BRAKE ? Phase.BRAKE : Phase.COAST;
      due.targetMps = stranded ? 0 : due.targetMps;
    } else if (speedMps < aimMps
        && runUps.neededMps2(travelM, speedMps, authority.stopM()) > RunUps.ADVISED_MPS2) {
      due.now = Phase.POWER;
      due.targetMps = max(due.targetMps, aimMps + 1);
    }
    due.planMps = min(min(due.planMps, capMps), speeds.at(leadM).speedMps());
    CurveReader then = speeds.at(thenM);
    capMps = then.falls() ? capMps : min(capMps, then.speedMps());
    if (then.falls() && thenMps > then.speedMps()) {
      brakingToM = then.footM();
      brakingToMps = then.footMps();
    } else if ((revision != authority.revision() || speedMps < DRAW_UP_SHARE * hereMps)
        && !nearsFoot(speeds)) {
      brakingToM = Double.NEGATIVE_INFINITY;
    }
    revision = authority.revision();
    if (brakingToM > (brakingToMps > 0 ? leadM : Double.NEGATIVE_INFINITY)) {
      // The plan may be braking to a lower speed, and sooner.
      if (due.now != Phase.BRAKE
          || evenMps2(brakingToMps, brakingToM - travelM) >= evenMps2(due.targetMps, due.nextM)) {
        due.now = Phase.BRAKE;
        due.targetMps = brakingToMps;
        announce(brakingToMps > 0 ? Phase.HOLD : Phase.WAIT, brakingToMps, brakingToM - travelM);
      }
      return true;
    }
    if (due.now == Phase.POWER
        && authority.stopsForSignal()
        && authority.stopM() - travelM < (brakes.leadS() + STEADY_S) * speedMps) {
      // So near a red signal, there is no time to pull and then to apply the brake.
      due.now = Phase.HOLD;
      due.targetMps = min(due.targetMps, max(1, speedMps));
    }
    if (then.footMps() == 0 && speedMps < DRAW_UP_SHARE * hereMps && due.now != Phase.BRAKE) {
      announce(Phase.WAIT, 0, authority.stopM() - travelM);
    } else if (authority.stopsForSignal() && due.now != Phase.BRAKE) {
      double brakeInM = authority.stopM() - travelM - speedMps * speedMps / (2 * decelMps2);
      if (due.next == null || brakeInM < due.nextM) {
        announce(Phase.BRAKE, 0, brakeInM);
      }
    }
    boolean over = speedMps > capMps + OVER_MPS;
    // Advice to coast that is still shown counts too, or it would stay up until the train is over.
    boolean coasts = due.now == Phase.COAST || advice.now == Phase.COAST;
    boolean lowered =
        (coasts && max(thenMps, coastedMps()) > capMps)
            || (due.now != Phase.COAST && due.targetMps > capMps);
    if (over || lowered) {
      due.targetMps = due.now == Phase.BRAKE ? min(due.targetMps, capMps) : capMps;
      boolean unplanned = follower.plan() == null && !open && speedMps < capMps - 1;
      due.now =
          over
              ? Phase.BRAKE
              : due.now == Phase.COAST ? Phase.HOLD : unplanned ? Phase.POWER : due.now;
    }
    return over || (lowered && speedMps + 2 * (thenMps - speedMps) + OVER_MPS > capMps);
  }

  /** Whether the limit that is being braked for is still there, and too near to speed up again. */
  private boolean nearsFoot(SpeedEnvelope speeds) {
    CurveReader curve = speeds.at(travelM);
    return brakingToMps > 0
        && speedMps > DRAW_UP_SHARE * brakingToMps
        && curve.falls()
        && Math.abs(curve.footMps() - brakingToMps) < OVER_MPS
        && curve.footM() - travelM < 4 * STEADY_S * speedMps;
  }

  /** A train that is held by its brakes on a descent does not yet show what coasting would do. */
  private double coastedMps() {
    load.moveTo(travelM);
    return speedMps + LEAD_S * estimate.model.accelMps2(0, 0, load.totalN(speedMps));
  }

  private double evenMps2(double targetMps, double toGoM) {
    return Kinematics.evenDecelMps2(speedMps, targetMps, max(0.1, toGoM));
  }

  private void announce(Phase phase, double targetMps, double toGoM) {
    due.next = phase;
    due.nextTargetMps = targetMps;
    due.nextM = max(0, toGoM);
    due.nextS = due.nextM / max(0.5, phase == Phase.BRAKE ? speedMps : (speedMps + targetMps) / 2);
  }

  /** Counts down to the departure. Nobody knows when a red signal will clear. */
  private void await(double timeS, double leaveS) {
    PlannedTrajectory plan = follower.plan();
    boolean dwelling = !Double.isNaN(authority.dwellLeftS());
    boolean leaves = dwelling ? authority.markM() < destinationM : !authority.holds(speedMps);
    due.next = leaves ? Phase.POWER : null;
    due.nextTargetMps =
        !dwelling
            ? due.targetMps
            : plan != null && cue + 1 < plan.cues().size()
                ? plan.cues().get(cue + 1).targetMps()
                : 0;
    due.nextM = 0;
    due.nextS =
        max(
            0,
            (dwelling && plan != null ? max(leaveS, plan.leaveS(authority.markM())) : leaveS)
                - timeS);
    due.lateS = dwelling && plan != null ? advice.lateS : due.lateS;
    due.now = Phase.WAIT;
    due.targetMps = 0;
    due.planMps = 0;
    brakingToM = Double.NEGATIVE_INFINITY;
  }

  /**
   * No lead is given on a booked departure, and a train at a stop with no traction has its doors
   * open.
   */
  private boolean isDetained(TrainState state) {
    return state.timeS < authority.departureS(travelM)
        || (!state.tractionAvailable && travelM < authority.legStartM() + Stop.PLATFORM_M);
  }
}
