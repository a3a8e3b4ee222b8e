package io.locospeed.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** The sweep's whole process, start-up included, beside SUMO's own figure for its steps alone. */
final class SweepBenchmark {
  private static final int TURNS = 3;
  private static final String SWEEP = "sweep --runs 1000 --seed 1 --json --threads ";

  private SweepBenchmark() {}

  static void run(Processes processes) throws IOException, InterruptedException {
    boolean hasSumo = prepareSumo(processes);
    double[] sumo = new double[TURNS];
    double[][] ours = new double[2][TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      sumo[turn] = hasSumo ? sumo(processes) : Double.NaN;
      for (int threads = 1; threads <= 2; threads++) {
        Processes.Timed sweep = processes.locospeed("", SWEEP + threads);
        ours[threads - 1][turn] = sweep.number("\"steps\": ") / sweep.seconds();
      }
    }
    double one = Benchmarks.median(ours[0]);
    double two = Benchmarks.median(ours[1]);
    Benchmarks.say(
        "steps a second: one thread %,.0f, two threads %,.0f, SUMO %,.0f",
        one, two, Benchmarks.median(sumo));
    if (hasSumo) {
      Benchmarks.target(
          "one thread over SUMO", one / Benchmarks.median(sumo), 10, Double.POSITIVE_INFINITY);
    } else {
      Benchmarks.say("SUMO is NOT MEASURED: install the package 'sumo'");
    }
    Benchmarks.target("two threads over one", two / one, 1.7, Double.POSITIVE_INFINITY);
  }

  /** The shipped PID as a user's source file, with the time that it takes to compile. */
  static void ownLaw(Processes processes) throws IOException, InterruptedException {
    List<String> laws = List.of("", " --law config/laws/Pid.java");
    double[][] rates = new double[laws.size()][3];
    for (int turn = 0; turn < 3; turn++) {
      for (int i = 0; i < laws.size(); i++) {
        Processes.Timed sweep =
            processes.locospeed(
                "", SWEEP + Runtime.getRuntime().availableProcessors() + laws.get(i));
        rates[i][turn] = sweep.number("\"steps\": ") / sweep.seconds();
      }
    }
    Benchmarks.say(
        "steps a second on all threads: built-in %,.0f, own law %,.0f",
        Benchmarks.median(rates[0]), Benchmarks.median(rates[1]));
    Benchmarks.target(
        "own law over built-in",
        Benchmarks.median(rates[1]) / Benchmarks.median(rates[0]),
        0.9,
        Double.POSITIVE_INFINITY);
  }

  /** One freight train on a straight, level line of 200 km. */
  private static boolean prepareSumo(Processes processes) throws IOException, InterruptedException {
    Files.writeString(
        processes.file("line.nod.xml"),
        "<nodes><node id='a' x='0' y='0'/><node id='b' x='200000' y='0'/></nodes>");
    Files.writeString(
        processes.file("line.edg.xml"),
        "<edges><edge id='e' from='a' to='b' speed='18' allow='rail'/></edges>");
    Files.writeString(
        processes.file("line.rou.xml"),
        """
        <routes>
          <vType id='t' vClass='rail' carFollowModel='Rail' trainType='Freight' length='300'/>
          <vehicle id='v' type='t' depart='0'><route edges='e'/></vehicle>
        </routes>""");
    try {
      processes.run(
          "netconvert --xml-validation never -n line.nod.xml -e line.edg.xml -o line.net.xml"
              .split(" ", -1));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static double sumo(Processes processes) throws IOException, InterruptedException {
    String command =
        "sumo --xml-validation never -n line.net.xml -r line.rou.xml --step-length 0.02 --no-step-log --verbose";
    return processes.run(command.split(" ", -1)).number("UPS: ");
  }
}
