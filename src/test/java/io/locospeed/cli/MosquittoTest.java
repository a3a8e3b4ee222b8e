package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.testing.Child;
import io.locospeed.testing.Cli;
import io.locospeed.testing.LivePlant;
import io.locospeed.testing.Mosquitto;
import io.locospeed.testing.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
@Tag("slow")
class MosquittoTest {
  @TempDir Path folder;
  private Mosquitto mosquitto;

  @BeforeEach
  void start() throws Exception {
    mosquitto = new Mosquitto(folder);
  }

  @AfterEach
  void stop() {
    if (mosquitto != null) {
      mosquitto.close();
    }
  }

  private Cli control(String url, String user, String... files) {
    List<String> args =
        new ArrayList<>(
            List.of(
                "control",
                "--broker",
                url,
                "--unit",
                "u",
                "--duration",
                "0.3",
                "--json",
                "--verbose",
                "--username",
                "controller",
                "--password-file",
                mosquitto.file(user + ".password")));
    for (int i = 0; i < files.length; i++) {
      args.addAll(List.of(List.of("--ca", "--cert", "--key").get(i), mosquitto.file(files[i])));
    }
    Cli cli = Cli.run(folder.resolve("out"), args.toArray(String[]::new));
    assertThat(cli.out() + cli.err()).doesNotContain("secret-of");
    return cli;
  }

  private Child engagingControl(String... more) throws IOException {
    List<String> args =
        new ArrayList<>(
            List.of(
                "control",
                "--broker",
                mosquitto.url(),
                "--unit",
                "u",
                "--username",
                "controller",
                "--engage"));
    args.addAll(List.of(more));
    return Child.locospeed(
        folder,
        Map.of("LOCOSPEED_PASSWORD", Mosquitto.password("controller")),
        args.toArray(String[]::new));
  }

  private static void assertLinkFailure(Cli cli, String cause) {
    assertThat(cli.status()).as(cli.err()).isEqualTo(3);
    assertThat(cli.err().lines().findFirst().orElseThrow()).containsPattern(cause);
  }

  @Test
  void plainNeedsTheRightPassword() throws IOException {
    assertThat(control(mosquitto.url(), "controller").status()).isZero();
    assertThat(Files.readString(folder.resolve("out/recording.csv"))).doesNotContain("secret-of");
    assertLinkFailure(control(mosquitto.url(), "driver"), "refused the login");
  }

  @Test
  void tlsChecksTheAuthorityTheHostNameAndTheClient() {
    String url = "ssl://127.0.0.1:" + mosquitto.tlsPort;
    Cli good = control(url, "controller", "ca.crt", "client.crt", "client.key");
    assertThat(good.status()).as(good.err()).isZero();
    assertLinkFailure(
        control(url, "controller", "other.crt", "client.crt", "client.key"), "not trusted");
    assertLinkFailure(
        control(
            url.replace("127.0.0.1", "localhost"),
            "controller",
            "ca.crt",
            "client.crt",
            "client.key"),
        "not for this host name");
    assertLinkFailure(control(url, "controller", "ca.crt"), "--cert|client certificate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rsa:2048", "ec -pkeyopt ec_paramgen_curve:P-384"})
  void aKeyMayBeInItsTraditionalForm(String kind) throws Exception {
    Child.run(
        folder,
        ("openssl req -x509 -days 2 -nodes -newkey "
                + kind
                + " -subj /CN=controller -keyout new.key -out old.crt -CA ca.crt -CAkey ca.key")
            .split(" ", -1));
    Child.run(folder, "openssl", "pkey", "-traditional", "-in", "new.key", "-out", "old.key");
    assertThat(Files.readString(folder.resolve("old.key")))
        .containsPattern("BEGIN (RSA|EC) PRIVATE");
    Cli cli =
        control(
            "ssl://127.0.0.1:" + mosquitto.tlsPort, "controller", "ca.crt", "old.crt", "old.key");
    assertThat(cli.status()).as(cli.err()).isZero();
  }

  @Test
  void aBrokerWithNoRetainedMessagesIsNamedAsThat() throws IOException {
    mosquitto.restartWith("retain_available false", "");
    assertLinkFailure(control(mosquitto.url(), "controller"), "keeps no retained messages");
  }

  @Test
  void thePlantRepeatsItsPictureToABrokerWithNoRetainedMessages() throws IOException {
    mosquitto.restartWith("retain_available false", "");
    try (LivePlant plant = new LivePlant(mosquitto.as("tcms"), "u");
        Peer controller = new Peer(mosquitto.as("controller"), "u", "lineside", "state")) {
      await().atMost(Duration.ofSeconds(60)).until(() -> controller.all("lineside").size() >= 2);
      long cycles = plant.node.cycles();
      controller.awaitLast("state", state -> state.path("seq").asLong() > cycles);
    }
  }

