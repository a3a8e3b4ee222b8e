package io.locospeed.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.out.LiveFiles;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.out.Recorder;
import io.locospeed.files.out.TraceColumn;
import io.locospeed.files.text.Inputs;
import io.locospeed.physics.Numbers;
import io.locospeed.report.ThinnedTrace;
import io.locospeed.runtime.ControlResult;
import io.locospeed.runtime.Latencies;
import io.locospeed.runtime.Threads;
import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Trip;
import io.locospeed.train.TrainState;
import io.locospeed.transport.ControlOptions;
import io.locospeed.transport.ControlService;
import io.locospeed.transport.Link;
import io.locospeed.transport.Message;
import io.locospeed.transport.PlantNode;
import io.locospeed.transport.PlantService;
import io.locospeed.transport.TcmsMessages;
import io.locospeed.transport.Topics;
import io.locospeed.transport.WarmUp;
import io.locospeed.transport.mqtt.Broker;
import io.locospeed.transport.mqtt.EmbeddedBroker;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttException;

/**
 * Sets the live loop beside bare baselines in one run. The broker and the plants are in a process
 * of their own, and keep running while a baseline is measured.
 */
@SuppressWarnings("SystemOut")
public final class RealTimeBenchmark {
  private static final int TURNS = 4;
  private static final double TURN_S = 15;
  private static final double SOAK_MINUTES = 10;
  private static final double MEMORY_S = 90;
  private static final int ROUND_TRIPS = 5000;

  private RealTimeBenchmark() {}

  private interface Measurement {
    void take(Broker broker) throws IOException, MqttException;
  }

  static void timing(Path out) throws IOException, MqttException {
    served(
        broker -> {
          roundTrips(broker, out);
          lateness(broker, 50, TURN_S, out);
          lateness(broker, 200, TURN_S, out);
        });
  }

  static void soak(Path out) throws IOException, MqttException {
    served(broker -> heap(broker, SOAK_MINUTES, out));
  }

  /** The launcher's own process, as a user starts it, beside a JVM that only sleeps. For Linux. */
  static void memory(Processes processes) throws IOException, MqttException {
    served(
        broker -> {
          double ours =
              peakMb(
                  "./locospeed",
                  "control",
                  "--to",
                  "92200",
                  "--broker",
                  broker.url(),
                  "--unit",
                  "hz50",
                  "--engage",
                  "--out",
                  processes.file("live").toString());
          double bare =
              peakMb(
                  Processes.JAVA,
                  "-cp",
                  Sleeper.class.getProtectionDomain().getCodeSource().getLocation().getPath(),
                  Sleeper.class.getName());
          Benchmarks.say(
              "peak resident memory: control %.0f MB, a sleeping JVM %.0f MB", ours, bare);
          Benchmarks.target("control over a sleeping JVM", ours / bare, 0, 3);
        });
  }

  /** The baseline of the memory benchmark. */
  public static final class Sleeper {
    private Sleeper() {}

    public static void main(String[] args) throws IOException {
      System.in.readAllBytes();
    }
  }

