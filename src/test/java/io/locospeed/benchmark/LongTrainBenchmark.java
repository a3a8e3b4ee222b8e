package io.locospeed.benchmark;

import io.locospeed.runtime.Clock;
import io.locospeed.scenario.Scenario;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Trip;

/** Prints how many times faster than real time two long trains run in closed loop. */
final class LongTrainBenchmark {
  private LongTrainBenchmark() {}

  static void run() {
    run("100 wagons", Trip.load("config/scenarios/crest-and-sag.yaml"));
    run("240 wagons", Trip.load("config/scenarios/ore-train.yaml"));
  }

  private static void run(String name, Scenario scenario) {
    double[] ratios = new double[7];
    for (int i = 0; i < ratios.length; i++) {
      long start = Clock.SYSTEM.nanos();
      ratios[i] =
          Simulation.run(scenario, sample -> {}).runningTimeS() / Clock.SYSTEM.secondsSince(start);
    }

    Benchmarks.say(
        "%s: %.0f times real time, the median of %d runs",
        name, Benchmarks.median(ratios), ratios.length);
  }
}