  @Test
  void underOurAccessListThePlantsPictureReachesTheController() {
    try (Peer controller = new Peer(mosquitto.as("controller"), "u", "lineside");
        Peer driver = new Peer(mosquitto.as("driver"), "u", "lineside");
        LivePlant plant = new LivePlant(mosquitto.as("tcms"), "u")) {
      driver.awaitLast("lineside", picture -> picture.has("seq"));
      driver.send(
          "command", "{'action': 'restriction', 'from_m': 71000, 'to_m': 71100, 'speed_kmh': 36}");
      controller.awaitLast(
          "lineside", picture -> picture.at("/restrictions/0/speed_kmh").asInt() == 36);
      assertThat(plant.node.rejected()).isEmpty();
    }
  }

  @Test
  void aControllerWhosePublishesAreDeniedSaysSoAndNeverEngages() throws Exception {
    mosquitto.restartWith("", "user tcms\ntopic readwrite #\nuser controller\ntopic read #\n");
    try (LivePlant plant = new LivePlant(mosquitto.as("tcms"), "u");
        Child control = engagingControl()) {
      await().atMost(Duration.ofSeconds(90)).until(() -> control.output().contains("is back"));
      assertThat(control.terminate()).isEqualTo(3);
      assertThat(control.output())
          .contains("own messages did not get through")
          .doesNotContain("in auto", "No faults");
      assertThat(plant.node.result().distanceM()).isZero();
    }
  }

  @Test
  void onlyTheTcmsPublishesStateAndOnlyTheDriverCommands() {
    try (Peer watcher = new Peer(mosquitto.as("driver"), "u", "state", "command", "demand")) {
      for (String user : List.of("tcms", "driver", "controller", "bench")) {
        try (Peer peer = new Peer(mosquitto.as(user), "u")) {
          List.of("state", "demand", "command").forEach(leaf -> peer.send(leaf, "'" + user + "'"));
        }
      }
      watcher.send("command", "'end'");
      watcher.awaitLast("command", text -> text.asText().equals("end"));
      assertThat(watcher.all("state")).extracting(JsonNode::asText).containsExactly("tcms");
      assertThat(watcher.all("command"))
          .extracting(JsonNode::asText)
          .containsExactly("driver", "end");
      assertThat(watcher.all("demand")).extracting(JsonNode::asText).containsExactly("controller");
    }
  }

  @Test
  void aBrokerKilledInMidRunIsAFaultAndThenItCanBeEngagedAgain() throws Exception {
    try (Peer driver = new Peer(mosquitto.as("driver"), "u", "status", "demand");
        LivePlant plant = new LivePlant(mosquitto.as("tcms"), "u");
        Child control = engagingControl("--set", "supervision.state_timeout_s=1")) {
      driver.awaitLast("demand", demand -> demand.path("force_n").asDouble() > 50e3);
      mosquitto.kill();
      await()
          .atMost(Duration.ofSeconds(30))
          .until(() -> plant.node.watchdogTrips() > 0 && control.output().contains("in fault"));
      mosquitto.start();
      driver.awaitMode("fault");
      long cycles = plant.node.cycles();
      driver.awaitLast("demand", demand -> demand.get("ack_seq").asLong() > cycles);
      driver.send("command", "{'action': 'engage'}");
      driver.awaitMode("auto");
      assertThat(control.terminate()).isZero();
      assertThat(control.output()).contains("is back").doesNotContain("secret-of");
    }
  }

  @Test
  void theExampleTcmsPassesABenchAsAnOutsidePlant() throws Exception {
    String python = "/usr/bin/python3";
    Child.assume(
        Files.isExecutable(Path.of(python))
            && new Child(folder, Map.of(), List.of(python, "-c", "import paho.mqtt")).status() == 0,
        "paho-mqtt");
    try (Child tcms =
        new Child(
            folder,
            Map.of("LOCOSPEED_PASSWORD", Mosquitto.password("tcms")),
            List.of(
                python,
                Path.of("hil/tcms.py").toAbsolutePath().toString(),
                "--port",
                "" + mosquitto.plainPort,
                "--username",
                "tcms"))) {
      Cli cli =
          Cli.run(
              folder.resolve("out"),
              "hil",
              "hil/benches/engage.yaml",
              "hil/benches/hand-back.yaml",
              "--outside-plant",
              "--unit",
              "bench",
              "--broker",
              mosquitto.url(),
              "--username",
              "bench",
              "--password-file",
              mosquitto.file("bench.password"),
              "--set",
              "supervision.state_timeout_s=5");
      assertThat(cli.status()).as(cli.err() + tcms.output()).isZero();
      assertThat(cli.out()).contains("1 of 2 test cases passed; 1 need");
    }
  }
}
