package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.LimitKind;
import io.locospeed.route.SpeedCurve;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds a speed envelope by driving backwards from a stop. In reverse, braking is accelerating, so
 * the curves reach as far back as they need to and use the braking that the train has on each
 * slope. For one thread. Building allocates only to grow.
 */
public final class BrakingCurves {
  private static final double STEP_S = 0.1;

  /** A speed this close to its limit has reached it. */
  private static final double REACHED_MPS = 1e-4;

  private static final int USUAL_KNOTS = 4096;

  /** Assumed: a stretch that allows this much more speed is worth using, however low the jerk. */
  private static final double WORTH_MPS = 5;

  /** From simulation: a crawl counts on this share of the locomotive's brakes. */
  private static final double CRAWL_SHARE = 0.55;

  /** On a descent that leaves little of that, it counts on up to this share. */
  private static final double DESCENT_SHARE = 0.8;

  /** Assumed: a crawl that could slow by less than this would take too long. */
  private static final double LEAST_CRAWL_MPS2 = 0.006;

  /** Assumed: the same for a train whose motors can trim a stop against the least application. */
  private static final double WORTHWHILE_CRAWL_MPS2 = 0.04;

  private final Journey journey;
  private final Train train;
  private final Style style;
  private final Comfort comfort;
  private final Margins margins;
  private final LineLoad load;
  private final NeutralSections neutral;
  private final SpeedLimits limits;
  private final @Nullable EtcsClearance etcs;
  private final JerkFilter filter;
  private final double steepestPushN;
  private final double mostOwnN;
  private final double pullingN;

  /** While a curve is built its knots run backwards from the stop, with decelerations. */
  private double[] knotsM = new double[USUAL_KNOTS];

  private double[] speedsMps = new double[USUAL_KNOTS];
  private double[] decelsMps2 = new double[USUAL_KNOTS];
  private SpeedCurve curve = new SpeedCurve(knotsM, speedsMps, decelsMps2);
  private int size;
  private double brakingFromM;
  private double unheldM;
  private double massScale = 1;
  private ZoneLimits zones;

  /** Prepares for any number of curves on one journey. */
  public BrakingCurves(Journey journey, Train train, Style style) {
    this.journey = journey;
    this.train = train;
    this.style = style;
    comfort = style.curves();
    margins = style.margins();
    load = new LineLoad(journey, train.consist());
    neutral = new NeutralSections(journey, train);
    zones = new ZoneLimits(journey, train);
    steepestPushN = load.steepestPushN();
    mostOwnN = Ramps.locomotiveBrakeN(train);
    pullingN = Ramps.pullingN(train);
    limits = SpeedLimits.of(journey, train); // Room for as many sections as a curve can have.
    filter = new JerkFilter(comfort.jerkMps3());
    Etcs fitted = train.equipment().etcs();
    etcs = fitted == null ? null : new EtcsClearance(fitted, journey, train, style);
  }

  /**
   * The same curves, once it is known that the brakes can make the journey.
   *
   * @throws ImpossibleJourney if they cannot
   */
  public BrakingCurves checked() {
    if (!journey.isOpen()
        && (train.sureTrainBrakeN() <= Math.max(0, steepestPushN) || !zones.isEmpty())) {
      legs();
    }
    return this;
  }

  /**
   * One envelope for each leg of the journey.
   *
   * @throws ImpossibleJourney if the brakes cannot hold the train to a limit or a stop
   */
  public List<CurveReader> legs() {
    double[] stopsM = journey.stopsTravelM();
    SpeedLimits line = SpeedLimits.of(journey, train);
    List<CurveReader> legs = new ArrayList<>();
    for (int i = 1; i < stopsM.length; i++) {
      build(line, stopsM[i - 1], stopsM[i], stopsM[i] + Stop.PLATFORM_M);
      if (!Double.isNaN(unheldM)) {
        load.moveTo(unheldM);
        throw new ImpossibleJourney(
            Shortfalls.ofBrakes(
                journey.direction().positionM(unheldM),
                0,
                load,
                0,
                zones.serviceBrakeN(unheldM, 0, false)));
      }
      legs.add(
          new CurveReader(
              new SpeedCurve(
                  Arrays.copyOf(knotsM, size),
                  Arrays.copyOf(speedsMps, size),
                  Arrays.copyOf(decelsMps2, size))));
    }
    return legs;
  }

