package io.locospeed.authority;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Units;
import io.locospeed.profile.RunUps;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.AuthoritySnapshot;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.LimitKind;
import io.locospeed.route.Retiming;
import io.locospeed.route.Section;
import io.locospeed.route.Signal;
import io.locospeed.route.SignalRules;
import io.locospeed.route.Stop;
import io.locospeed.train.Action;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The one owner of what the train may do: the route's limits, the temporary restrictions, the
 * aspects, the stops with their times, and the set speed. It is updated in each cycle, in every
 * mode. Places are travel positions. For one thread; it allocates only to grow.
 */
public final class MovementAuthority {
  private static final double SHORT_OF_RED_M = 15;

  /** A stop may lie this near a red signal: a rigid train's, and that of one with slack. */
  private static final double CLEARANCE_M = 0.5;

  private static final double SLACK_CLEARANCE_M = 3;

  /** With no route, a position that has fallen this far under a moving train counts down. */
  private static final double TURNED_M = 20;

  /**
   * A stop is braked for by the front of the position's bound until it is this many bounds away,
   * and then aimed at itself.
   */
  private static final double AIMING_BOUNDS = 4;

  /**
   * A signal within the bound counts as passed if the train is at it this soon, and as ahead at
   * rest.
   */
  private static final double PASSING_S = 2;

  private Journey journey;
  private double zeroS = Double.NaN;
  private final double lengthM;
  private final double nominalKg;
  private final Aspects aspects;
  private final ZoneLimits zones;
  private final StopSequencer stops;
  private final double[] redStopsM;
  private final List<List<Section>> cautions = new ArrayList<>();
  private final List<Section> restrictions = new ArrayList<>(64);
  private final SpeedLimits line;
  private final SpeedLimits supervised;
  private final SpeedLimits driven;
  private final SpeedLimits unwidened;
  private final Uncertainty room = new Uncertainty();
  private final double deadTimeS;
  private final double clearanceM;
  private Direction direction;
  private double furthestM = Double.NaN;
  private double passingMps;
  private double massScale = 1;
  private int red;
  private double stopM;
  private boolean atRed;
  private boolean aiming;
  private double setSpeedMps = Double.NaN;
  private double setAccelMps2;
  private double cruiseMps = Double.POSITIVE_INFINITY;
  private int revision;
  private int clearRevision;
  private double clearToM = Double.NEGATIVE_INFINITY;

  public MovementAuthority(Journey journey, Train train) {
    this.journey = journey;
    direction = journey.direction();
    lengthM = train.consist().lengthM();
    nominalKg = train.consist().massKg();
    boolean slack = train.equipment().couplers() != null;
    aspects = new Aspects(journey);
    zones = new ZoneLimits(journey, train);
    stops = new StopSequencer(journey, train.stretchingPeriodS());
    line = SpeedLimits.of(journey.withoutSignals(), train);
    supervised = SpeedLimits.of(journey, train);
    driven = SpeedLimits.of(journey, train);
    unwidened = SpeedLimits.of(journey, train);
    deadTimeS = train.equipment().deadTimeS();
    clearanceM = slack ? SLACK_CLEARANCE_M : CLEARANCE_M;
    redStopsM = new double[aspects.count()];
    RunUps runUps = new RunUps(journey, train);
    List<Signal> signals = journey.signals();
    double[] stopsM = journey.stopsTravelM();
    for (int i = 0; i < redStopsM.length; i++) {
      cautions.add(SignalRules.caution(signals, i));
      double signalM = aspects.travelM(i);
      redStopsM[i] = runUps.standingM(signalM - SHORT_OF_RED_M);
      // A stop that lies before the signal is made on its mark.
      for (double stopM : stopsM) {
        if (stopM > redStopsM[i] && stopM <= signalM) {
          redStopsM[i] = min(stopM, signalM - clearanceM);
        }
      }
    }
    revise();
  }

