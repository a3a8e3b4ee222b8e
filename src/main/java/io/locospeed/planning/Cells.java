package io.locospeed.planning;

import io.locospeed.physics.Davis;
import io.locospeed.physics.Kinematics;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.BrakingCurves;
import io.locospeed.profile.CurveReader;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.NeutralSections;
import io.locospeed.profile.RunUps;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.profile.Style;
import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Fuel;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Phase;
import io.locospeed.route.TimingPoint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rest of a journey cut into short cells, and what the train can do over each. */
final class Cells {
  private static final int USUAL_COUNT = 1200;
  private static final double LEAST_USUAL_M = 10;

  /**
   * Near a stop a cell is this share of the distance to it, so that the speed changes little in
   * one.
   */
  private static final double NEAR_STOP_SHARE = 0.06;

  private static final double SHORTEST_M = 0.5;

  /** No plan runs slower than this between stops. */
  private static final double SLOWEST_MPS = 6 * Units.KMH;

  private static final double NEUTRAL_MPS = 10 * Units.KMH;
  private static final double COASTING_N_PER_KG = 1e-3;

  /** A braking is not part of the stop if it ends at a limit, or this long before the next. */
  private static final double APART_S = 60;

  private static final double AT_LIMIT_SHARE = 0.97;
  private static final int LOAD_SAMPLES = 4;

  /** Cells are alike to the search if their gradients are within about 0.1‰. */
  private static final double LIKE_N_PER_KG = 1e-3;

  final double[] placesM;

  /**
   * No plan is faster than the first, or slower than the second, from which full power just gets
   * by.
   */
  final double[] envelopeMps;

  final double[] floorsMps;

  private final Train train;
  private final Comfort comfort;
  private final double timingMps2;
  private final ModelCorrection correction;
  private final double inertiaKg;
  private final double joulesPerL;
  private final SpeedTable resistance;
  private final SpeedTable traction;
  private final SpeedTable dynamicBrake;
  private final double[] lineN;
  private final double[] tunnelsNPerMps2;
  private final boolean[] neutral;
  private final ZoneLimits zones;

  Cells(
      Journey journey,
      Train train,
      Style style,
      List<TimingPoint> points,
      ModelCorrection correction,
      double fromM) {
    this.train = train;
    this.correction = correction;
    timingMps2 = style.timingDecelMps2();
    comfort = style.curves();
    inertiaKg = correction.inertiaScale() * train.consist().inertiaKg();
    double topMps = 1.2 * train.maxSpeedMps();
    resistance = new SpeedTable(train.consist()::resistanceN, topMps);
    traction = new SpeedTable(train.drive()::maxTractionN, topMps);
    dynamicBrake = new SpeedTable(train.drive()::maxDynamicBrakeN, topMps);
    Fuel fuel = train.equipment().fuel();
    double fullW =
        train.maxSpeedMps()
            * train.drive().maxTractionN(train.maxSpeedMps())
            / train.drive().traction().efficiency();
    joulesPerL = fuel == null ? 0 : fullW / (fuel.litresPerS().max() - fuel.idleLitresPerS());
    NeutralSections sections = new NeutralSections(journey, train);
    zones = new ZoneLimits(journey, train);
    double[] stopsM = journey.stopsTravelM();
    SpeedLimits limits = new SpeedLimits(topMps);
    limits.set(
        SpeedLimits.of(journey, train),
        style.margins(),
        train.maxSpeedMps(),
        fromM,
        stopsM[stopsM.length - 1]);
    placesM =
        places(
            stopsM,
            fromM,
            DoubleStream.concat(
                DoubleStream.concat(
                    DoubleStream.concat(limits.edgesM(), zones.edgesM()),
                    points.stream().mapToDouble(p -> journey.direction().travelM(p.positionM()))),
                IntStream.range(0, sections.count())
                    .boxed()
                    .flatMapToDouble(i -> DoubleStream.of(sections.fromM(i), sections.toM(i)))));
    int count = count();
    lineN = new double[count];
    tunnelsNPerMps2 = new double[count];
    neutral = new boolean[count];
    LineLoad load = new LineLoad(journey, train.consist());
    for (int k = 0; k < count; k++) {
      neutral[k] = sections.holds(placesM[k] + lengthM(k) / 2);
      for (int i = 0; i < LOAD_SAMPLES; i++) {
        load.moveTo(placesM[k] + lengthM(k) * (i + 0.5) / LOAD_SAMPLES);
        lineN[k] +=
            (load.gradientN() + train.consist().massKg() * load.curveNPerKg()) / LOAD_SAMPLES;
        tunnelsNPerMps2[k] += load.tunnelN(1) / LOAD_SAMPLES;
      }
    }
    envelopeMps = new double[count + 1];
    floorsMps = new double[count + 1];
    // A plan that entered a neutral section any slower would be overruled on the way to it.
    RunUps runUps = new RunUps(journey, train);
    double runUpMps2 = style.byDriver() ? RunUps.ADVISED_MPS2 : comfort.accelMps2();
    List<CurveReader> legs = new BrakingCurves(journey, train, style).legs();
    for (int k = 0, leg = 0; k < count; k++) {
      while (placesM[k] > stopsM[leg + 1]) {
        leg++;
      }
      // Where a limit steps up, the place itself is still under the lower one.
      legs.get(leg).moveTo(placesM[k] - 1e-6);
      envelopeMps[k] = placesM[k] == stopsM[leg + 1] ? 0 : legs.get(leg).speedMps();
      floorsMps[k] =
          neutral[k]
              ? NEUTRAL_MPS + releaseLossMps()
              : Math.max(SLOWEST_MPS, runUps.leastMps(placesM[k], runUpMps2, stopsM[leg + 1]));
    }
    for (TimingPoint point : points) {
      int k = indexOf(journey.direction().travelM(point.positionM()));
      envelopeMps[k] = Math.min(envelopeMps[k], point.maxMps());
      if (!point.isStop() && timingMps2 < comfort.decelMps2()) {
        for (int i = 0; i < k; i++) {
          double squared =
              point.maxMps() * point.maxMps() + 2 * timingMps2 * (placesM[k] - placesM[i]);
          envelopeMps[i] = Math.min(envelopeMps[i], Math.sqrt(squared));
        }
      }
      floorsMps[k] = Math.max(floorsMps[k], point.minMps());
    }
    boundBackwards();
  }

