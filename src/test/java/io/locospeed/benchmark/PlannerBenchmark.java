package io.locospeed.benchmark;

import io.locospeed.control.ControllerSettings;
import io.locospeed.control.ControllerType;
import io.locospeed.control.DrivingMargins;
import io.locospeed.planning.FastestRun;
import io.locospeed.planning.LeastEnergyRun;
import io.locospeed.planning.ModelCorrection;
import io.locospeed.planning.Planner;
import io.locospeed.planning.Start;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.TimingPoint;
import io.locospeed.runtime.Clock;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import java.util.List;

/** Prints how long the planner takes on a synthetic line of 50 km, once the JVM is warm. */
final class PlannerBenchmark {
  private PlannerBenchmark() {}

  static void run() {
    Line line = new Line(50_000, 90).restrict(20_000, 23_000, 50).stop(35_000, 30);
    for (int km = 1; km < 49; km++) {
      line.slope(1000 * km, 1000 * (km + 1), 7 * Math.sin(km));
    }
    Journey journey = line.up();
    Train train = Trains.paper();
    List<TimingPoint> points = List.of(TimingPoint.arrival(50_000, 3200));
    Style style =
        DrivingMargins.automatic(
            train, ControllerSettings.of(ControllerType.DEFAULT, Comfort.NONE, 50));
    medianMs(() -> FastestRun.plan(journey, train, Comfort.NONE, s -> {})); // Only warms up.
    double fastestMs = medianMs(() -> FastestRun.plan(journey, train, Comfort.NONE, s -> {}));
    double wholeMs =
        medianMs(() -> new LeastEnergyRun(journey, train, Comfort.NONE, points).drive(s -> {}));
    double againMs =
        medianMs(
            () ->
                new Planner(
                        journey,
                        train,
                        style,
                        points,
                        ModelCorrection.NOMINAL,
                        new Start(1000, 15, Double.NaN, 0, 120, 0))
                    .plan(new double[1], 0, 0));
    Benchmarks.say(
        "fastest run %.1f ms; whole plan %.0f ms (%.0f times); planning again %.0f ms (%.0f times)",
        fastestMs, wholeMs, wholeMs / fastestMs, againMs, againMs / fastestMs);
    Benchmarks.target("a whole plan over the fastest run", wholeMs / fastestMs, 0, 28);
    Benchmarks.target("planning again over the fastest run", againMs / fastestMs, 0, 10.5);
  }

  private static double medianMs(Runnable work) {
    double[] ms = new double[31];
    for (int i = 0; i < ms.length; i++) {
      long start = Clock.SYSTEM.nanos();
      work.run();
      ms[i] = 1000 * Clock.SYSTEM.secondsSince(start);
    }
    return Benchmarks.median(ms);
  }
}