  /** Takes in a cycle's command. */
  public void receive(TrainState state) {
    zeroS = state.timeS - state.journeyS;
    Section restriction = state.restriction;
    Retiming retiming = state.retimed();
    if (retiming != null && (!retiming.skips() || stops.isAhead(travelM(retiming.positionM())))) {
      journey = retiming.applyTo(journey);
      stops.adopt(journey);
      revise();
    } else if (state.action == Action.SET_SPEED && state.setSpeedMps >= 0) {
      setSpeed(state.setSpeedMps, 0);
      revision++;
    } else if (state.action == Action.LOAD && state.massKg > 0) {
      massScale = max(1, state.massKg / nominalKg);
      revision++;
    } else if (state.action == Action.SIGNAL) {
      aspects.change(state.signalM, state.aspect);
      revise();
    } else if (state.action == Action.LOW_ADHESION && restriction != null) {
      zones.announce(restriction);
      journey =
          new Journey(journey.route().withZones(zones.all()), journey.stops(), journey.timetable());
      revision++;
    } else if (state.action == Action.RESTRICTION && restriction != null) {
      for (int i = restrictions.size() - 1; i >= 0; i--) {
        if (restrictions.get(i).hasSameEnds(restriction)) {
          restrictions.remove(i);
        }
      }
      if (Double.isFinite(restriction.value())) {
        restrictions.add(restriction);
      }
      revise();
    }
  }

  /** Caps the speed under every limit, with the cap's own acceleration. Zero stops the train. */
  public void setSpeed(double speedMps, double accelMps2) {
    setSpeedMps = speedMps;
    setAccelMps2 = accelMps2;
  }

  /**
   * Allows for a position that may be off by a distance, and a speed by a share and an amount. Each
   * limit then starts at the front of the bound, and ends at its rear.
   */
  public void allowFor(double boundM, double speedShare, double speedMps) {
    if ((boundM + speedShare + speedMps > 0 || !room.none())
        && room.follow(boundM, speedShare, speedMps)) {
      revise();
    }
  }

  /** Keeps this much further from a red signal, and from nothing else. */
  public void keepFromRed(double distanceM) {
    if (room.followRed(distanceM) && red >= 0) {
      revise();
    }
  }

  /**
   * Follows the head of the train, forwards or back, as it will be once the dead time has passed.
   */
  public void moveTo(double travelM, double speedMps, Mode mode, double stepS) {
    if (revision == clearRevision && travelM >= furthestM && travelM < clearToM) {
      furthestM = travelM;
    } else {
      meet(travelM, speedMps, mode, stepS);
      // Until the train is near the next signal or stopping point, there is nothing to meet.
      clearRevision = revision;
      clearToM =
          travelM < legStartM() + Stop.PLATFORM_M
                  || journey.isOpen()
                  || !room.none()
                  || deadTimeS > 0
              ? Double.NEGATIVE_INFINITY
              : min(aspects.travelM(aspects.passed()), stopM) - 2 * Stop.PLATFORM_M;
    }
  }

  /** Follows the signals alone, for a head that is now at a place or up to a distance beyond it. */
  public void follow(double travelM, double boundM, double speedMps) {
    boolean first = Double.isNaN(furthestM);
    orient(travelM, speedMps);
    pass(travelM + min(boundM, PASSING_S * max(0, speedMps)), speedMps, first);
  }

  private void orient(double travelM, double speedMps) {
    furthestM = travelM < furthestM && speedMps > Units.STANDSTILL_MPS ? furthestM : travelM;
    if (furthestM - travelM > TURNED_M && journey.isOpen()) {
      direction = direction == Direction.UP ? Direction.DOWN : Direction.UP;
      furthestM = Double.NEGATIVE_INFINITY;
      revise();
    }
  }