  /** What a slow air brake takes off while it is applied and released, with no motors to help. */
  private double releaseLossMps() {
    AirBrake air = train.equipment().airBrake();
    return air == null
        ? 0
        : air.minStep() * train.trainBrake().maxN() / inertiaKg * air.minStep() / air.releasePerS();
  }

  private static double[] places(double[] stopsM, double fromM, DoubleStream edgesM) {
    double endM = stopsM[stopsM.length - 1];
    double usualM = Math.max(LEAST_USUAL_M, (endM - fromM) / USUAL_COUNT);
    double[] restsM =
        DoubleStream.concat(DoubleStream.of(fromM), DoubleStream.of(stopsM).filter(m -> m > fromM))
            .toArray();
    double[] fixedM =
        DoubleStream.concat(DoubleStream.of(restsM), edgesM.filter(m -> m > fromM && m < endM))
            .map(m -> m + 0.0)
            .sorted()
            .distinct()
            .toArray();
    DoubleStream.Builder places = DoubleStream.builder();
    for (int i = 1, rest = 0; i < fixedM.length; i++) {
      rest += fixedM[i - 1] >= restsM[rest + 1] ? 1 : 0;
      double atM = fixedM[i - 1];
      boolean wholeLeg = atM == restsM[rest] && fixedM[i] == restsM[rest + 1];
      do {
        places.add(atM);
        double nearM = Math.min(atM - restsM[rest], restsM[rest + 1] - atM);
        double stepM = Numbers.clamp(NEAR_STOP_SHARE * nearM, SHORTEST_M, usualM);
        // From rest to rest takes two cells, however short.
        double parts =
            Math.max(
                wholeLeg && atM == fixedM[i - 1] ? 2 : 1, Math.rint((fixedM[i] - atM) / stepM));
        atM = parts == 1 ? fixedM[i] : atM + (fixedM[i] - atM) / parts;
      } while (atM < fixedM[i]);
    }
    return places.add(endM).build().toArray();
  }

  private void boundBackwards() {
    for (int k = count() - 1; k >= 0; k--) {
      double nextMps = envelopeMps[k + 1];
      double decel =
          Math.min(
              comfort.decelMps2(),
              Math.max(0, brakeN(k, nextMps) + loadN(k, nextMps)) / train.consist().inertiaKg());
      // The braking curves are in already. This adds those for a timing point's top speed.
      double brakedMps = Math.sqrt(nextMps * nextMps + 2.1 * decel * lengthM(k));
      envelopeMps[k] = decel > 0 ? Math.min(envelopeMps[k], brakedMps) : envelopeMps[k];
      double lowMps = floorsMps[k + 1];
      double neededMps =
          Math.sqrt(
              Math.max(
                  0,
                  lowMps * lowMps
                      - 2
                          * Math.min(
                              comfort.accelMps2(),
                              (0.98 * tractionN(k, lowMps) - loadN(k, lowMps)) / inertiaKg)
                          * lengthM(k)));
      floorsMps[k] = Math.min(envelopeMps[k], Math.max(floorsMps[k], neededMps));
    }
  }

