package io.locospeed.planning;

import io.locospeed.control.DrivingMargins;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.TimingPoint;
import io.locospeed.scenario.Scenario;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One plan for a closed loop to follow. It is immutable, so any thread may make it.
 *
 * @param automatic whether the controller will drive it, and not a person
 * @param clockS what the train's clock read at the start of the journey
 */
record PlanJob(
    Scenario scenario,
    Journey journey,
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
   * What a real loop loses against a plan in drawing up to a stop, and in getting away from one.
   */
  private static final double STOPPING_S = 1;

  private static final double STARTING_S = 3;
  private static final double INSIDE_S = 3;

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
      Planner planner =
          new Planner(journey, train, style, scenario.timetable(), correction, start)
              .reserving(RESERVE_SHARE, MOST_RESERVE_S);
      return planner.plan(
          planner.points().stream().mapToDouble(this::allowanceS).toArray(), INSIDE_S, clockS);
    } catch (ImpossibleJourney e) {
      return null;
    }
  }

  private double allowanceS(TimingPoint point) {
    double atM = journey.direction().travelM(point.positionM());
    long calls =
        DoubleStream.of(journey.stopsTravelM()).filter(m -> m > start.travelM() && m < atM).count();
    return (point.maxMps() == 0 && automatic ? STOPPING_S : 0)
        + (double) calls * (STOPPING_S + STARTING_S);
  }
}
