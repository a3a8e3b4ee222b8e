package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import io.locospeed.route.SpeedCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Builds each leg's {@link Ceiling} by driving it backwards from its stop. In reverse, braking is
 * accelerating, so the curves reach as far back as they need to and use the braking that the train
 * has on each slope.
 */
public final class BrakingCurves {
  private static final double STEP_S = 0.1;

  /** A speed this close to its limit has reached it. */
  private static final double REACHED_MPS = 1e-4;

  private final Journey journey;
  private final Train train;
  private final Comfort comfort;
  private final Margins margins;
  private final LineLoad load;
  private final SpeedLimits limits;
  private final JerkFilter filter;
  private final double steepestPushN;

  /** Position, speed and deceleration, from the stop backwards. */
  private final List<double[]> knots = new ArrayList<>();

  /** Prepares for any number of curves on one journey. */
  public BrakingCurves(Journey journey, Train train, Comfort comfort, Margins margins) {
    this.journey = journey;
    this.train = train;
    this.comfort = comfort;
    this.margins = margins;
    load = new LineLoad(journey, train.consist());
    steepestPushN = load.steepestPushN();
    limits = SpeedLimits.of(journey, train, margins);
    filter = new JerkFilter(comfort.jerkMps3());
  }

  /**
   * One ceiling for each leg of the journey.
   *
   * @throws ImpossibleJourney if the brakes cannot hold the train to a limit or a stop
   */
  public List<Ceiling> legs() {
    double[] stopsM = journey.stopsTravelM();
    if (journey.isOpen()) {
      double topMps = limits.at(0);
      return List.of(
          new Ceiling(new SpeedCurve(stopsM, new double[] {topMps, topMps}, new double[2])));
    }
    return IntStream.range(1, stopsM.length)
        .mapToObj(i -> toStop(stopsM[i - 1], stopsM[i]))
        .toList();
  }

  /** The ceiling for a stop, between two travel positions. */
  public Ceiling toStop(double fromM, double stopM) {
    return leg(limits.between(fromM, stopM), 0);
  }

  /** The ceiling for some more limits alone, between two travel positions, with no stop. */
  public Ceiling through(List<Section> more, double fromM, double toM) {
    List<Section> sections = SpeedLimits.of(more, train, margins).between(fromM, toM);
    return leg(sections, sections.get(sections.size() - 1).value());
  }

  private Ceiling leg(List<Section> sections, double endMps) {
    double[] limitsMps = sections.stream().mapToDouble(Section::value).toArray();
    int last = sections.size() - 1;
    knots.clear();
    knots.add(new double[] {sections.get(last).toM(), endMps, 0});
    // The foot of the braking curve being built: its section, and how many knots precede it.
    int footSection = last;
    int footKnots = 1;
    int i = last;
    while (i >= 0) {
      double[] here = knots.get(knots.size() - 1);
      double limitMps = limitsMps[i];
      double footMps = knots.get(footKnots - 1)[1];
      if (footMps <= limitMps && tooTight(here[1], here[2], limitMps)) {
        // The faster stretch beyond this limit is too short to use: hold the limit through it.
        if (lower(limitsMps, i + 1, footSection, limitMps)) {
          knots.subList(footKnots, knots.size()).clear();
          i = footSection;
          continue;
        }
      }
      if (here[1] > limitMps) {
        knots.add(new double[] {here[0], limitMps, 0});
      }
      driveBackTo(sections.get(i).fromM(), limitMps);
      i--;
      if (knots.get(knots.size() - 1)[2] == 0) {
        footSection = i;
        footKnots = knots.size();
      }
    }
    return new Ceiling(new SpeedCurve(column(0, 1), column(1, 1), column(2, -1)));
  }