  /** What the train's moves over a cell depend on, with the gradient rounded. */
  record Kind(
      int slope,
      float tunnel,
      boolean neutral,
      double zoneTractionN,
      double zoneRailN,
      double zoneBrakeN,
      float lengthM,
      double fromMps,
      double toMps,
      double fromFloorMps,
      double toFloorMps) {}

  Kind kind(int k) {
    return new Kind(
        (int) Math.rint(lineN[k] / (LIKE_N_PER_KG * inertiaKg)),
        (float) tunnelsNPerMps2[k],
        neutral[k],
        zones.tractionN(middleM(k), train.maxSpeedMps()),
        zones.railBrakeN(middleM(k)),
        zones.dynamicBrakeN(middleM(k)),
        (float) lengthM(k),
        envelopeMps[k],
        envelopeMps[k + 1],
        floorsMps[k],
        floorsMps[k + 1]);
  }

  /** The time of the stretch before a place in which the limits leave a plan no choice of speed. */
  double crawlS(int place) {
    double timeS = 0;
    for (int k = place - 1; k >= 0 && envelopeMps[k] <= SLOWEST_MPS; k--) {
      timeS += timeS(k, envelopeMps[k], envelopeMps[k + 1]);
    }
    return timeS;
  }

  int count() {
    return placesM.length - 1;
  }

  /** The first place at or after a position. */
  int indexOf(double travelM) {
    int found = Arrays.binarySearch(placesM, travelM + 0.0);
    return Math.min(count(), found >= 0 ? found : -found - 1);
  }

  double lengthM(int k) {
    return placesM[k + 1] - placesM[k];
  }

  double inertiaKg() {
    return inertiaKg;
  }

  private double loadN(int k, double mps) {
    return correction.loadScale() * (lineN[k] + resistance.at(mps) + tunnelsNPerMps2[k] * mps * mps)
        + correction.extraN();
  }

  private double tractionN(int k, double mps) {
    return neutral[k]
        ? 0
        : zones.isEmpty()
            ? traction.at(mps)
            : Math.min(traction.at(mps), zones.tractionN(middleM(k), mps));
  }

  private double dynamicBrakeN(int k, double mps) {
    return neutral[k]
        ? 0
        : zones.isEmpty()
            ? dynamicBrake.at(mps)
            : Math.min(dynamicBrake.at(mps), zones.dynamicBrakeN(middleM(k)));
  }

  private double brakeN(int k, double mps) {
    return zones.serviceBrakeN(middleM(k), mps, false);
  }

  private double middleM(int k) {
    return placesM[k] + lengthM(k) / 2;
  }

  /**
   * The speed at the end of a cell. The effort is 1 for full power, 0 to coast and -1 to
   * regenerate.
   */
  double endMps(int k, double mps, int effort) {
    double midMps = Math.sqrt(Math.max(0, mps * mps + accel(k, mps, effort) * lengthM(k)));
    return Math.sqrt(Math.max(0, mps * mps + 2 * accel(k, midMps, effort) * lengthM(k)));
  }

  private double accel(int k, double mps, int effort) {
    double forceN = effort > 0 ? tractionN(k, mps) : effort < 0 ? -dynamicBrakeN(k, mps) : 0;
    return Numbers.clamp(
        (forceN - loadN(k, mps)) / inertiaKg, -comfort.decelMps2(), comfort.accelMps2());
  }

  /** The same, with half of the service brake. */
  double brakedMps(int k, double mps) {
    double decel = Math.min(timingMps2, (brakeN(k, mps) / 2 + loadN(k, mps)) / inertiaKg);
    return Math.sqrt(Math.max(0, mps * mps - 2 * decel * lengthM(k)));
  }

  /**
   * A speed at the end of a cell, brought between the floor and the speed envelope as far as power
   * allows.
   */
  double bounded(int k, double wantedMps, double poweredMps) {
    double reachedMps = Math.max(1e-2, Math.min(poweredMps, Math.max(wantedMps, floorsMps[k + 1])));
    return Math.min(envelopeMps[k + 1], reachedMps);
  }

  double timeS(int k, double fromMps, double toMps) {
    return 2 * lengthM(k) / Math.max(1e-2, fromMps + toMps);
  }

  private double forceN(int k, double fromMps, double toMps, double midMps) {
    return inertiaKg * (toMps * toMps - fromMps * fromMps) / (2 * lengthM(k)) + loadN(k, midMps);
  }

