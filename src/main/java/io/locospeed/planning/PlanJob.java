package io.locospeed.planning;

import io.locospeed.control.DrivingMargins;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.AuthoritySnapshot;
import io.locospeed.route.Journey;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import io.locospeed.route.TimingPoint;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.PositioningSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One plan for a closed loop to follow. It is immutable, so any thread may make it.
 *
 * @param automatic whether the controller will drive it, and not a person
 * @param clockS what the train's clock read at the start of the journey
 */
record PlanJob(
    Scenario scenario,
    AuthoritySnapshot authority,
    boolean automatic,
    ModelCorrection correction,
    Start start,
    double clockS) {
  /**
   * A plan keeps this share of the time to go in hand, for a train that turns out worse. Later
   * plans spend it.
   */
  static final double RESERVE_SHARE = 0.008;

  private static final double MOST_RESERVE_S = 20;

  /**
   * Assumed: what a driver loses against a plan at each stop on the way, in reacting and in getting
   * away, besides the release of a slow brake.
   */
  private static final double DRIVER_CALL_S = 4;

  /** From simulation: what the last metres cost a driver, and twice that on a poor position. */
  private static final double DRIVER_ARRIVAL_S = 2;

  /** A plan is rehearsed, and made again with what that showed, until it is this near its times. */
  private static final double CLOSE_S = 0.5;

  private static final int REHEARSALS = 8;
  private static final double INSIDE_S = 3;

  /** Assumed: the next balise is no further away than this. */
  private static final double BALISE_SPACING_M = 1500;

  /**
   * Null if the journey cannot be made. The controller's own curves then keep the train to its
   * limits.
   */
  @Nullable PlannedTrajectory plan() {
    Train train = scenario.nominal();
    Style style =
        automatic
            ? DrivingMargins.automatic(train, scenario.controller())
            : DrivingMargins.advised(train, scenario.controller());
    try {
      Journey journey = journey();
      Planner planner =
          new Planner(journey, train, style, points(journey), correction, start)
              .reserving(RESERVE_SHARE, MOST_RESERVE_S);
      return automatic
          ? rehearsed(
              planner,
              new Rehearsal(
                  train, journey, scenario.controller(), authority.massScale(), correction, start))
          : planner.plan(
              planner.points().stream().mapToDouble(this::driverAllowanceS).toArray(),
              INSIDE_S,
              clockS);
    } catch (ImpossibleJourney e) {
      return null;
    }
  }

  /**
   * The journey with the live limits and the set speed as restrictions. A red counts as a yellow.
   */
  private Journey journey() {
    Journey journey = authority.journey();
    Route route = journey.withoutSignals().route();
    List<Section> limits = new ArrayList<>();
    Stream.concat(authority.restrictions().stream(), authority.cautions().stream())
        .forEach(limit -> limits.add(journey.direction().travel(limit)));
    double setMps = authority.setSpeedMps();
    if (setMps > 0 && setMps < Double.POSITIVE_INFINITY) {
      limits.add(
          new Section(
              route.startM() - 1,
              route.endM() + 1,
              setMps + scenario.controller().margins().speedMps()));
    }

    if (authority.speedShare() + authority.speedRoomMps() + authority.positionRoomM() > 0) {
      Stream.of(route.limits(journey.direction()), route.restrictions(), List.copyOf(limits))
          .flatMap(List::stream)
          .forEach(
              limit ->
                  limits.add(
                      new Section(
                          limit.fromM() - roomM(limit.fromM()),
                          limit.toM() + roomM(limit.toM()),
                          certainMps(limit.value()))));
      limits.add(
          new Section(
              route.startM() - 1, route.endM() + 1, certainMps(scenario.nominal().maxSpeedMps())));
    }
    return new Journey(route.withRestrictions(limits), plannedStops(journey));
  }

  /** The bound that the position will have at a place. It grows until the next balise. */
  private double roomM(double positionM) {
    double toGoM = scenario.journey().direction().travelM(positionM) - start.travelM();
    return authority.positionRoomM()
        + authority.speedShare() * Numbers.clamp(toGoM, 0, BALISE_SPACING_M);
  }

  private double certainMps(double limitMps) {
    return Math.max(
        limitMps / 2, limitMps / (1 + authority.speedShare()) - authority.speedRoomMps());
  }

  /**
   * A booked arrival parts the legs before it from those after, so a service is planned two legs at
   * a time.
   */
  private List<Stop> plannedStops(Journey journey) {
    double[] stopsM = journey.stopsTravelM();
    for (int i = 2; i < stopsM.length && journey.timetable().hasClock(); i++) {
      if (stopsM[i - 1] > start.travelM()
          && journey
              .timetable()
              .at(journey.stops().get(i).positionM())
              .filter(point -> Double.isFinite(point.latestS()))
              .isPresent()) {
        return journey.stops().subList(0, i + 1);
      }
    }
    return journey.stops();
  }

  /** The timing points on that journey, less those that ask nothing. */
  private List<TimingPoint> points(Journey planned) {
    double endM = planned.direction().travelM(planned.destination().positionM());
    return authority.journey().timetable().points().stream()
        .filter(point -> planned.direction().travelM(point.positionM()) <= endM)
        .filter(point -> point.binding() || point.isStop() || Double.isFinite(point.latestS()))
        .toList();
  }

  /** A plan whose times are those that the controller will really keep. */
  private PlannedTrajectory rehearsed(Planner planner, Rehearsal rehearsal) {
    Allowances allowances = new Allowances(planner.points().size());
    PlannedTrajectory best = null;
    double leastS = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      PlannedTrajectory plan = planner.plan(allowances.seconds(), INSIDE_S, clockS);
      double[] timesS = rehearsal.timesS(plan);
      if (timesS == null) {
        return best == null ? plan : best;
      }
      double changeS = 0;
      for (int i = 0; i < planner.points().size(); i++) {
        int node = planner.nodeOf(i);
        changeS = Math.max(changeS, allowances.correct(i, timesS[node] - plan.node(node).timeS()));
      }
      // A long train's stops differ from one plan to the next, so the last need not be the nearest.
      if (best == null || changeS < leastS) {
        best = planner.retimed(timesS, clockS);
        leastS = changeS;
      }
      if (changeS < CLOSE_S || round == REHEARSALS) {
        return best;
      }
    }
  }

  private double driverAllowanceS(TimingPoint point) {
    double atM = scenario.journey().direction().travelM(point.positionM());
    long calls =
        DoubleStream.of(authority.journey().stopsTravelM())
            .filter(m -> m > start.travelM() && m < atM)
            .count();
    AirBrake air = scenario.nominal().equipment().airBrake();
    double releaseS = air == null ? 0 : air.minStep() / air.releasePerS();
    boolean exact = scenario.controller().positioning().kind() == PositioningSettings.Kind.EXACT;
    double arrivalS = !point.isStop() ? 0 : exact ? DRIVER_ARRIVAL_S : 2 * DRIVER_ARRIVAL_S;
    return (double) calls * (DRIVER_CALL_S + releaseS) + arrivalS;
  }
}
