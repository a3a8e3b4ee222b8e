package io.locospeed.planning;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.BrakingCurves;
import io.locospeed.profile.CurveReader;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.profile.JerkFilter;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.Margins;
import io.locospeed.profile.NeutralSections;
import io.locospeed.profile.RunUps;
import io.locospeed.profile.Shortfalls;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.profile.Style;
import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Energy;
import io.locospeed.rollingstock.Fuel;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Violation;
import io.locospeed.train.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives the nominal train with all the traction there is, under the braking curves and any plan.
 */
public final class FastestRun {
  private static final double STEP_S = 0.1;

  /** A train that comes to rest this close to its stop has arrived. */
  private static final double ARRIVED_M = 0.01;

  /** A train that full traction cannot lift above this speed for so long has stalled. */
  private static final double STALLED_MPS = 0.5 * Units.KMH;

  private static final double STALLED_S = 120;

  /** A coasting train may usually drift this far from the speed of its trajectory. */
  static final double USUAL_DRIFT_SHARE = 0.004;

  private static final double GUIDE_TAIL_S = 0.4;

  private final @Nullable PlannedTrajectory trajectory;
  private final @Nullable CurveReader guide;
  private final double driftShare;
  private final Journey journey;
  private final Train train;
  private final Comfort comfort;
  private final Consumer<Sample> trace;
  private final LineLoad load;
  private final SpeedLimits limits;
  private final NeutralSections neutral;
  private final RunUps runUps;
  private final ZoneLimits zones;
  private final JerkFilter filter;
  private final Energy energy = new Energy();
  private final Sample sample = new Sample();
  private final List<Double> arrivalsS = new ArrayList<>();

  private double timeS;
  private double travelM;
  private double maxSpeedMps;

  private FastestRun(
      @Nullable PlannedTrajectory trajectory,
      double driftShare,
      Journey journey,
      Train train,
      Comfort comfort,
      Consumer<Sample> trace) {
    this.trajectory = trajectory;
    guide = trajectory == null ? null : new CurveReader(trajectory.guide());
    this.driftShare = driftShare;
    this.journey = journey;
    this.train = train;
    this.comfort = comfort.and(train.limits());
    this.trace = trace;
    load = new LineLoad(journey, train.consist());
    limits = SpeedLimits.of(journey, train);
    neutral = new NeutralSections(journey, train);
    runUps = new RunUps(journey, train);
    zones = new ZoneLimits(journey, train);
    filter = new JerkFilter(this.comfort.jerkMps3());
  }

  /** Plans a journey within these comfort limits and the train's own, and streams its trace. */
  public static Plan plan(Journey journey, Train train, Comfort comfort, Consumer<Sample> trace) {
    return new FastestRun(null, 0, journey, train, comfort, trace).plan();
  }

  /** The same, but no faster than a trajectory, and coasting where that does. */
  public static Plan along(
      PlannedTrajectory trajectory,
      Journey journey,
      Train train,
      Comfort comfort,
      Consumer<Sample> trace) {
    return along(trajectory, USUAL_DRIFT_SHARE, journey, train, comfort, trace);
  }

  static Plan along(
      PlannedTrajectory trajectory,
      double driftShare,
      Journey journey,
      Train train,
      Comfort comfort,
      Consumer<Sample> trace) {
    return new FastestRun(trajectory, driftShare, journey, train, comfort, trace).plan();
  }

  /** Why a train cannot start from a stop or climb a hill of its journey; null if it can. */
  public static @Nullable Violation stall(Journey journey, Train train, Comfort comfort) {
    double mostN =
        new LineLoad(journey, train.consist()).steepestPullN() + train.consist().resistanceN(0);
    if (journey.isOpen()
        || (train.drive().maxTractionN(2 * STALLED_MPS) > 1.02 * mostN
            && journey.route().zones().isEmpty())) {
      return null;
    }
    Violation failure = plan(journey.withoutSignals(), train, comfort, sample -> {}).failure();
    return failure != null
            && (failure.kind() == Violation.Kind.CANNOT_START
                || failure.kind() == Violation.Kind.CANNOT_CLIMB)
        ? failure
        : null;
  }

