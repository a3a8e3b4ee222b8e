package io.locospeed.benchmark;

import io.locospeed.runtime.Clock;
import io.locospeed.scenario.Scenario;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Trip;

/** Prints how many times faster than real time the 100-wagon train runs in closed loop. */
final class LongTrainBenchmark {
  private LongTrainBenchmark() {}

  static void run() {
    Scenario scenario = Trip.load("config/scenarios/crest-and-sag.yaml");
    double[] ratios = new double[7];
    for (int i = 0; i < ratios.length; i++) {
      long start = Clock.SYSTEM.nanos();
      ratios[i] =
          Simulation.run(scenario, sample -> {}).runningTimeS() / Clock.SYSTEM.secondsSince(start);
    }

    Benchmarks.say(
        "100 wagons: %.0f times real time, the median of %d runs",
        Benchmarks.median(ratios), ratios.length);
  }
}