  private void pass(double travelM, double speedMps, boolean first) {
    int passed = aspects.moveTo(travelM);
    if (first) {
      aspects.authorisePassed(true);
    }
    if (passed < 0
        || passed > 1
        || (passed == 1 && aspects.aspect(aspects.passed() - 1) != Aspect.GREEN)) {
      passingMps = speedMps;
      revise();
    }
  }

  private void meet(double travelM, double speedMps, Mode mode, double stepS) {
    boolean first = Double.isNaN(furthestM);
    if (first) {
      stops.begin(travelM, speedMps < Units.STANDSTILL_MPS);
      revision++;
    }
    orient(travelM, speedMps);
    double onwardMps = max(0, speedMps);
    pass(
        travelM
            - deadTimeS * onwardMps
            + min(room.positionM(), PASSING_S * onwardMps - room.positionM()),
        speedMps,
        first);
    int next = stops.next();
    stops.update(travelM, speedMps, room.positionM(), mode, atRed, stepS);
    boolean aims =
        room.positionM() > 0 && markM() - travelM < AIMING_BOUNDS * room.positionM() + onwardMps;
    aims |=
        aiming
            && next == stops.next()
            && markM() - travelM < 2 * AIMING_BOUNDS * room.positionM() + 2 * onwardMps;
    revision += next == stops.next() && aims == aiming ? 0 : 1;
    aiming = aims;
    stopM = nextStopM();
    double toRedM = redStopM() - travelM;
    atRed =
        toRedM < Stop.PLATFORM_M
            && ((atRed && speedMps < 1)
                || stops.arrived(toRedM, speedMps)
                || stops.restsNear(toRedM, speedMps));
  }

  /**
   * The driver hands the train over, or asks for advice. With no route and no set speed, the
   * controller holds the speed that it is given.
   */
  public void join(double speedMps) {
    cruiseMps = journey.isOpen() ? speedMps : Double.POSITIVE_INFINITY;
    aspects.authorisePassed(speedMps < Units.STANDSTILL_MPS);
    atRed = false;
    revise();
  }

  private void revise() {
    revision++;
    supervised.set(line);
    for (int i = 0; i < restrictions.size(); i++) {
      Section one = restrictions.get(i);
      double fromM = min(travelM(one.fromM()), travelM(one.toM()));
      supervised.lower(
          fromM, fromM + (one.toM() - one.fromM()) + lengthM, one.value(), LimitKind.RESTRICTION);
    }
    driven.set(supervised);
    red = -1;
    for (int i = 0; i < aspects.count(); i++) {
      if (aspects.aspect(i) != Aspect.GREEN) {
        obey(i);
      }
      red = red < 0 && aspects.aspect(i) == Aspect.RED ? i : red;
    }
    if (!room.none()) {
      unwidened.set(supervised);
      supervised.set(unwidened, room.positionM(), 0, 0);
      unwidened.set(driven);
      driven.set(unwidened, room.positionM(), room.speedShare(), room.speedMps());
    }
    stopM = nextStopM();
  }

  private double nextStopM() {
    return min(markM() - (aiming ? 0 : room.positionM()), redStopM());
  }

  /**
   * The train is driven to the caution limits, which leave room, and supervised by the rules
   * themselves.
   */
  private void obey(int signal) {
    for (int k = 0; k < cautions.get(signal).size(); k++) {
      Section limit = cautions.get(signal).get(k);
      driven.lower(limit.fromM(), limit.toM() + lengthM, limit.value(), LimitKind.SIGNAL);
    }
    double atM = aspects.travelM(signal);
    double dueM = atM + SignalRules.yellowDueM(signal == aspects.passed() - 1 ? passingMps : 0);
    double endM = cautions.get(signal).get(0).toM();
    if (dueM < endM) {
      supervised.lower(dueM, endM, SignalRules.YELLOW_MPS, LimitKind.SIGNAL);
    }
    if (aspects.isEntry(signal)) {
      double magnetM = atM - SignalRules.MAGNET_BEFORE_ENTRY_M;
      supervised.lower(magnetM, magnetM + 1, SignalRules.MAGNET_MPS, LimitKind.SIGNAL);
    }
  }

