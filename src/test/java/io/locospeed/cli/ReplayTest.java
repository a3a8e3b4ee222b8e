package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.files.log.LogFile;
import io.locospeed.files.log.LogOptions;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.replay.LogPublisher;
import io.locospeed.runtime.VirtualClock;
import io.locospeed.testing.Child;
import io.locospeed.testing.Cli;
import io.locospeed.testing.LivePlant;
import io.locospeed.testing.Peer;
import io.locospeed.testing.Relay;
import io.locospeed.testing.SyntheticLog;
import io.locospeed.testing.Trains;
import io.locospeed.transport.Link;
import io.locospeed.transport.MemoryNetwork;
import io.locospeed.transport.Topics;
import io.locospeed.transport.mqtt.Broker;
import io.locospeed.transport.mqtt.EmbeddedBroker;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  private static final String[] TRUE_TRAIN = {
    "--set",
    "train={mass_t: 1000, resistance: {a_n: 12000, b_n_per_mps: 200, c_n_per_mps2: 60}, base: {name: t, max_speed_kmh: 120,"
        + " mass_factor: 0.06, locomotive: {mass_t: 100, axles: 4, length_m: 20, resistance: meb-coach, traction: {max_force_kn: 300},"
        + " dynamic_brake: {max_force_kn: 200}}}}"
  };

  @TempDir Path folder;
  private Path out;
  private Path log;

  @BeforeEach
  void writeLog() throws IOException {
    out = folder.resolve("out");
    log =
        SyntheticLog.write(
            folder.resolve("log.csv"), 1, 1200, 12, SyntheticLog.driver(1), t -> 0, ",force_kn");
  }

  private Cli replay(Path file, String mode, String... more) {
    return Cli.run(
        out,
        Stream.concat(
                Stream.of("replay", file.toString(), "--mode", mode, "--json"), Stream.of(more))
            .toArray(String[]::new));
  }

  private static String[] trueTrainWith(String... more) {
    return Stream.concat(Stream.of(TRUE_TRAIN), Stream.of(more)).toArray(String[]::new);
  }

  @Test
  void followUsesTheEnergyThatTheSameTrainDid() {
    JsonNode summary = replay(log, "follow", TRUE_TRAIN).json();
    assertThat(summary.get("rms_tracking_error_kmh").asDouble()).isLessThan(0.15);
    assertThat(summary.get("running_time_s").asDouble())
        .isCloseTo(summary.at("/recorded/running_time_s").asDouble(), within(1.0));
    double netKwh =
        summary.get("energy_traction_kwh").asDouble() - summary.get("energy_regen_kwh").asDouble();
    assertThat(netKwh)
        .isCloseTo(summary.at("/recorded/energy_traction_kwh").asDouble(), withinPercentage(2));
  }

  @Test
  void followChargesBothDrivesForTheAuxiliaries() {
    String[] heated = trueTrainWith("--set", "train.base.locomotive.auxiliary_kw=360");
    JsonNode with = replay(log, "follow", heated).json();
    JsonNode without = replay(log, "follow", TRUE_TRAIN).json();
    // 360 kW is 0.1 kWh a second.
    double expectedKwh = 0.1 * without.get("running_time_s").asDouble();
    for (String key :
        List.of("/model_net_kwh", "/recorded/model_net_kwh", "/recorded/energy_net_kwh")) {
      assertThat(with.at(key).asDouble() - without.at(key).asDouble())
          .isCloseTo(expectedKwh, withinPercentage(1));
    }
  }

  @Test
  void followStopsAndStartsWithTheLogAndRunsDownTheLine() {
    Cli.run(folder.resolve("run"), "run", "--from", "92200", "--to", "84000");
    JsonNode summary =
        replay(
                folder.resolve("run/trace.csv"),
                "follow",
                "--route",
                "config/routes/irmak-kirikkale.yaml")
            .json();
    assertThat(summary.get("max_tracking_error_kmh").asDouble()).isLessThan(1.5);
    assertThat(summary.get("distance_m").asDouble()).isCloseTo(8200, within(15.0));
    assertThat(summary.get("energy_net_kwh").asDouble())
        .isCloseTo(summary.at("/recorded/energy_net_kwh").asDouble(), withinPercentage(3));
  }

  @Test
  void modelPlaysTheLoggedEffortAsItIsWhateverTheTrainsEquipment() {
    String[] diesel =
        trueTrainWith(
            "--set",
            "train.base.locomotive.notches.count=8",
            "--set",
            "train.base.locomotive.brake_pause_s=60");
    assertThat(replay(log, "model", diesel).json().get("rms_speed_error_kmh").asDouble())
        .isLessThan(0.2);
  }

  @ParameterizedTest
  @CsvSource({"model, mean_speed_error_kmh, -1", "follow, energy_traction_kwh, 1"})
  void thePlantFeelsTheScenariosWind(String mode, String key, int way) {
    String[] windy = trueTrainWith("--set", "plant.wind_kmh=60");
    assertThat(
            way
                * (replay(log, mode, windy).json().get(key).asDouble()
                    - replay(log, mode, TRUE_TRAIN).json().get(key).asDouble()))
        .isGreaterThan(1);
  }

  @Test
  void modelTellsAGoodTrainFromAWrongOne() {
    assertThat(replay(log, "model", TRUE_TRAIN).json().get("rms_speed_error_kmh").asDouble())
        .isLessThan(0.2);
    assertThat(replay(log, "model").json().get("rms_speed_error_kmh").asDouble()).isGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "paper"})
  void shadowDoesNotWindUp(String controller) throws IOException {
    // The driver holds 59 km/h under a limit of 60, so the controller's small wish is never met.
    Path line = Files.writeString(folder.resolve("line.csv"), "km,limit km/h\n0,60\n50,\n");
    Path steady =
        Files.writeString(
            folder.resolve("steady.csv"),
            IntStream.range(0, 1500)
                .mapToObj(t -> t + "," + t * 16.575 + ",59.67,46")
                .collect(Collectors.joining("\n", "t_s,position_m,speed_kmh,force_kn\n", "\n")));
    assertThat(
            replay(steady, "shadow", "--route", line.toString(), "--controller", controller)
                .status())
        .isZero();
    double[] forceKn =
        Files.readAllLines(out.resolve("trace.csv")).stream()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[3]))
            .toArray();
    assertThat(forceKn[1490]).isCloseTo(forceKn[60], within(0.5));
    if (controller.equals("default")) {
      assertThat(forceKn[1490]).isBetween(46.0, 60.0);
    }
  }

  @Test
  void shadowAgreesWithADriverWhoseSpeedItTracks() {
    assertThat(replay(log, "shadow", TRUE_TRAIN).json().get("rms_force_difference_kn").asDouble())
        .isLessThan(20);
  }

  @Test
  void aRunsRecordingStandsAloneAndShowsAChangedGain() throws IOException {
    Path route = Files.copy(Path.of("config/routes/hill-line.csv"), folder.resolve("line.csv"));
    Path run = folder.resolve("run");
    Cli.run(
        run,
        "run",
        "--route",
        route.toString(),
        "--to",
        "900",
        "--record",
        "--set",
        "sensors.speed_noise_kmh=0.1");
    Files.delete(route);
    assertThat(replay(run, "verify").json().get("mismatches").asInt()).isZero();
    Cli changed = replay(run, "verify", "--set", "controller.ki_per_s2=0.021");
    assertThat(changed.status()).isEqualTo(1);
    assertThat(changed.err()).contains("first differ on line", "force_n was");
    assertThat(replay(log, "verify").err()).contains("not a recording");
  }

  @Test
  @Timeout(120)
  void aLiveRecordingWithAFaultAReconnectAndAKillMatches() throws Exception {
    try (EmbeddedBroker embedded = new EmbeddedBroker(0);
        Relay relay = new Relay(embedded.port());
        Peer driver = new Peer(Broker.at(embedded.url()), "u", "status", "demand");
        LivePlant plant = new LivePlant(Broker.at(embedded.url()), "u");
        Child control =
            Child.locospeed(
                folder,
                Map.of(),
                "control",
                "--broker",
                relay.url(),
                "--unit",
                "u",
                "--engage",
                "--out",
                "live",
                "--set",
                "supervision.state_timeout_s=1")) {
      driver.awaitLast("demand", demand -> demand.path("reference_mps").asDouble() > 0.05);
      relay.cut();
      await().atMost(Duration.ofSeconds(30)).until(() -> control.output().contains("in fault"));
      relay.mend();
      driver.awaitMode("fault");
      long cycles = plant.node.cycles();
      driver.awaitLast("demand", demand -> demand.get("ack_seq").asLong() > cycles);
      driver.send("command", "{'action': 'set_speed', 'speed_kmh': 12}");
      driver.send("command", "{'action': 'engage'}");
      driver.awaitMode("auto");
      driver.awaitLast("demand", demand -> demand.get("ack_seq").asLong() > cycles + 100);
      control.kill();
    }
    Path recording = folder.resolve("live/recording.csv");
    String text = Files.readString(recording);
    assertThat(text).contains("state_timeout", "set_speed");
    Files.writeString(recording, text.substring(0, text.lastIndexOf('\n') - 20));
    Cli same = replay(recording, "verify");
    assertThat(same.json().get("mismatches").asInt()).isZero();
    assertThat(same.json().get("cycles").asLong())
        .isEqualTo(text.chars().filter(c -> c == '\n').count() - 3);
    assertThat(same.err()).contains("last whole cycle");
    assertThat(
            replay(recording, "verify", "--set", "controller.kp_per_s=0.6")
                .json()
                .get("mismatches")
                .asInt())
        .isPositive();
  }

  @Test
  void aLogIsPublishedAtItsPaceAndAGapStaysSilent() throws IOException {
    Path gappy =
        Files.writeString(
            folder.resolve("g.csv"),
            "t_s,speed_kmh\n0,0\n1,3.6\n2,7.2\n3,7.2\n4,7.2\n60,36\n61,36\n");
    MemoryNetwork network = new MemoryNetwork();
    VirtualClock clock = new VirtualClock();
    Map<Double, Double> sentAtS = new HashMap<>();
    Link link =
        network.connect(
            "log",
            Map.of(new Topics("u").state(), 0),
            null,
            message ->
                sentAtS.put(
                    new Cli(0, message.text(), "").json().get("t_s").asDouble(),
                    clock.secondsSince(0)));
    new LogFile(
            Source.file(gappy.toString()),
            LogOptions.NONE,
            Trains.block(),
            new Inputs(),
            share -> {})
        .read(new LogPublisher(link, new Topics("u"), null, clock, 4, () -> false));
    assertThat(sentAtS)
        .hasSize(41 + 11)
        .allSatisfy((logS, realS) -> assertThat(realS).isCloseTo(logS / 4, within(1e-6)));
    assertThat(sentAtS.keySet()).noneMatch(logS -> logS > 4 && logS < 60);
  }

  @Test
  void publishesThroughABroker() throws IOException {
    Path brief =
        Files.writeString(
            folder.resolve("b.csv"), "t_s,position_m,speed_kmh\n0,500,36\n1,510,36\n2,520,36\n");
    try (EmbeddedBroker embedded = new EmbeddedBroker(0);
        Peer peer = new Peer(Broker.at(embedded.url()), "u", "state")) {
      assertThat(
              Cli.run(
                      out,
                      "replay",
                      brief.toString(),
                      "--broker",
                      embedded.url(),
                      "--unit",
                      "u",
                      "--pace",
                      "20")
                  .status())
          .isZero();
      assertThat(
              peer.awaitLast("state", state -> state.path("seq").asInt() == 20)
                  .get("position_m")
                  .asDouble())
          .isEqualTo(520);
    }
  }

  @Test
  void aLogsTextStaysTextAndTheLogIsNeverOverwritten() throws IOException {
    String text =
        "t_s,speed_kmh,<img src=x>\n0,1,a\n=cmd|' /c calc'!A0,2,b\n2,\"<b>;=1+1\",c\n3,2,d\n";
    Path file = Files.writeString(Files.createDirectory(out).resolve("dropped.csv"), text);
    assertThat(Cli.run(out, "replay", file.toString()).status()).isEqualTo(2);
    assertThat(file).hasContent(text);
    assertThat(Cli.run(folder, "replay", file.toString()).status()).isZero();
    assertThat(Files.readString(folder.resolve("report.html")))
        .doesNotContain("<img", "<b>;")
        .contains("&lt;img");
    assertThat(Files.readString(folder.resolve("dropped.csv")))
        .contains("cmd")
        .doesNotContainPattern("(?m)(^|[,;])\"?=");
  }

  @Test
  @Timeout(120)
  void aLongLogIsReadInASmallHeapAndItsReportKeepsThePeak() throws Exception {
    try (Writer text = Files.newBufferedWriter(log)) {
      text.write("t_s,position_m,speed_kmh,force_kn\n");
      for (int t = 0; t < 1_000_000; t++) {
        text.write(
            t
                + ","
                + 10L * t
                + ","
                + (t == 654_321 ? "61.25" : 35 + t % 3)
                + ","
                + t * 7919L % 301
                + "\n");
      }
    }
    try (Child replay =
        Child.locospeed(folder, Map.of("JDK_JAVA_OPTIONS", "-Xmx32m"), "replay", "log.csv")) {
      assertThat(replay.status()).as(replay.output()).isZero();
      assertThat(replay.output()).contains("1,000,000").doesNotContain("\r");
    }
    assertThat(Files.readString(out.resolve("report.html")))
        .hasSizeLessThan(5_000_000)
        .contains(",61.25,");
  }
}
