package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.locospeed.physics.Numbers;
import io.locospeed.testing.Child;
import io.locospeed.testing.Cli;
import io.locospeed.testing.LivePlant;
import io.locospeed.testing.Peer;
import io.locospeed.transport.mqtt.Broker;
import io.locospeed.transport.mqtt.EmbeddedBroker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The live commands over the embedded broker. No assertion here depends on how fast the machine is.
 */
@Timeout(120)
@Tag("slow")
class LiveTest {
  private static final String PATIENT = "supervision.state_timeout_s=20";

  private static EmbeddedBroker embedded;
  private static Broker broker;
  @TempDir Path folder;

  @BeforeAll
  static void start() {
    embedded = new EmbeddedBroker(0);
    broker = Broker.at(embedded.url());
  }

  @AfterAll
  static void stop() {
    embedded.close();
  }

  private Child control(String unit, String... more) throws IOException {
    String[] args = {"control", "--broker", embedded.url(), "--unit", unit, "--set", PATIENT};
    return Child.locospeed(
        folder, Map.of(), Stream.concat(Stream.of(args), Stream.of(more)).toArray(String[]::new));
  }

  @Test
  void aLockstepRunGivesTheSameTraceAsRun() throws Exception {
    String scenario = Path.of("config/scenarios/hill-line.yaml").toAbsolutePath().toString();
    assertThat(
            Cli.run(folder.resolve("run"), "run", scenario, "--from", "3000", "--to", "3400")
                .status())
        .isZero();
    try (Child control =
        control("same", scenario, "--from", "3000", "--to", "3400", "--lockstep", "--engage")) {
      Cli plant =
          Cli.run(
              folder.resolve("plant"),
              "plant",
              scenario,
              "--from",
              "3000",
              "--to",
              "3400",
              "--lockstep",
              "--broker",
              embedded.url(),
              "--unit",
              "same");
      assertThat(plant.status()).as(plant.err()).isZero();
      assertThat(control.terminate()).isZero();
    }
    assertThat(folder.resolve("plant/trace.csv"))
        .hasSameBinaryContentAs(folder.resolve("run/trace.csv"));
    assertThat(Files.readAllLines(folder.resolve("run/trace.csv"))).hasSizeGreaterThan(1500);
  }

  @Test
  void sigtermEndsItWithTractionOffAndItsFilesWhole() throws Exception {
    try (Peer peer = new Peer(broker, "term", "demand", "status");
        LivePlant plant = new LivePlant(broker, "term");
        Child control = control("term", "--engage")) {
      peer.awaitLast("demand", demand -> demand.path("force_n").asDouble() > 100e3);

      Cli second =
          Cli.run(
              folder.resolve("out"),
              "control",
              "--broker",
              embedded.url(),
              "--unit",
              "term",
              "--duration",
              "30");
      assertThat(second.status()).isEqualTo(1);
      assertThat(second.err()).contains("another controller");
      assertThat(peer.last("status").get("mode").asText()).isEqualTo("auto");

      assertThat(control.terminate()).as(control.output()).isZero();
      peer.awaitMode("offline");
      peer.awaitLast("demand", demand -> demand.path("force_n").asDouble() <= 0);
      assertThat(plant.node.rejected()).isEmpty();
    }
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
    assertThat(summary.fieldNames())
        .toIterable()
        .contains("missed_deadlines", "rejected_messages", "faults");
    assertThat(summary.at("/state_to_demand_ms/p99").asDouble()).isPositive();
    assertThat(Files.readAllLines(folder.resolve("out/recording.csv")))
        .hasSize(summary.get("cycles").asInt() + 3)
        .last()
        .asString()
        .contains("shut_down");
    assertThat(Files.readString(folder.resolve("out/report.html"))).endsWith("</html>\n");
  }

  @Test
  void aRetainedEngageIsIgnoredAndAKillLeavesTheRecording() throws Exception {
    try (Peer peer = new Peer(broker, "kill", "demand", "status")) {
      peer.send("command", "{'action': 'engage'}", true);
      try (LivePlant plant = new LivePlant(broker, "kill");
          Child control = control("kill")) {
        peer.awaitLast("demand", demand -> demand.path("seq").asInt() > 100);
        control.kill();
        peer.awaitMode("offline");
        assertThat(plant.node.result().distanceM()).isZero();
      }
      assertThat(peer.all("status"))
          .extracting(status -> status.get("reason").asText())
          .containsExactly("ready", "link_lost");
      assertThat(Files.readAllLines(folder.resolve("out/recording.csv")).size())
          .isGreaterThan(peer.last("demand").get("seq").asInt() - 50);
    }
  }