  public Direction direction() {
    return direction;
  }

  public double travelM(double positionM) {
    return direction.travelM(positionM);
  }

  /** The limits that must not be broken. The set speed is not among them. */
  public SpeedLimits limits() {
    return supervised;
  }

  /** The route's zones, and those that have been announced. */
  public ZoneLimits zones() {
    return zones;
  }

  public double positionBoundM() {
    return room.positionM();
  }

  /** The limits to drive to. */
  SpeedLimits drivenLimits() {
    return driven;
  }

  /** The next stopping point: a stop's mark, or the place to wait at a red signal. */
  public double stopM() {
    return stopM;
  }

  /** Where to wait for the first red signal; infinite if there is none. */
  public double redStopM() {
    return red < 0 ? Double.POSITIVE_INFINITY : min(redStopsM[red], redM() - clearanceM);
  }

  /** The nearest that the first red signal may be; infinite if there is none. */
  public double redM() {
    return red < 0
        ? Double.POSITIVE_INFINITY
        : aspects.travelM(red) - room.positionM() - room.redM();
  }

  public boolean stopsForSignal() {
    return redStopM() < markM();
  }

  /**
   * The place that the head must not pass: the end of the platform, or just short of a red signal.
   */
  public double endM() {
    return min(markM() + Stop.PLATFORM_M, redEndM());
  }

  /** The same for the first red signal alone. */
  public double redEndM() {
    return max(redM() - 2, (redM() + redStopM()) / 2);
  }

  /**
   * The train's mass as it was last weighed, over the nominal one. A lighter train counts as
   * nominal.
   */
  public double massScale() {
    return massScale;
  }

  /**
   * The nearest that the end of authority of ETCS may be: the end of the platform, or a red signal.
   */
  double endOfAuthorityM() {
    return min(markM() + Stop.PLATFORM_M - room.positionM(), redM());
  }

  Uncertainty room() {
    return room;
  }

  /** The mark of the next stop. */
  public double markM() {
    return stops.stopM(stops.next());
  }

  /** The mark of the last stop. */
  public double legStartM() {
    return stops.stopM(stops.next() - 1);
  }

  /** Whether the train has to stand where it is. */
  public boolean holds(double speedMps) {
    return stops.standing() || atRed || (setSpeedMps() == 0 && speedMps < Units.STANDSTILL_MPS);
  }

  /**
   * The booked departure from the stop that the train is at, on the train's clock; else minus
   * infinity.
   */
  public double departureS(double travelM) {
    boolean atStop = stops.standing() || Math.abs(travelM - legStartM()) < Stop.PLATFORM_M;
    return atStop && !Double.isNaN(zeroS) ? zeroS + stops.departureS() : Double.NEGATIVE_INFINITY;
  }

  public Journey journey() {
    return journey;
  }

  /** How much of its dwell the train has left; NaN unless it stands at a stop. */
  public double dwellLeftS() {
    return stops.dwellLeftS();
  }

  /** Infinite if there is none. */
  public double setSpeedMps() {
    return Double.isNaN(setSpeedMps) ? cruiseMps : setSpeedMps;
  }

  public double setAccelMps2() {
    return setAccelMps2;
  }

  public int revision() {
    return revision;
  }

  public AuthoritySnapshot snapshot() {
    return new AuthoritySnapshot(
        aspects.shown(),
        IntStream.range(0, aspects.count())
            .filter(i -> aspects.aspect(i) != Aspect.GREEN)
            .boxed()
            .flatMap(i -> cautions.get(i).stream())
            .toList(),
        restrictions.stream().map(direction::travel).toList(),
        setSpeedMps(),
        stops.next(),
        dwellLeftS(),
        journey,
        room.speedShare(),
        room.speedMps(),
        room.positionM(),
        massScale);
  }
}