  private Plan plan() {
    double[] stopsM = journey.stopsTravelM();
    travelM = stopsM[0];
    Violation failure = null;
    try {
      runUps.check(comfort);
      List<CurveReader> legs =
          new BrakingCurves(journey, train, new Style(comfort, Margins.NONE)).legs();
      for (int i = 1; i < stopsM.length && failure == null; i++) {
        timeS += i > 1 ? journey.stops().get(i - 1).dwellS() : 0;
        timeS = trajectory == null ? timeS : Math.max(timeS, trajectory.leaveS(stopsM[i - 1]));
        failure = drive(legs.get(i - 1), stopsM[i]);
      }
    } catch (ImpossibleJourney e) {
      failure = e.violation();
    }
    Fuel fuel = train.equipment().fuel();
    energy.fuelL += fuel == null ? 0 : fuel.idleLitresPerS() * timeS;
    energy.auxiliaryJ = train.equipment().auxiliaryW() * timeS;
    return new Plan(timeS, travelM - stopsM[0], maxSpeedMps, energy, arrivalsS, failure);
  }

  private @Nullable Violation drive(CurveReader envelope, double stopM) {
    double startM = travelM;
    double movingS = timeS;
    filter.reset(0, 0);
    if (timeS == 0 || timeS > sample.timeS) {
      emit(0, 0, 0, 0);
    }
    while (travelM < stopM) {
      double speed = filter.speedMps();
      double accel = acceleration(envelope, stopM);
      boolean stopping = speed + accel * STEP_S <= 0;
      movingS = speed > STALLED_MPS ? timeS : movingS;
      if (stopping && speed > 0) {
        double restM = travelM - speed * speed / (2 * accel);
        step(restM > stopM - ARRIVED_M ? stopM : restM, 0, -speed / accel);
      } else if (stopping || timeS - movingS > STALLED_S) {
        load.moveTo(travelM);
        double positionM = journey.direction().positionM(travelM);
        return neutral.holds(travelM)
            ? Shortfalls.ofSupply(positionM, timeS)
            : Shortfalls.ofTraction(travelM == startM, positionM, timeS, load, tractionN(0));
      } else {
        double nextM = travelM + (speed + accel * STEP_S / 2) * STEP_S;
        // From rest, a stop that is less than a step away takes two.
        nextM = Math.min(nextM, speed == 0 ? (travelM + stopM) / 2 : stopM);
        envelope.moveTo(nextM);
        double freeMps = Math.sqrt(Math.max(0, speed * speed + 2 * accel * (nextM - travelM)));
        double nextMps = Math.min(freeMps, envelope.speedMps());
        double meanMps = (speed + nextMps) / 2;
        step(nextM, nextMps, meanMps > 0 ? (nextM - travelM) / meanMps : STEP_S);
      }
    }
    arrivalsS.add(timeS);
    return null;
  }

  private double acceleration(CurveReader envelope, double stopM) {
    double speed = filter.speedMps();
    double wanted =
        Math.min(
            Math.max(comfort.accelMps2(), runUps.neededMps2(travelM, speed, stopM)),
            plannedMps2(speed));
    if (comfort.jerkMps3() != Comfort.UNSET) {
      envelope.moveTo(travelM);
      wanted = Math.min(wanted, filter.followingMps2(envelope, STEP_S));
      wanted = filter.reachableMps2(wanted, STEP_S);
    }
    // The envelope is taken in mid-step, which needs a first guess at the acceleration.
    load.moveTo(travelM + speed * STEP_S / 2);
    double guess = Math.min(wanted, fullTractionMps2(speed));
    return Math.min(wanted, fullTractionMps2(Math.max(0, speed + guess * STEP_S / 2)));
  }

