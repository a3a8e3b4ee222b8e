package io.locospeed.control;

import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.Aspects;
import io.locospeed.route.Cues;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Stop;
import io.locospeed.train.Advice;
import io.locospeed.train.TrainState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a plan and the readings into advice that is steady, and early enough for a person. */
final class Adviser {
  /** Assumed: each instruction comes this long before it is due. */
  private static final double LEAD_S = 2.5;

  /** Only a call to brake may replace an instruction sooner than this. */
  private static final double STEADY_S = 6;

  /** A train this far over the safe speed is told to brake, until it is back under it. */
  private static final double OVER_MPS = 1.5 * Units.KMH;

  /** The air brake is called for once the locomotive would need this share of its own. */
  private static final double LOCOMOTIVE_SHARE = 0.9;

  private static final double AIR_STEP = 0.05;
  private static final double AT_REST_MPS = 0.1;

  private final Train train;
  private final Direction direction;
  private final LineLoad load;
  private final Aspects aspects;
  private final double decelMps2;
  private final double airLeadS;
  private @Nullable PlannedTrajectory trajectory;

  private int cue;
  private double shownS;
  private double airS;
  private boolean correcting;

  Adviser(Train nominal, Journey journey, ControllerSettings settings) {
    train = nominal;
    direction = journey.direction();
    load = new LineLoad(journey, nominal.consist());
    aspects = new Aspects(journey);
    decelMps2 = DrivingMargins.advised(nominal, settings).curves().decelMps2();
    AirBrake air = nominal.equipment().airBrake();
    airLeadS =
        LEAD_S
            + (air == null
                ? nominal.trainBrake().buildUpS()
                : air.delayS(nominal.consist().lengthM()) + air.minStep() / air.applicationPerS());
  }

  void follow(PlannedTrajectory other) {
    trajectory = other;
    cue = 0;
  }

  void signal(double positionM, Aspect aspect) {
    aspects.change(positionM, aspect);
  }

  /** Updates the last advice. With no plan, it is to hold the set speed, if there is one. */
  void advise(TrainState state, double setSpeedMps, Advice advice) {
    PlannedTrajectory plan = trajectory;
    if (plan == null) {
      advice.targetMps =
          Double.isNaN(setSpeedMps)
              ? train.maxSpeedMps()
              : Math.min(setSpeedMps, train.maxSpeedMps());
      advice.planMps = advice.targetMps;
      advice.now = Phase.HOLD;
      return;
    }
    List<Cues.Cue> cues = plan.cues();
    double travelM = direction.travelM(state.positionM);
    double speedMps = Math.max(0, state.speedMps);
    boolean atRest = speedMps < AT_REST_MPS;
    double leadM = travelM + (atRest ? Stop.PLATFORM_M : LEAD_S * speedMps);
    // A stop is not left behind until the train has stood at it.
    while (cue + 1 < cues.size()
        && plan.node(cues.get(cue).to()).travelM()
            <= (atRest || cues.get(cue).targetMps() > 0 ? leadM : travelM - Stop.PLATFORM_M)) {
      cue++;
    }
    Cues.Cue current = cues.get(cue);
    Cues.Cue following = cue + 1 < cues.size() ? cues.get(cue + 1) : null;
    Phase phase = current.phase();
    double targetMps = current.targetMps();
    PlannedTrajectory.Node end = plan.node(current.to());
    advice.next = targetMps == 0 ? Phase.WAIT : following == null ? null : following.phase();
    advice.nextTargetMps = targetMps == 0 || following == null ? 0 : following.targetMps();
    advice.nextM = Math.max(0, end.travelM() - travelM);
    advice.nextS = Math.max(0, end.timeS() - plan.timeS(travelM));
    advice.planMps = plan.speedMps(travelM + LEAD_S * speedMps);
    double leaveS = plan.leaveS(travelM, Stop.PLATFORM_M);
    advice.lateS =
        plan.lateS() + (atRest && state.timeS < leaveS ? 0 : state.timeS - plan.timeS(travelM));

    double safeMps = plan.node(plan.indexAt(leadM)).safeMps();
    correcting = !atRest && speedMps > safeMps + (correcting ? 0 : OVER_MPS);
    if (correcting && phase != Phase.BRAKE) {
      phase = Phase.BRAKE;
      targetMps = safeMps;
    }
    double redM = redM(travelM);
    boolean arrived = atRest && following == null && advice.nextM < Stop.PLATFORM_M;
    boolean nearRed =
        redM - leadM
            < speedMps * speedMps / (2 * decelMps2)
                + (advice.now == Phase.BRAKE ? 20 : 3) * Stop.PLATFORM_M;
    if (nearRed) {
      phase = atRest ? Phase.WAIT : Phase.BRAKE;
      targetMps = 0;
      advice.next = Phase.WAIT;
      advice.nextM = redM - travelM;
      advice.nextS = atRest ? 0 : 2 * advice.nextM / speedMps;
      advice.planMps =
          Math.min(advice.planMps, Math.sqrt(2 * decelMps2 * Math.max(0, redM - leadM)));
    } else if (arrived || (atRest && state.timeS < leaveS - LEAD_S)) {
      advice.next = arrived ? null : phase;
      advice.nextTargetMps = targetMps;
      advice.nextM = 0;
      advice.nextS = Math.max(0, leaveS - state.timeS);
      phase = Phase.WAIT;
      targetMps = 0;
    }
    show(phase, targetMps, state.timeS, advice);
    callForAir(plan, travelM + airLeadS * speedMps, atRest, state.timeS, advice);
  }

  private double redM(double travelM) {
    aspects.moveTo(travelM);
    for (int i = aspects.passed(); aspects.inSight(i, travelM); i++) {
      if (aspects.aspect(i) == Aspect.RED) {
        return aspects.travelM(i);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private void show(Phase phase, double targetMps, double timeS, Advice advice) {
    boolean changes = phase != advice.now || Math.abs(targetMps - advice.targetMps) > Units.KMH;
    boolean urgent =
        advice.now == null
            || phase == Phase.WAIT
            || (phase == Phase.BRAKE
                && (advice.now != Phase.BRAKE || targetMps < advice.targetMps));
    if (changes && (urgent || Math.abs(timeS - shownS) > STEADY_S)) {
      advice.now = phase;
      advice.targetMps = targetMps;
      shownS = timeS;
    }
  }

  private void callForAir(
      PlannedTrajectory plan, double aheadM, boolean atRest, double timeS, Advice advice) {
    int i = plan.indexAt(aheadM);
    double fromMps = plan.node(i).speedMps();
    double toMps = plan.node(i + 1).speedMps();
    load.moveTo(aheadM);
    double accel =
        (toMps * toMps - fromMps * fromMps)
            / (2 * (plan.node(i + 1).travelM() - plan.node(i).travelM()));
    double shortN =
        -train.consist().inertiaKg() * accel
            - load.totalN(fromMps)
            - LOCOMOTIVE_SHARE * train.locomotiveBrakeN(fromMps);
    double share =
        atRest || shortN <= 0 || train.trainBrake().maxN() == 0
            ? 0
            : Math.min(1, Math.ceil(shortN / train.trainBrake().maxN() / AIR_STEP) * AIR_STEP);
    AirBrake air = train.equipment().airBrake();
    share = air == null ? share : air.stepFor(share);
    if (share >= advice.airBrake || Math.abs(timeS - airS) > STEADY_S) {
      advice.airBrake = share;
      airS = timeS;
    }
  }
}
