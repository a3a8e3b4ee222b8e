package io.locospeed.planning;

import io.locospeed.physics.Numbers;
import io.locospeed.profile.Margins;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.StationTimes;
import io.locospeed.route.Stop;
import io.locospeed.route.Timetable;
import io.locospeed.route.TimingPoint;
import io.locospeed.route.Violation;
import io.locospeed.train.Sample;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A least-energy plan, driven out in time steps, with the jerk limit that its cells cannot hold.
 */
public final class LeastEnergyRun {
  /** A timing point is met to within this. */
  private static final double ON_TIME_S = 0.5;

  private static final double INSIDE_S = 0.3;
  private static final double CLOSE_S = 0.03;
  private static final int CORRECTIONS = 6;
  private static final double CLOSE_DRIFT_SHARE = 0.0003;

  private record Attempt(PlannedTrajectory trajectory, double driftShare, double misses) {}

  private final Journey journey;
  private final Train train;
  private final Comfort comfort;
  private final List<TimingPoint> points;
  private final PlannedTrajectory trajectory;
  private final double driftShare;
  private final double[] reachedS;

  /**
   * Plans a journey, which the train must be able to make.
   *
   * @param points in the order of travel, with the destination last
   */
  public LeastEnergyRun(Journey journey, Train train, Comfort comfort, List<TimingPoint> points) {
    this.journey = journey;
    this.train = train;
    this.comfort = comfort;
    this.points = points;
    Planner planner =
        new Planner(
            journey,
            train,
            new Style(comfort.and(train.limits()), Margins.NONE),
            points,
            ModelCorrection.NOMINAL,
            Start.of(journey));
    Attempt best = corrected(planner, FastestRun.USUAL_DRIFT_SHARE);
    if (best.misses > 0) {
      // A long coast turns the last metre of power into seconds, so it is held closer to the plan.
      Attempt close = corrected(planner, CLOSE_DRIFT_SHARE);
      best = close.misses < best.misses - 0.1 ? close : best;
    }
    trajectory = best.trajectory;
    driftShare = best.driftShare;
    reachedS = timesS(trajectory, driftShare);
  }

  private Attempt corrected(Planner planner, double drift) {
    Allowances allowances = new Allowances(points.size());
    Attempt best = null;
    for (int round = 0; round < CORRECTIONS && (best == null || best.misses > 0); round++) {
      PlannedTrajectory tried = planner.plan(allowances.seconds(), INSIDE_S, 0);
      double[] timesS = timesS(tried, drift);
      double misses = 0;
      for (int i = 0; i < timesS.length; i++) {
        // Meeting a point counts for more than coming nearer to one that is out of reach.
        double missS = Math.abs(points.get(i).missS(timesS[i]));
        misses += missS > CLOSE_S ? 1 + Math.log1p(missS) : 0;
        allowances.correct(i, timesS[i] - tried.node(planner.nodeOf(i)).timeS());
      }
      best = best == null || misses < best.misses ? new Attempt(tried, drift, misses) : best;
    }
    return Objects.requireNonNull(best);
  }

  private double[] timesS(PlannedTrajectory tried, double drift) {
    double[] placesM =
        points.stream().mapToDouble(p -> journey.direction().travelM(p.positionM())).toArray();
    PassingTimes passing = new PassingTimes(journey.direction(), placesM);
    FastestRun.along(tried, drift, journey, train, comfort, passing);
    return IntStream.range(0, placesM.length).mapToDouble(passing::timeS).toArray();
  }

  public PlannedTrajectory trajectory() {
    return trajectory;
  }

  /** When the head reaches each timing point. */
  public List<Double> reachedS() {
    return DoubleStream.of(reachedS).boxed().toList();
  }

  /** The origin and each timing point, with the plan's times. */
  public List<StationTimes.Entry> times() {
    List<StationTimes.Entry> booked =
        new StationTimes(journey.withTimetable(Timetable.of(points)))
            .entries(journey.withTimetable(Timetable.of(points)));
    return IntStream.range(0, booked.size())
        .mapToObj(
            i -> {
              TimingPoint point = booked.get(i).booked();
              double reached = i == 0 ? Double.NaN : reachedS[i - 1];
              double dwellS =
                  journey.stops().stream()
                      .filter(stop -> stop.positionM() == point.positionM())
                      .mapToDouble(Stop::dwellS)
                      .findFirst()
                      .orElse(Double.NaN);
              return new StationTimes.Entry(
                  point,
                  reached,
                  i == 0
                      ? 0
                      : i == points.size()
                          ? Double.NaN
                          : Math.max(reached + dwellS, point.leaveS()));
            })
        .toList();
  }

  /** Streams the trace. The plan has failed if it misses a timing point. */
  public Plan drive(Consumer<Sample> trace) {
    Plan plan = FastestRun.along(trajectory, driftShare, journey, train, comfort, trace);
    for (int i = 0; i < points.size() && plan.failure() == null; i++) {
      double missS = points.get(i).missS(reachedS[i]);
      if (Math.abs(missS) > ON_TIME_S && points.get(i).binding()) {
        return new Plan(
            plan.runningTimeS(),
            plan.distanceM(),
            plan.maxSpeedMps(),
            plan.energy(),
            plan.arrivalsS(),
            missed(i, missS));
      }
    }
    return plan;
  }

  private Violation missed(int index, double missS) {
    TimingPoint point = points.get(index);
    Timetable timetable = journey.timetable();
    if (timetable.hasClock()) {
      return new Violation(
          Violation.Kind.OFF_TIME,
          point.positionM(),
          reachedS[index],
          Numbers.format(
              "the leg from %s to %s cannot be run as booked: the nearest run is there at %s, which is %.0f s %s",
              index == 0 ? journey.origin().label() : points.get(index - 1).label(),
              point.label(),
              timetable.text(reachedS[index]),
              Math.abs(missS),
              missS > 0 ? "late" : "early"));
    }
    String after =
        index == 0
            ? ""
            : Numbers.format(
                ", after %.0f m at %.1f s", points.get(index - 1).positionM(), reachedS[index - 1]);
    return new Violation(
        Violation.Kind.OFF_TIME,
        point.positionM(),
        reachedS[index],
        Numbers.format(
            "the train cannot be at %.0f m at %s s: the %s possible time is %.1f s%s",
            point.positionM(),
            Numbers.plain(missS > 0 ? point.latestS() : point.earliestS()),
            missS > 0 ? "fastest" : "slowest",
            reachedS[index],
            after));
  }
}
