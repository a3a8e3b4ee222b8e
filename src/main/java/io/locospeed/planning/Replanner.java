package io.locospeed.planning;

import io.locospeed.control.Controller;
import io.locospeed.physics.Lag;
import io.locospeed.physics.Units;
import io.locospeed.route.AuthoritySnapshot;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Stop;
import io.locospeed.route.TimingPoint;
import io.locospeed.runtime.Threads;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.ControllerView;
import io.locospeed.train.Demand;
import io.locospeed.train.DrivingPhase;
import io.locospeed.train.Internals;
import io.locospeed.train.Location;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a controller in plans. It watches each cycle, has a plan made on another thread when the
 * last no longer fits, and hands it in with a later state, where a recorder sees it as one more
 * input.
 */
public final class Replanner implements Controller {
  /** It plans again once the train is this far off its plan's time, but not more often than so. */
  private static final double OFF_TIME_S = 1;

  private static final double PERSON_OFF_TIME_S = 2.5;
  private static final double PAUSE_S = 10;

  /** Or once the estimate has moved by this share of the inertia, or this much drag for each kg. */
  private static final double INERTIA_SHARE = 0.03;

  private static final double DRAG_N_PER_KG = 0.004;
  private static final double CORRECTION_LAG_S = 30;

  private final Scenario scenario;
  private final Controller controller;
  private final Executor planning;
  private final double[] stopsM;
  private final Lag correctionLag = new Lag(CORRECTION_LAG_S);
  private final AtomicReference<@Nullable PlannedTrajectory> made = new AtomicReference<>();
  private volatile boolean busy;

  private @Nullable PlannedTrajectory trajectory;
  private ModelCorrection planned = ModelCorrection.NOMINAL;
  private Mode plannedFor = Mode.STANDBY;
  private boolean wanted;
  private boolean changed;
  private double clockS = Double.NaN;
  private double askedS;
  private double lastS;
  private double extraN;

  /** An executor that runs each job at once makes a run repeat exactly. */
  public Replanner(Scenario scenario, Controller controller, Executor planning) {
    this.scenario = scenario;
    this.controller = controller;
    this.planning = planning;
    stopsM = scenario.journey().stopsTravelM();
    wanted = !scenario.timetable().isEmpty();
  }

  /** Plans each job on a thread of its own, for a loop in real time. */
  public static Executor inBackground() {
    return job -> Threads.start("planner", job);
  }

  @Override
  public void step(TrainState state, Demand demand) {
    state.trajectory = made.get() == null ? null : made.getAndSet(null);
    trajectory = state.trajectory == null ? trajectory : state.trajectory;
    controller.step(state, demand);
    changed |=
        state.action == Action.SIGNAL
            || state.action == Action.RESTRICTION
            || state.action == Action.SET_SPEED;
    ControllerView view = demand.controller;
    Location at = demand.location;
    if (view == null
        || !Double.isFinite(state.timeS + state.ageS + at.positionM + at.speedMps)
        || demand.status == Status.ADVICE_SUSPENDED) {
      return;
    }
    Mode mode = demand.mode();
    double stepS = state.timeS - lastS;
    lastS = state.timeS;
    if (stepS < 0) {
      clockS += stepS; // The train's clock has started again, and the journey's goes on.
      changed = true;
    }
    if (mode != Mode.AUTO && mode != Mode.ADVISORY) {
      plannedFor = mode;
      return;
    }
    clockS = Double.isNaN(clockS) ? state.timeS : clockS;
    wanted |= mode == Mode.ADVISORY;
    if (!wanted) {
      return;
    }
    Internals estimate = demand.internals();
    extraN += (estimate.extraLoadN - extraN) * correctionLag.share(Math.max(0, stepS));
    double travelM = scenario.journey().direction().travelM(at.positionM);
    if (!busy
        && !scenario.journey().isOpen()
        && made.get() == null
        && (mode != plannedFor
            || ((changed || drifted(state, at.speedMps, estimate, travelM))
                && !stopping(demand, travelM)))) {
      ask(state, demand, view.authority(), travelM);
    }
  }