  /**
   * The envelope from a travel position to a stop, which holds until the next one is built. It is
   * zero on a descent where no speed is slow enough.
   *
   * @param authorityM the end of authority for ETCS, which lies beyond the stop
   */
  public SpeedCurve build(SpeedLimits line, double fromM, double stopM, double authorityM) {
    limits.set(
        etcs == null ? line : etcs.extended(line, fromM, stopM, authorityM),
        margins,
        train.maxSpeedMps(),
        fromM,
        stopM);
    unheldM = Double.NaN;
    size = 0;
    add(stopM, 0, onAirMps2(stopM, 0));
    // The foot of the braking curve being built: its section, and how many knots precede it.
    int i = limits.indexAt(Math.nextDown(stopM));
    int footSection = i;
    int footKnots = 1;
    brakingFromM = fromM;
    while (knotsM[size - 1] > fromM) {
      double limitMps = limits.limitMps(i);
      // A faster stretch beyond this limit may be too short to use: hold the limit through it.
      if (speedsMps[footKnots - 1] <= limitMps
          && tooTight(speedsMps[size - 1], decelsMps2[size - 1], limitMps)
          && limits.cap(i + 1, footSection, limitMps)) {
        size = footKnots;
        i = footSection;
        continue;
      }
      if (speedsMps[size - 1] > limitMps) {
        add(knotsM[size - 1], limitMps, 0);
      }
      driveBackTo(max(fromM, limits.fromM(i)), limitMps);
      i--;
      if (decelsMps2[size - 1] == 0) {
        footSection = i;
        footKnots = size;
      }
    }
    turnRound();
    return curve;
  }

  /**
   * Where the last curve leaves its limit to brake for the stop. The stop has no effect before it.
   */
  public double brakingFromM() {
    return brakingFromM;
  }

  /**
   * Has the next curves allow for a speed that may be too low by a share and an amount, where ETCS
   * would mind.
   */
  public void allowFor(double speedShare, double speedMps) {
    if (etcs != null) {
      etcs.allowFor(speedShare, speedMps);
    }
  }

  /** Has the next curves obey zones that may change. */
  public void obey(ZoneLimits live) {
    zones = live;
  }

  /** Has the next curves brake a train of so many times the nominal mass. */
  public void weigh(double scale) {
    massScale = scale;
  }

  /** What sets the last curve's limit at a place. */
  public LimitKind kindAt(double travelM) {
    return limits.kind(limits.indexAt(travelM));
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
        && speedMps < limitMps + min(WORTH_MPS, roundingMps + decelMps2 * accelMps2 / jerk);
  }