  /**
   * What the supply gives over a cell, less what it gets back. For a diesel it is the fuel beyond
   * idling, which a booked time fixes, weighed so that the top notch costs what it gives at speed.
   */
  double energyJ(int k, double fromMps, double toMps) {
    double midMps = Math.sqrt((fromMps * fromMps + toMps * toMps) / 2);
    double forceN = forceN(k, fromMps, toMps, midMps);
    Drive drive = train.drive();
    Fuel fuel = train.equipment().fuel();
    if (fuel != null) {
      double litresPerS =
          fuel.litresPerS(
              dynamicBrakeN(k, midMps) > 0 ? forceN : Math.max(0, forceN), traction.at(midMps));
      return (litresPerS - fuel.idleLitresPerS()) * timeS(k, fromMps, toMps) * joulesPerL;
    }
    return lengthM(k)
        * (forceN >= 0
            ? forceN / drive.traction().efficiency()
            : Math.max(forceN, -dynamicBrakeN(k, midMps)) * drive.dynamicBrake().efficiency());
  }

  /**
   * Makes the braking for a stop one application. The grid of speeds is coarse near rest, where the
   * search would brake, release and brake again. The train brakes evenly instead, from the first of
   * those applications that leaves it a need to brake all the way.
   */
  void brakeInOne(int first, int stop, double[] speedsMps) {
    int start = stop;
    double coastingMps2 = 0;
    double releasedS = 0;
    for (int k = stop - 1;
        k >= first && speedsMps[k] > 0 && floorsMps[k] <= Math.max(NEUTRAL_MPS, speedsMps[k] / 2);
        k--) {
      Phase phase = phase(k, speedsMps[k], speedsMps[k + 1]);
      boolean atLimit =
          speedsMps[k + 1] > AT_LIMIT_SHARE * envelopeMps[k + 1]
              && envelopeMps[k] <= envelopeMps[k + 1];
      releasedS =
          phase == Phase.BRAKE || start == stop
              ? 0
              : releasedS + timeS(k, speedsMps[k], speedsMps[k + 1]);
      if (phase == Phase.POWER || atLimit || releasedS > APART_S) {
        break;
      }
      coastingMps2 =
          Math.max(coastingMps2, loadN(k, Math.max(SLOWEST_MPS, speedsMps[k])) / inertiaKg);
      start = brakesAllTheWay(k, stop, speedsMps, coastingMps2) ? k : start;
    }
    // A quick brake can follow the search's own braking, which gets back more, up to its first
    // release.
    while (train.equipment().airBrake() == null
        && start + 1 < stop
        && brakesAllTheWay(start + 1, stop, speedsMps, coastingMps2)) {
      start++;
    }
    for (int k = start + 1; k < stop; k++) {
      double share = (placesM[stop] - placesM[k]) / (placesM[stop] - placesM[start]);
      speedsMps[k] = Math.min(envelopeMps[k], speedsMps[start] * Math.sqrt(share));
    }
  }

  private boolean brakesAllTheWay(int k, int stop, double[] speedsMps, double coastingMps2) {
    double evenMps2 = Kinematics.evenDecelMps2(speedsMps[k], 0, placesM[stop] - placesM[k]);
    return phase(k, speedsMps[k], speedsMps[k + 1]) == Phase.BRAKE
        && evenMps2 > coastingMps2 + 2 * COASTING_N_PER_KG;
  }

  Phase phase(int k, double fromMps, double toMps) {
    double midMps = Math.sqrt((fromMps * fromMps + toMps * toMps) / 2);
    double forceN = forceN(k, fromMps, toMps, midMps);
    double accel = (toMps * toMps - fromMps * fromMps) / (2 * lengthM(k));
    double steadyMps2 = 0.002;
    if (Math.abs(forceN) < COASTING_N_PER_KG * inertiaKg && midMps > SLOWEST_MPS) {
      return Phase.COAST;
    }
    if (forceN > 0) {
      return accel > steadyMps2 || forceN > 0.98 * tractionN(k, midMps)
          ? Phase.POWER
          : toMps == 0 ? Phase.BRAKE : Phase.HOLD;
    }
    return accel < -steadyMps2 ? Phase.BRAKE : Phase.HOLD;
  }

  /**
   * The speed worth holding when a second is worth so many joules at the wheel: v²·R′(v) equals
   * that.
   */
  double holdMps(double wheelW) {
    Davis running = train.consist().running();
    double low = 0;
    double high = 2 * train.maxSpeedMps();
    for (int i = 0; i < 50; i++) {
      double mps = (low + high) / 2;
      boolean over =
          mps
                  * mps
                  * correction.loadScale()
                  * (running.forceN(mps + 0.01) - running.forceN(mps))
                  / 0.01
              > wheelW;
      low = over ? low : mps;
      high = over ? mps : high;
    }
    return low;
  }

  Drive drive() {
    return train.drive();
  }
}
