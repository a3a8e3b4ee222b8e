package io.locospeed.benchmark;

import io.locospeed.physics.Numbers;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the benchmarks of docs/performance.md. Arguments: the build folder, and the parts. */
@SuppressWarnings("SystemOut")
public final class Benchmarks {
  private interface Part {
    void run(Processes processes) throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    System.setProperty("logback.configurationFile", "logback-test.xml");
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put(
        "steps",
        processes -> {
          StepBenchmark.run(processes.file("jmh.txt"));
          LongTrainBenchmark.run();
        });
    parts.put("sweep", SweepBenchmark::run);
    parts.put("law", SweepBenchmark::ownLaw);
    parts.put("length", ProcessBenchmarks::length);
    parts.put("start", ProcessBenchmarks::start);
    parts.put("planner", processes -> PlannerBenchmark.run());
    parts.put("logs", ProcessBenchmarks::logs);
    parts.put("real-time", processes -> RealTimeBenchmark.timing(processes.file("live")));
    parts.put("memory", RealTimeBenchmark::memory);
    parts.put("soak", processes -> RealTimeBenchmark.soak(processes.file("live")));
    Collection<String> chosen =
        args[1].equals("all") ? parts.keySet() : List.of(args[1].split(",", -1));
    Numbers.require(
        parts.keySet().containsAll(chosen), "the parts are 'all', or some of " + parts.keySet());
    say(
        "%d cores, %s on %s, Java %s",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.version());
    Processes processes = new Processes(Path.of(args[0]));
    for (String name : chosen) {
      say("%n== %s", name);
      parts.get(name).run(processes);
    }
    System.exit(0);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static void say(String pattern, Object... values) {
    System.out.println(Numbers.format(pattern, values));
  }

  static void target(String what, double value, double least, double most) {
    String wanted =
        Double.isFinite(most)
            ? "at most " + Numbers.plain(most)
            : "at least " + Numbers.plain(least);
    say(
        "%s: %.2f; the target of %s %s",
        what, value, wanted, value >= least && value <= most ? "holds" : "is MISSED");
  }

  static double median(double... values) {
    return new org.apache.commons.math3.stat.descriptive.rank.Median().evaluate(values);
  }
}