  /**
   * Whether a curve that meets the end of a limit at this speed and deceleration leaves no room to
   * round the corner: neither below the limit, nor for a train that accelerates out of it.
   */
  private boolean tooTight(double speedMps, double decelMps2, double limitMps) {
    if (decelMps2 <= 0 || comfort.jerkMps3() == Comfort.UNSET) {
      return false;
    }
    double jerk = JerkFilter.CLOSING_SHARE * comfort.jerkMps3();
    double accelMps2 =
        min(
            comfort.accelMps2(),
            train.drive().maxTractionN(limitMps) / train.consist().inertiaKg());
    double roundingMps = decelMps2 * decelMps2 / (2 * jerk) + decelMps2 * STEP_S;
    return speedMps > limitMps - roundingMps
        && speedMps < limitMps + roundingMps + decelMps2 * accelMps2 / jerk;
  }

  private static boolean lower(double[] limitsMps, int from, int to, double limitMps) {
    boolean changed = false;
    for (int i = from; i <= to; i++) {
      changed |= limitsMps[i] > limitMps;
      limitsMps[i] = min(limitsMps[i], limitMps);
    }
    return changed;
  }

  private void driveBackTo(double startM, double limitMps) {
    double[] from = knots.get(knots.size() - 1);
    double atM = from[0];
    filter.reset(from[1], from[2]);
    while (atM > startM) {
      double speed = filter.speedMps();
      double gapMps = limitMps - speed;
      double wanted = min(comfort.decelMps2(), filter.closingMps2(gapMps, STEP_S));
      double decel = min(filter.reachableMps2(wanted, STEP_S), available(atM, speed));
      decel = min(decel, gapMps / STEP_S);
      double nextMps = speed + decel * STEP_S;
      if (nextMps <= 0) {
        double positionM = journey.direction().positionM(atM);
        throw new ImpossibleJourney(
            Shortfalls.ofBrakes(positionM, 0, load, 0, train.serviceBrakeN(0)));
      }
      double nextM = atM - (speed + nextMps) / 2 * STEP_S;
      if (nextM < startM) {
        nextM = startM;
        nextMps = Math.sqrt(speed * speed + 2 * decel * (atM - startM));
      }
      if (decel >= 0 && limitMps - nextMps < REACHED_MPS) {
        nextMps = limitMps;
        decel = 0;
      }
      atM = nextM;
      filter.reset(nextMps, decel);
      append(atM, nextMps, decel);
      if (nextMps == limitMps && decel == 0 && atM > startM && holdsAnywhere(limitMps)) {
        append(startM, limitMps, 0);
        return;
      }
    }
  }

  /**
   * Whether the brakes hold a speed on every slope with so much to spare that none need be looked
   * at.
   */
  private boolean holdsAnywhere(double speedMps) {
    return train.serviceBrakeN(speedMps) > 1.5 * steepestPushN;
  }

  /** The least deceleration to be had over the next step back; below zero on too steep a slope. */
  private double available(double travelM, double speedMps) {
    load.moveTo(travelM);
    double brakeN = train.serviceBrakeN(speedMps);
    double loadN = load.totalN(speedMps);
    double inertiaKg = train.consist().inertiaKg();
    double nextMps = speedMps + max(0, brakeN + loadN) / inertiaKg * STEP_S;
    load.moveTo(travelM - speedMps * STEP_S);
    brakeN = min(brakeN, train.serviceBrakeN(nextMps));
    loadN = min(loadN, load.totalN(nextMps));
    return margins.retardingN(brakeN, loadN) / inertiaKg;
  }

  /** Adds a knot. A steady stretch needs only its two ends. */
  private void append(double travelM, double speedMps, double decelMps2) {
    int size = knots.size();
    double[] knot = {travelM, speedMps, decelMps2};
    if (size >= 2 && steady(knot, knots.get(size - 1)) && steady(knot, knots.get(size - 2))) {
      knots.set(size - 1, knot);
    } else {
      knots.add(knot);
    }
  }

  private static boolean steady(double[] one, double[] other) {
    return one[1] == other[1] && one[2] == 0 && other[2] == 0;
  }

  private double[] column(int index, double sign) {
    int size = knots.size();
    return IntStream.range(0, size)
        .mapToDouble(i -> sign * knots.get(size - 1 - i)[index])
        .toArray();
  }
}