  /**
   * Once the braking for a stop has begun it is seen through, so a new plan waits for the train to
   * rest.
   */
  private boolean stopping(Demand demand, double travelM) {
    PlannedTrajectory plan = trajectory;
    return plan != null
        && demand.location.speedMps >= Units.STANDSTILL_MPS
        && ((demand.advice.now == Phase.BRAKE && demand.advice.next == Phase.WAIT)
            || plan.stopsFrom(plan.indexAt(travelM))
            || demand.internals().phase == DrivingPhase.STOPPING);
  }

  private boolean drifted(TrainState state, double speedMps, Internals estimate, double travelM) {
    PlannedTrajectory plan = trajectory;
    if (plan == null || scenario.timetable().isEmpty() || state.timeS - askedS < PAUSE_S) {
      return false;
    }
    if (speedMps < Units.STANDSTILL_MPS) {
      // One plan serves a whole dwell, and a wait at a signal has one when the signal changes.
      return plan.node(0).speedMps() > 0
          || Math.abs(plan.node(0).travelM() - travelM) > Stop.PLATFORM_M;
    }
    double offS = Math.abs(state.timeS - plan.timeS(travelM));
    double dueS = clockS + nextDueS(travelM);
    boolean halfWay =
        dueS > state.timeS
            && dueS - state.timeS < (dueS - askedS) / 2
            && PlanJob.RESERVE_SHARE * (dueS - askedS) > OFF_TIME_S / 2;
    // A plan whose rehearsals left it early is tried again from further on.
    return halfWay
        || (plannedFor == Mode.AUTO && plan.lateS() < -2 * OFF_TIME_S)
        || offS > (plannedFor == Mode.AUTO ? OFF_TIME_S : PERSON_OFF_TIME_S)
        || Math.abs(estimate.inertiaScale - planned.inertiaScale()) > INERTIA_SHARE
        || Math.abs(extraN - planned.extraN())
            > DRAG_N_PER_KG * scenario.nominal().consist().massKg();
  }

  /** The latest time of the next timing point that has one; NaN if there is none. */
  private double nextDueS(double travelM) {
    List<TimingPoint> points = scenario.timetable();
    for (int i = 0; i < points.size(); i++) {
      if (scenario.journey().direction().travelM(points.get(i).positionM()) > travelM
          && Double.isFinite(points.get(i).latestS())) {
        return points.get(i).latestS();
      }
    }
    return Double.NaN;
  }

  private void ask(TrainState state, Demand demand, AuthoritySnapshot authority, double travelM) {
    boolean atRest = demand.location.speedMps < Units.STANDSTILL_MPS;
    boolean dwelling = !Double.isNaN(authority.dwellLeftS());
    double legStartM = stopsM[authority.nextStop() - (dwelling ? 0 : 1)];
    boolean atStop = dwelling || (atRest && travelM < legStartM + Stop.PLATFORM_M);
    double fromM = atStop ? legStartM : Math.max(travelM, legStartM);
    if (!atStop && fromM > stopsM[authority.nextStop()] - Stop.PLATFORM_M) {
      return; // The stop is as good as made, and the dwell will bring a plan.
    }
    changed = false;
    plannedFor = demand.mode();
    askedS = state.timeS;
    planned =
        new ModelCorrection(demand.internals().inertiaScale, demand.internals().loadScale, extraN);
    if (fromM >= stopsM[stopsM.length - 1]) {
      return;
    }
    double nowS = state.timeS - clockS;
    double bookedS =
        scenario.timetable().stream()
            .filter(point -> scenario.journey().direction().travelM(point.positionM()) == fromM)
            .mapToDouble(TimingPoint::leaveS)
            .max()
            .orElse(0);
    Start start =
        new Start(
            fromM,
            atRest ? 0 : demand.location.speedMps,
            Double.isNaN(state.forceN) ? demand.forceN : state.forceN,
            nowS,
            Math.max(bookedS, nowS + (dwelling ? authority.dwellLeftS() : 0)));
    PlanJob job = new PlanJob(scenario, authority, plannedFor == Mode.AUTO, planned, start, clockS);
    busy = true;
    planning.execute(
        () -> {
          try {
            made.set(job.plan());
          } finally {
            busy = false;
          }
        });
  }
}
