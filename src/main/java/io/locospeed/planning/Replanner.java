package io.locospeed.planning;

import io.locospeed.control.Controller;
import io.locospeed.physics.Numbers;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Stop;
import io.locospeed.route.TimingPoint;
import io.locospeed.runtime.Threads;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.DoubleStream;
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

  private static final double AT_REST_MPS = 0.1;

  private final Scenario scenario;
  private final Controller controller;
  private final Executor planning;
  private final LiveLine line;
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
    line = new LiveLine(scenario);
    wanted = !scenario.timetable().isEmpty();
  }

  /** Plans each job on a thread of its own, for a loop in real time. */
  public static Executor inBackground() {
    return job -> Threads.start("planner", job);
  }

  @Override
  public void step(TrainState state, Demand demand) {
    state.trajectory = made.getAndSet(null);
    trajectory = state.trajectory == null ? trajectory : state.trajectory;
    controller.step(state, demand);
    changed |= line.hear(state);
    wanted |= state.action == Action.RESTRICTION;
    if (!state.isReading()) {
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
    extraN += (demand.extraLoadN - extraN) * Numbers.lagShare(Math.max(0, stepS), CORRECTION_LAG_S);
    double travelM = scenario.journey().direction().travelM(state.positionM);
    line.moveTo(travelM);
    if (wanted
        && !busy
        && !scenario.journey().isOpen()
        && made.get() == null
        && (changed || mode != plannedFor || drifted(state, demand, travelM))) {
      ask(state, demand, travelM);
    }
  }

  private boolean drifted(TrainState state, Demand demand, double travelM) {
    PlannedTrajectory plan = trajectory;
    if (plan == null
        || state.timeS - askedS < PAUSE_S
        || state.timeS < plan.leaveS(travelM, Stop.PLATFORM_M)) {
      return false;
    }
    double offS = Math.abs(state.timeS - plan.timeS(travelM));
    double dueS = clockS + nextDueS(travelM);
    boolean halfWay =
        dueS > state.timeS
            && dueS - state.timeS < (dueS - askedS) / 2
            && PlanJob.RESERVE_SHARE * (dueS - askedS) > OFF_TIME_S / 2;
    return halfWay
        || offS > (plannedFor == Mode.AUTO ? OFF_TIME_S : PERSON_OFF_TIME_S)
        || Math.abs(demand.inertiaScale - planned.inertiaScale()) > INERTIA_SHARE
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

  private void ask(TrainState state, Demand demand, double travelM) {
    double[] stopsM = scenario.journey().stopsTravelM();
    boolean atRest = state.speedMps < AT_REST_MPS;
    double fromM =
        Math.max(
            stopsM[0],
            atRest
                ? DoubleStream.of(stopsM)
                    .filter(m -> Math.abs(m - travelM) < Stop.PLATFORM_M)
                    .findFirst()
                    .orElse(travelM)
                : travelM);
    changed = false;
    plannedFor = demand.mode();
    askedS = state.timeS;
    planned = new ModelCorrection(demand.inertiaScale, demand.loadScale, extraN);
    if (fromM > stopsM[stopsM.length - 1] - Stop.PLATFORM_M) {
      return;
    }
    double leaveS =
        trajectory == null || !atRest
            ? state.timeS
            : Math.max(state.timeS, trajectory.leaveS(travelM, Stop.PLATFORM_M));
    Start start =
        new Start(fromM, atRest ? 0 : state.speedMps, state.timeS - clockS, leaveS - clockS);
    PlanJob job =
        new PlanJob(scenario, line.now(), plannedFor == Mode.AUTO, planned, start, clockS);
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