  private void driveBackTo(double startM, double limitMps) {
    double atM = knotsM[size - 1];
    filter.reset(speedsMps[size - 1], decelsMps2[size - 1]);
    while (atM > startM) {
      double speed = filter.speedMps();
      double gapMps = limitMps - speed;
      double wanted =
          min(
              max(style.mostDecelMps2(speed), onAirMps2(atM, speed)),
              filter.closingMps2(gapMps, STEP_S));
      double decel = min(filter.reachableMps2(wanted, STEP_S), available(atM, speed));
      decel = etcs == null || decel <= 0 ? decel : min(decel, etcs.mostDecelMps2(atM, speed));
      decel = min(decel, gapMps / STEP_S);
      double nextMps = speed + decel * STEP_S;
      double nextM = atM - (speed + nextMps) / 2 * STEP_S;
      if (nextMps <= 0) {
        unheldM = Double.isNaN(unheldM) ? atM : unheldM;
        nextM = max(startM, atM - 1);
        nextMps = 0;
        decel = 0;
      } else if (nextM < startM) {
        nextM = startM;
        nextMps = Math.sqrt(speed * speed + 2 * decel * (atM - startM));
      }
      if (decel >= 0 && limitMps - nextMps < REACHED_MPS) {
        nextMps = limitMps;
        decel = 0;
        brakingFromM = max(brakingFromM, nextM);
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
    return zones.isEmpty()
        && zones.serviceBrakeN(0, speedMps, neutral.count() > 0) > 1.5 * massScale * steepestPushN;
  }

  /** The gentlest that a long train can stop on its air brake; zero where it needs none. */
  private double onAirMps2(double travelM, double speedMps) {
    AirBrake air = train.equipment().airBrake();
    if (air == null || speedMps >= style.crawlMps()) {
      return 0;
    }
    load.moveTo(travelM);
    double loadN = load.totalN(speedMps, massScale);
    return crawls(crawlMps2(travelM, speedMps, false, loadN), loadN)
        ? 0
        : Numbers.clamp(
            leastOnAirN(loadN) / (massScale * train.consist().inertiaKg()), 0, comfort.decelMps2());
  }

  /** The retarding force of the least application, with the motors pulling against it. */
  private double leastOnAirN(double loadN) {
    AirBrake air = train.equipment().airBrake();
    return (air == null ? 0 : air.minStep() * train.trainBrake().maxN())
        + loadN
        - CRAWL_SHARE * pullingN;
  }

  /** Whether a crawl on the locomotive's brakes, at this deceleration, is worth its time. */
  private boolean crawls(double crawlMps2, double loadN) {
    boolean trims = leastOnAirN(loadN) <= 0 && train.equipment().rules().releaseWaitS() == 0;
    return crawlMps2 > (trims ? WORTHWHILE_CRAWL_MPS2 : LEAST_CRAWL_MPS2);
  }

  private double crawlMps2(double travelM, double speedMps, boolean noSupply, double loadN) {
    double ownN = min(mostOwnN, zones.locomotiveBrakeN(travelM, speedMps, noSupply));
    double inertiaKg = massScale * train.consist().inertiaKg();
    return max(
        (CRAWL_SHARE * ownN + loadN) / inertiaKg,
        min(2 * LEAST_CRAWL_MPS2, (DESCENT_SHARE * ownN + loadN) / inertiaKg));
  }

  /** The least deceleration to be had over the next step back; below zero on too steep a slope. */
  private double available(double travelM, double speedMps) {
    boolean noSupply = neutral.motorsOff(travelM, speedMps);
    load.moveTo(travelM);
    double brakeN = zones.serviceBrakeN(travelM, speedMps, noSupply);
    double loadN = load.totalN(speedMps, massScale);
    double inertiaKg = massScale * train.consist().inertiaKg();
    double nextMps = speedMps + max(0, brakeN + loadN) / inertiaKg * STEP_S;
    load.moveTo(travelM - speedMps * STEP_S);
    brakeN = min(brakeN, zones.serviceBrakeN(travelM - speedMps * STEP_S, nextMps, noSupply));
    loadN = min(loadN, load.totalN(nextMps, massScale));
    double decelMps2 = margins.retardingN(brakeN, loadN) / inertiaKg;
    double crawlMps2 =
        speedMps < style.crawlMps() ? crawlMps2(travelM, speedMps, noSupply, loadN) : 0;
    return crawls(crawlMps2, loadN) ? min(decelMps2, crawlMps2) : decelMps2;
  }

  /** Adds a knot. A stretch at one speed, or at one deceleration, needs only its two ends. */
  private void append(double travelM, double speedMps, double decelMps2) {
    if (size >= 2
        && decelMps2 == decelsMps2[size - 1]
        && decelMps2 == decelsMps2[size - 2]
        && (decelMps2 != 0
            || (speedMps == speedsMps[size - 1] && speedMps == speedsMps[size - 2]))) {
      size--;
    }
    add(travelM, speedMps, decelMps2);
  }

  private void add(double travelM, double speedMps, double decelMps2) {
    if (size + 1 == knotsM.length) {
      knotsM = Arrays.copyOf(knotsM, 2 * size);
      speedsMps = Arrays.copyOf(speedsMps, 2 * size);
      decelsMps2 = Arrays.copyOf(decelsMps2, 2 * size);
      curve = new SpeedCurve(knotsM, speedsMps, decelsMps2);
    }
    knotsM[size] = travelM;
    speedsMps[size] = speedMps;
    decelsMps2[size++] = decelMps2;
  }

  /** Puts the knots in travel order, with accelerations, and rest from the stop on. */
  private void turnRound() {
    reverse(knotsM, 1);
    reverse(speedsMps, 1);
    reverse(decelsMps2, -1);
    knotsM[size] = Double.POSITIVE_INFINITY;
    speedsMps[size] = 0;
    decelsMps2[size] = 0;
  }

  private void reverse(double[] values, double sign) {
    for (int low = 0, high = size - 1; low <= high; low++, high--) {
      double kept = values[low];
      values[low] = sign * values[high];
      values[high] = sign * kept;
    }
  }
}