  private static double peakMb(String... command) throws IOException {
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      Threads.sleep(MEMORY_S);
      String status = Files.readString(Path.of("/proc", Long.toString(process.pid()), "status"));
      return new Processes.Timed(MEMORY_S, status).number("VmHWM:\\s*") / 1024;
    } finally {
      process.destroy();
    }
  }

  private static void served(Measurement measurement) throws IOException, MqttException {
    Process server =
        new ProcessBuilder(
                Processes.JAVA,
                "-XX:+UseSerialGC",
                "-Dlogback.configurationFile=logback-test.xml",
                "-cp",
                System.getProperty("java.class.path"),
                RealTimeBenchmark.class.getName())
            .start();
    try {
      Broker broker =
          Broker.at(
              new BufferedReader(new InputStreamReader(server.getInputStream(), UTF_8)).readLine());
      WarmUp.run(Trip.load(null));
      measurement.take(broker);
    } finally {
      server.destroyForcibly();
    }
  }

  /** The other process. */
  public static void main(String[] args) throws IOException {
    EmbeddedBroker embedded = new EmbeddedBroker(0);
    for (int rateHz : new int[] {50, 200}) {
      PlantNode plant =
          new PlantNode(scenario(rateHz), new Topics("hz" + rateHz), false, sample -> {});
      plant.connect(Broker.at(embedded.url()));
      Threads.start("plant", () -> PlantService.realTime(plant, rateHz, () -> false));
    }
    System.out.println(embedded.url());
    System.in.readAllBytes(); // Ends with the parent.
    System.exit(0);
  }

  private static Scenario scenario(int rateHz) {
    return Trip.load(null, "controller.rate_hz=" + rateHz, "to=92200");
  }

  /** A controller with its recorder and its plots, as {@code control} runs it. */
  private static ControlResult controlling(
      Broker broker, String unit, int rateHz, boolean lockstep, Path folder, Runnable meanwhile) {
    Scenario scenario = scenario(rateHz);
    Inputs inputs = new Inputs();
    OutputFolder out = new OutputFolder(folder, inputs, List.of());
    ScenarioRequest request = new ScenarioRequest(null, null, null, List.of());
    Recorder recorder =
        new Recorder(
            folder,
            () ->
                new LiveFiles(
                    out, scenario, request, inputs, TraceColumn.ofRun(), new ThinnedTrace()),
            lockstep,
            e -> System.out.println(e.getMessage()));
    ControlService service =
        new ControlService(
            scenario,
            recorder.around(scenario.newController()),
            ControlOptions.standard(new Topics(unit), true, lockstep),
            broker);
    recorder.start();
    service.start();
    meanwhile.run();
    ControlResult result = service.stop();
    recorder.finish();
    return result;
  }

  private static void lateness(Broker broker, int rateHz, double turnS, Path out) {
    double[] bare = new double[TURNS];
    double[] ours = new double[TURNS];
    long missed = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      Latencies late = new Latencies();
      long start = System.nanoTime();
      for (long i = 1; i <= turnS * rateHz; i++) {
        long deadline = start + i * 1_000_000_000L / rateHz;
        while (System.nanoTime() < deadline) {
          LockSupport.parkNanos(deadline - System.nanoTime());
        }
        late.record(System.nanoTime() - deadline);
      }
      bare[turn] = late.millis(99);
      ControlResult result =
          controlling(broker, "hz" + rateHz, rateHz, false, out, () -> Threads.sleep(turnS));
      ours[turn] = result.lateness().millis(99);
      missed += result.missedDeadlines();
    }
    report("wake-up lateness, 99%, " + rateHz + " Hz, " + missed + " missed", ours, bare);
  }

  private static void roundTrips(Broker broker, Path out) throws MqttException {
    Topics echoed = new Topics("echo");
    MqttAsyncClient echo = broker.client("echo");
    echo.connect(broker.options()).waitForCompletion();
    echo.subscribe(
            echoed.state(),
            0,
            (topic, message) -> echo.publish(echoed.demand(), message.getPayload(), 0, false))
        .waitForCompletion();
    double[] bare = new double[TURNS];
    double[] ours = new double[TURNS];
    // The first turns only warm up the broker and both clients.
    for (int turn = -4; turn < TURNS; turn++) {
      int slot = Math.max(0, turn);
      bare[slot] = medianRoundTrip(broker, echoed);
      controlling(
          broker,
          "lockstep",
          50,
          true,
          out,
          () -> ours[slot] = medianRoundTrip(broker, new Topics("lockstep")));
    }
    echo.disconnect().waitForCompletion();
    report("lockstep round trip, median", ours, bare);
  }

  private static double medianRoundTrip(Broker broker, Topics topics) {
    Semaphore answered = new Semaphore(0);
    Latencies trips = new Latencies();
    TrainState state = new TrainState();
    state.positionM = 71_000;
    try (Link link =
        broker.connect("ping", Map.of(topics.demand(), 0), null, message -> answered.release())) {
      for (int i = 0; i < ROUND_TRIPS; i++) {
        state.seq = i;
        state.timeS = i * 0.02;
        state.speedMps = 0.1 * state.timeS;
        state.positionM += state.speedMps * 0.02;
        Message message = TcmsMessages.state(topics, state);
        long start = System.nanoTime();
        link.send(message);
        answered.acquireUninterruptibly();
        trips.record(System.nanoTime() - start);
      }
    }
    return trips.millis(50);
  }

  private static void heap(Broker broker, double minutes, Path out) {
    StringJoiner sizes = new StringJoiner(" ");
    ControlResult result =
        controlling(
            broker,
            "hz200",
            200,
            false,
            out,
            () -> {
              for (int i = 0; i < 10; i++) {
                Threads.sleep(6 * minutes);
                System.gc();
                sizes.add(
                    Numbers.format(
                        "%.1f",
                        (double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
                            / 1e6));
              }
            });
    System.out.println(
        "live heap in MB at each tenth of "
            + minutes
            + " min, "
            + result.cycles()
            + " cycles: "
            + sizes);
  }

  private static void report(String what, double[] ours, double[] bare) {
    System.out.println(
        Numbers.format(
            "%s: ours %.3f ms, bare %.3f ms, ratio %.2f (medians of %s and %s)",
            what,
            Benchmarks.median(ours),
            Benchmarks.median(bare),
            Benchmarks.median(ours) / Benchmarks.median(bare),
            Arrays.toString(ours),
            Arrays.toString(bare)));
  }
}