  /** The acceleration that keeps to the trajectory. */
  private double plannedMps2(double speed) {
    if (trajectory == null || guide == null) {
      return Double.POSITIVE_INFINITY;
    }
    double midM = travelM + speed * STEP_S / 2;
    load.moveTo(midM);
    double coastingMps2 = -load.totalN(speed) / train.consist().inertiaKg();
    if (trajectory.node(trajectory.indexAt(midM)).phase() == Phase.COAST && speed > 0) {
      double plannedMps = trajectory.speedMps(travelM);
      double offMps = Numbers.slew(plannedMps, speed, driftShare * plannedMps) - speed;
      double driftMps2 =
          -load.totalN(speed + coastingMps2 * STEP_S / 2) / train.consist().inertiaKg();
      return driftMps2
          + Math.max(-comfort.decelMps2() / 2, filter.closingMps2(offMps, GUIDE_TAIL_S));
    }
    guide.moveTo(travelM);
    double hardestMps2 =
        Math.min(
            comfort.decelMps2(),
            train.serviceBrakeN(speed) / train.consist().inertiaKg() - coastingMps2);
    return Math.max(-hardestMps2, filter.followingMps2(guide, GUIDE_TAIL_S));
  }

  private double fullTractionMps2(double speedMps) {
    return (tractionN(speedMps) - load.totalN(speedMps)) / train.consist().inertiaKg();
  }

  private double tractionN(double speedMps) {
    return neutral.holds(travelM)
        ? 0
        : Math.min(train.drive().maxTractionN(speedMps), zones.tractionN(travelM, speedMps));
  }

  private double dynamicBrakeN(double speedMps) {
    return neutral.holds(travelM)
        ? 0
        : Math.min(train.drive().maxDynamicBrakeN(speedMps), zones.dynamicBrakeN(travelM));
  }

  /** Moves on at constant acceleration, and books the forces that this takes. */
  private void step(double toM, double toMps, double stepS) {
    double fromMps = filter.speedMps();
    double meanMps = (fromMps + toMps) / 2;
    double movedM = toM - travelM;

    double accel = stepS > 0 ? (toMps - fromMps) / stepS : 0;
    load.moveTo(travelM + movedM / 2);
    double neededN = train.consist().inertiaKg() * accel + load.totalN(meanMps);
    double forceN = Math.max(neededN, -dynamicBrakeN(meanMps));
    load.book(energy, meanMps, movedM);
    energy.tractionJ += Math.max(0, forceN) * movedM;
    energy.dynamicBrakeJ += Math.max(0, -forceN) * movedM;
    energy.frictionBrakeJ += (forceN - neededN) * movedM;
    Fuel fuel = train.equipment().fuel();
    if (fuel != null) {
      energy.fuelL +=
          stepS
              * (fuel.litresPerS(forceN, train.drive().maxTractionN(meanMps))
                  - fuel.idleLitresPerS());
    }
    timeS += stepS;
    travelM = toM;
    maxSpeedMps = Math.max(maxSpeedMps, toMps);
    double jerk = (accel - filter.accelMps2()) / STEP_S;
    filter.reset(toMps, toMps > 0 ? accel : 0);
    emit(toMps, accel, jerk, neededN);
  }

  private void emit(double speedMps, double accelMps2, double jerkMps3, double neededN) {
    load.moveTo(travelM);
    sample.timeS = timeS;
    sample.positionM = journey.direction().positionM(travelM);
    sample.speedMps = speedMps;
    sample.referenceMps = speedMps;
    sample.accelMps2 = accelMps2;
    sample.jerkMps3 = jerkMps3;
    sample.limitMps = limits.at(travelM);
    sample.maxTractionN = tractionN(speedMps);
    sample.maxDynamicBrakeN = dynamicBrakeN(speedMps);
    sample.forceN = Numbers.clamp(neededN, -sample.maxDynamicBrakeN, sample.maxTractionN);
    sample.frictionBrakeN =
        Numbers.clamp(
            sample.forceN - neededN, 0, train.directServiceN(speedMps) + train.trainBrake().maxN());
    sample.gradient = load.gradient();
    sample.curveNPerKg = load.curveNPerKg();
    trace.accept(sample);
  }
}