  @Test
  void aFullDiskStopsTheRecordingAndNotTheControl() throws Exception {
    Assumptions.assumeTrue(Files.exists(Path.of("/dev/full")), "skipped: there is no /dev/full");
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("out")).resolve("recording.csv"),
        Path.of("/dev/full"));
    try (Peer peer = new Peer(broker, "full", "demand");
        LivePlant plant = new LivePlant(broker, "full");
        Child control = control("full", "--engage")) {
      await()
          .atMost(Duration.ofSeconds(40))
          .until(() -> control.output().contains("the recording has stopped"));
      int seq = peer.last("demand").path("seq").asInt();
      peer.awaitLast(
          "demand",
          demand ->
              demand.path("seq").asInt() > seq + 50 && demand.get("mode").asText().equals("auto"));
      assertThat(control.terminate()).isEqualTo(3);
      assertThat(plant.node.cycles()).isPositive();
    }
  }

  @Test
  void aBenchRunsOverTheEmbeddedBroker() throws IOException {
    Path testCase =
        Files.writeString(
            folder.resolve("b.yaml"),
            """
        format: locospeed-bench
        format_version: 1
        scenario: %s
        duration_s: 6
        events:
          - {at_s: 0.1, link: down}
          - {at_s: 0.6, publish: {topic: command, payload: '{"action": "engage"}', retain: true}}
          - {at_s: 1, link: up}
        expect:
          - {mode: [standby, offline]}
          - {at_end: true, mode: standby, reason: ready, rejected_messages: 1}
        """
                .formatted(Path.of("hil/benches/level-line.yaml").toAbsolutePath()));
    Cli cli = Cli.run(folder, "hil", testCase.toString());
    assertThat(cli.status()).as(cli.err()).isZero();
  }

  @Test
  void aHostNameMayHaveAnUnderscore() throws Exception {
    Files.writeString(folder.resolve("hosts"), "127.0.0.1 mqtt_broker\n");
    try (Child plant =
            Child.locospeed(
                folder,
                Map.of("JAVA_TOOL_OPTIONS", "-Djdk.net.hosts.file=hosts"),
                "plant",
                "--broker",
                "tcp://mqtt_broker:" + embedded.port(),
                "--unit",
                "named");
        Peer peer = new Peer(broker, "named", "state")) {
      assertThat(peer.awaitLast("state", state -> state.has("seq")).has("speed_mps"))
          .as(plant.output())
          .isTrue();
    }
  }

  @Test
  void theEmbeddedBrokerListensOnLoopbackAloneAndWritesNothing() throws IOException {
    Assumptions.assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "skipped: there is no /proc");
    List<String> sockets = new ArrayList<>(Files.readAllLines(Path.of("/proc/net/tcp")));
    if (Files.exists(Path.of("/proc/net/tcp6"))) {
      sockets.addAll(Files.readAllLines(Path.of("/proc/net/tcp6")));
    }
    String port = Numbers.format(":%04X", embedded.port());
    assertThat(
            sockets.stream()
                .map(line -> line.strip().split("\\s+", -1))
                .filter(c -> c[3].equals("0A") && c[1].endsWith(port))
                .map(c -> c[1]))
        .singleElement()
        .asString()
        .endsWith("0100007F" + port);
    assertThat(Path.of("data")).doesNotExist();
  }

  @Test
  void noBrokerIsStatusThreeAndAPasswordIsNeverShown() throws IOException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Cli cli = Cli.run(folder, "control", "--broker", "tcp://127.0.0.1:" + port, "--unit", "u");
    assertThat(cli.status()).isEqualTo(3);
    assertThat(cli.err()).contains("nothing is listening").hasLineCount(1);
    for (Cli refused :
        List.of(
            Cli.run(
                folder, "control", "--broker", "tcp://me:hunter2@127.0.0.1:" + port, "--unit", "u"),
            Cli.run(
                folder,
                "control",
                "--broker",
                "tcp://127.0.0.1:" + port,
                "--unit",
                "u",
                "--password=hunter2"))) {
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).doesNotContain("hunter2");
    }
  }
}
