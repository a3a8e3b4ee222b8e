package io.locospeed.benchmark;

import com.sun.management.ThreadMXBean;
import io.locospeed.control.Controller;
import io.locospeed.plant.Plant;
import io.locospeed.scenario.Scenario;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Trip;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * A control step and a plant step, each fed what it got in a closed-loop run. A step changes its
 * state for good, so each shot plays the run from the start.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(StepBenchmark.STEPS)
public class StepBenchmark {
  static final int STEPS = 25_000;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Param({"one mass", "all options"})
  public String options;

  private final List<TrainState> states = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final TrainState sensed = new TrainState();
  private Scenario scenario;
  private Controller controller;
  private Plant plant;
  private Demand demand;

  /** JMH's own profiler would count what the set-up allocates too. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Allocated {
    public long bytes;

    @Setup(Level.Iteration)
    public void clear() {
      bytes = 0;
    }
  }

  @Setup(Level.Trial)
  public void record() {
    scenario = options.equals("one mass") ? Trip.load(null) : Trip.withEveryOption();
    Simulation.run(
        scenario,
        sample -> {},
        inner ->
            (state, answer) -> {
              inner.step(state, answer);
              states.add(new TrainState());
              states.get(states.size() - 1).set(state);
              demands.add(new Demand());
              demands.get(demands.size() - 1).set(answer);
            });
  }

  @Setup(Level.Iteration)
  public void restart() {
    controller = scenario.newController();
    plant = scenario.newPlant(scenario.journey());
    demand = new Demand();
  }

  @Benchmark
  public double control(Allocated allocated) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < STEPS; i++) {
      controller.step(states.get(i), demand);
    }
    allocated.bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    return demand.forceN;
  }

  @Benchmark
  public double plant(Allocated allocated) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < STEPS; i++) {
      plant.sense(sensed);
      plant.step(demands.get(i));
    }
    allocated.bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    return sensed.speedMps;
  }

  static void run(Path log) throws RunnerException {
    double bytes = 0;
    for (var result :
        new Runner(
                new OptionsBuilder()
                    .include(StepBenchmark.class.getName())
                    .forks(2)
                    .warmupIterations(150)
                    .measurementIterations(100)
                    .shouldFailOnError(true)
                    .output(log.toString())
                    .build())
            .run()) {
      Benchmarks.say(
          "%s step, %s: %.0f ± %.0f ns",
          result.getPrimaryResult().getLabel(),
          result.getParams().getParam("options"),
          result.getPrimaryResult().getScore(),
          result.getPrimaryResult().getScoreError());
      bytes += result.getSecondaryResults().get("bytes").getScore();
    }
    Benchmarks.target("bytes allocated in all the measured steps", bytes, 0, 0);
  }
}
