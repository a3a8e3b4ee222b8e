package io.locospeed.planning;

import io.locospeed.control.Controller;
import io.locospeed.physics.Lag;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.route.AuthoritySnapshot;
import io.locospeed.route.Journey;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.StationTimes;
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

  /** Assumed: a plan that is earlier than this is at its slowest, so another would be no better. */
  private static final double CRAWLING_S = 60;

  /** Or once the estimate has moved by this share of the inertia, or this much drag for each kg. */
  private static final double INERTIA_SHARE = 0.03;

  private static final double DRAG_N_PER_KG = 0.004;
  private static final double CORRECTION_LAG_S = 30;

  /** A plan, and how many stops its journey had. */
  private record Made(PlannedTrajectory trajectory, int stops) {}

  private final Scenario scenario;
  private final Controller controller;
  private final Executor planning;
  private final JourneyClock clock;
  private final StationTimes times;
  private Journey journey;
  private final Lag correctionLag = new Lag(CORRECTION_LAG_S);
  private final AtomicReference<@Nullable Made> made = new AtomicReference<>();
  private volatile boolean busy;

  private @Nullable PlannedTrajectory trajectory;
  private ModelCorrection planned = ModelCorrection.NOMINAL;
  private Mode plannedFor = Mode.STANDBY;
  private boolean wanted;
  private boolean changed;

  private double askedS;
  private double lastS;
  private double extraN;
  private double airBrake;
  private double airSetS = Double.NEGATIVE_INFINITY;

  /** An executor that runs each job at once makes a run repeat exactly. */
  public Replanner(Scenario scenario, Controller controller, Executor planning) {
    this(scenario, controller, planning, JourneyClock.fromEngaging(0));
  }

  public Replanner(
      Scenario scenario, Controller controller, Executor planning, JourneyClock clock) {
    this.clock = clock;
    this.scenario = scenario;
    this.controller = controller;
    this.planning = planning;
    journey = scenario.journey();
    times = new StationTimes(journey);
    wanted = !scenario.timetable().isEmpty();
  }

  /**
   * The booked times beside the actual ones, as far as the controller's own position shows them.
   * Ask once the loop has ended.
   */
  public List<StationTimes.Entry> stationTimes() {
    return times.entries(journey);
  }

  /** Plans each job on a thread of its own, for a loop in real time. */
  public static Executor inBackground() {
    return job -> Threads.start("planner", job);
  }

  @Override
  public void step(TrainState state, Demand demand) {
    Made plan = made.get() == null ? null : made.getAndSet(null);
    // A plan for a journey that has changed meanwhile might stop where it should not.
    state.trajectory =
        plan == null || plan.stops != journey.stops().size() ? null : plan.trajectory;
    trajectory = state.trajectory == null ? trajectory : state.trajectory;
    changed |= clock.read(state);
    state.journeyS = journey.timetable().hasClock() ? clock.journeyS(state) : Double.NaN;
    controller.step(state, demand);
    changed |=
        state.action == Action.SIGNAL
            || state.action.takesSection()
            || state.action == Action.SET_SPEED
            || state.action == Action.LOAD;
    ControllerView view = demand.controller;
    if (view != null && state.retimed() != null) {
      journey = view.authority().journey();
      trajectory = state.action == Action.SKIP_STOP ? null : trajectory;
      changed = true;
    }
    Location at = demand.location;
    if (view == null
        || !Double.isFinite(state.timeS + state.ageS + at.positionM + at.speedMps)
        || demand.status == Status.ADVICE_SUSPENDED) {
      return;
    }
    Mode mode = demand.mode();
    double stepS = state.timeS - lastS;
    lastS = state.timeS;
    double travelM = journey.direction().travelM(at.positionM);
    if (clock.runs()) {
      times.observe(clock.journeyS(state), travelM, at.speedMps < Units.STANDSTILL_MPS);
    }
    if (mode != Mode.AUTO && mode != Mode.ADVISORY) {
      plannedFor = mode;
      return;
    }
    clock.start(state);
    wanted |= mode == Mode.ADVISORY;
    if (!wanted) {
      return;
    }
    if (mode == Mode.AUTO && demand.airBrake() != airBrake) {
      airBrake = demand.airBrake();
      airSetS = state.timeS;
    }
    Internals estimate = demand.internals();
    extraN += (estimate.extraLoadN - extraN) * correctionLag.share(Math.max(0, stepS));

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
    // A rehearsal starts with its brakes settled, so it would misjudge one that is on its way.
    AirBrake air = scenario.nominal().equipment().airBrake();
    if (air != null
        && state.timeS - airSetS
            < scenario.nominal().airDelayS(air) + air.minStep() / air.releasePerS()) {
      return false;
    }
    double offS = Math.abs(state.timeS - plan.timeS(travelM));
    double dueS = clock.zeroS() + nextDueS(travelM);
    boolean halfWay =
        dueS > state.timeS
            && dueS - state.timeS < (dueS - askedS) / 2
            && PlanJob.RESERVE_SHARE * (dueS - askedS) > OFF_TIME_S / 2;
    // A plan that would arrive early is made again from further on.
    return halfWay
        || (plannedFor == Mode.AUTO && plan.lateS() < -2 * OFF_TIME_S && plan.lateS() > -CRAWLING_S)
        || offS > (plannedFor == Mode.AUTO ? OFF_TIME_S : PERSON_OFF_TIME_S)
        || Math.abs(estimate.inertiaScale - planned.inertiaScale()) > INERTIA_SHARE
        || Math.abs(extraN - planned.extraN())
            > DRAG_N_PER_KG * scenario.nominal().consist().massKg();
  }

  /** The latest time of the next timing point that has one; NaN if there is none. */
  private double nextDueS(double travelM) {
    List<TimingPoint> points = journey.timetable().points();
    for (int i = 0; i < points.size(); i++) {
      if (scenario.journey().direction().travelM(points.get(i).positionM()) > travelM
          && Double.isFinite(points.get(i).latestS())) {
        return points.get(i).latestS();
      }
    }
    return Double.NaN;
  }

  private void ask(TrainState state, Demand demand, AuthoritySnapshot authority, double travelM) {
    double[] stopsM = journey.stopsTravelM();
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
    double nowS = clock.journeyS(state);
    double bookedS =
        atStop ? journey.departuresS()[authority.nextStop() - (dwelling ? 0 : 1)] : nowS;
    Start start =
        new Start(
            fromM,
            atRest ? 0 : demand.location.speedMps,
            Double.isNaN(state.forceN) ? demand.forceN : state.forceN,
            demand.airBrake(),
            nowS,
            Math.max(bookedS, nowS + (dwelling ? authority.dwellLeftS() : 0)));
    PlanJob job =
        new PlanJob(scenario, authority, plannedFor == Mode.AUTO, planned, start, clock.zeroS());
    busy = true;
    planning.execute(
        () -> {
          try {
            PlannedTrajectory plan = job.plan();
            made.set(plan == null ? null : new Made(plan, stopsM.length));
          } finally {
            busy = false;
          }
        });
  }
}
