package io.locospeed.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.control.Controller;
import io.locospeed.files.TrainFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.report.ControlReport;
import io.locospeed.route.Violation;
import io.locospeed.runtime.ControlResult;
import io.locospeed.runtime.Pacer;
import io.locospeed.runtime.VirtualClock;
import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Peer;
import io.locospeed.testing.Trip;
import io.locospeed.train.Action;
import io.locospeed.train.TrainState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The protocol, message by message, in memory and on a virtual clock. */
class ControlNodeTest {
  private static final double AT_M = 71_000;

  private final Topics topics = new Topics("u");
  private final VirtualClock clock = new VirtualClock();
  private final MemoryNetwork network = new MemoryNetwork();
  private final Peer peer =
      new Peer(network, "u", "demand", "status", "ato/u/request", "ato/u/train_brake");
  private final List<TrainState> seen = new ArrayList<>();
  private ControlNode node;
  private Link link;

  private void start(ControlOptions options) {
    Scenario scenario = Trip.load(null);
    Controller controller = scenario.newController();
    node =
        new ControlNode(
            scenario,
            (state, demand) -> {
              seen.add(new TrainState());
              seen.get(seen.size() - 1).set(state);
              controller.step(state, demand);
            },
            options,
            clock);
    link = node.connect(network);
    node.begin();
  }

  private void start(boolean engage, boolean lockstep) {
    start(ControlOptions.standard(topics, engage, lockstep));
  }

  private void cycles(int count) {
    for (int i = 0; i < count; i++) {
      clock.sleepUntil(clock.nanos() + 20_000_000);
      node.cycle();
      node.flush();
    }
  }

  private String mode() {
    return peer.last("status").path("mode").asText();
  }

  @Test
  void underGnssAStateNeedsNoPositionAndEngagingWaitsForAFix() {
    Scenario scenario = Trip.load("config/scenarios/real-unit.yaml", "controller.positioning=gnss");
    node =
        new ControlNode(
            scenario,
            scenario.newController(),
            ControlOptions.standard(topics, true, false),
            clock);
    link = node.connect(network);
    node.begin();
    peer.send("state", "{'seq': 1, 't_s': 0.1, 'speed_mps': 0}");
    cycles(1);
    peer.send("command", "{'action': 'engage'}");
    cycles(1);
    assertThat(peer.last("status").get("reason").asText()).isEqualTo("no_position");
    // The loop sees only the newer of these two.
    peer.send(
        "state",
        "{'seq': 2, 't_s': 0.15, 'speed_mps': 0, 'latitude': 46, 'longitude': 10, 'gnss_accuracy_m': 2}");
    peer.send("state", "{'seq': 3, 't_s': 0.2, 'speed_mps': 0}");
    cycles(2);
    assertThat(mode()).isEqualTo("auto");
    assertThat(node.rejected().values()).allMatch(count -> count == 0);
  }

  @Test
  void otherwiseAFixIsIgnoredAndAPositionIsNeeded() {
    start(false, false);
    peer.send("state", "{'seq': 1, 't_s': 0.1, 'speed_mps': 0, 'latitude': 46, 'longitude': 10}");
    cycles(1);
    assertThat(peer.all("demand")).isEmpty();
    peer.send(
        "state",
        "{'seq': 2, 't_s': 0.2, 'speed_mps': 0, 'position_m': 71000, 'latitude': 'north'}");
    cycles(1);
    assertThat(peer.all("demand")).hasSize(1);
  }

  @Test
  void demandsStartWithTheFirstStateAndAnswerTheNewest() {
    start(false, false);
    cycles(5);
    assertThat(mode()).isEqualTo("standby");
    assertThat(peer.all("demand")).isEmpty();
    peer.state(7, 1.00, 0, AT_M);
    peer.send(
        "state",
        "{'seq': 8.0, 't_s': 1.02, 'speed_mps': 0, 'position_m': 71000, 'force_n': null, 'x': [NaN]}");
    cycles(3);
    assertThat(peer.all("demand"))
        .extracting(d -> d.get("seq") + ">" + d.get("ack_seq"))
        .containsExactly("0>8", "1>8", "2>8");
    assertThat(peer.last("demand").fieldNames())
        .toIterable()
        .contains("mode", "force_n", "direct_brake_n", "train_brake", "sand", "valid_ms");
  }

  @Test
  void aLimitThatCannotBeMetIsInTheDemandTheStatusAndTheResult() {
    start(true, false);
    peer.state(1, 0, 5, AT_M);
    cycles(1);
    peer.send(
        "command", "{'action': 'restriction', 'from_m': 71005, 'to_m': 71100, 'speed_kmh': 5}");
    peer.state(2, 0.02, 5, AT_M + 0.1);
    cycles(2);
    assertThat(peer.last("demand").get("intervention").asText()).isEqualTo("limit_not_met");
    assertThat(peer.last("demand").get("train_brake").asDouble()).isEqualTo(1);
    assertThat(peer.last("status").get("reason").asText()).isEqualTo("engaged");
    assertThat(peer.last("status").get("detail").asText()).contains("cannot meet a limit");
    ControlResult result = node.result(new Pacer(clock, 50));
    assertThat(ControlReport.verdict(result)).isEqualTo("No faults, and 1 limit not met");
    assertThat(result.firstFaults())
        .extracting(Violation::kind)
        .containsExactly(Violation.Kind.LIMIT_NOT_MET);
  }

  @Test
  void onlyTheNewestDemandLeavesAfterTheSenderWasHeldUp() {
    start(false, false);
    peer.state(1, 0, 0, AT_M);
    for (int i = 0; i < 10; i++) {
      node.cycle();
    }
    node.flush();
    assertThat(peer.all("demand")).extracting(d -> d.get("seq").asInt()).containsExactly(9);
  }

  @Test
  void engageOnStartIsSpentOnceAndNeverAfterAFault() {
    start(true, false);
    cycles(50);
    peer.state(1, 0, 0, AT_M);
    cycles(1);
    assertThat(mode()).isEqualTo("auto");
    cycles(13);
    peer.state(2, 0.02, 0, AT_M);
    cycles(1);
    assertThat(mode()).isEqualTo("fault");
    assertThat(node.faults()).isEqualTo(1);
  }

  @Test
  void anEngageWithNoFreshStateIsNotKeptForLater() {
    start(false, false);
    peer.send("command", "{'action': 'engage'}");
    cycles(1);
    peer.state(1, 0, 0, AT_M);
    cycles(1);
    assertThat(peer.last("status").get("reason").asText()).isEqualTo("no_fresh_state");
  }

  @Test
  void anOverrideOrADisengageIsNeverLost() {
    start(true, false);
    peer.state(1, 0, 0, AT_M);
    cycles(1);
    peer.send(
        "state",
        "{'seq': 2, 't_s': 0.01, 'speed_mps': 0, 'position_m': 71000, 'driver_override': true}");
    peer.state(3, 0.02, 0, AT_M);
    cycles(1);
    assertThat(mode()).isEqualTo("standby");
    for (int i = 0; i < 100; i++) {
      peer.send("command", "{'action': 'engage'}");
    }
    peer.send("command", "{'action': 'disengage'}");
    cycles(5);
    assertThat(peer.all("status"))
        .filteredOn(s -> s.get("mode").asText().equals("auto"))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "`` | malformed",
        "[1, 2] | malformed",
        "{'seq': 9, 't_s': 9, 'speed_mps': 1 | malformed",
        "{'seq': 9, 't_s': 9, 'speed_mps': '1', 'position_m': 0} | malformed",
        "{'seq': 9, 't_s': 9, 'speed_mps': NaN, 'position_m': 0} | malformed",
        "{'seq': 9, 't_s': 9, 'speed_mps': 1e999, 'position_m': 0} | malformed",
        "{'seq': 9.5, 't_s': 9, 'speed_mps': 1, 'position_m': 0} | malformed",
        "{'seq': 9, 't_s': 9, 'speed_mps': 1, 'speed_mps': 2, 'position_m': 0} | malformed",
        "{'seq': 9, 't_s': 9, 'speed_mps': 1, 'position_m': 0, 'driver_override': 'maybe'} | malformed",
        "{'seq': 5, 't_s': 1, 'speed_mps': 1, 'position_m': 0} | duplicate",
        "{'seq': 4, 't_s': 0.98, 'speed_mps': 1, 'position_m': 0} | out_of_order",
        "{'seq': 6, 't_s': 1, 'speed_mps': 1, 'position_m': 0} | out_of_order"
      })
  void aBadStateIsCountedAndDropped(String payload, String cause) {
    start(false, true);
    peer.state(5, 1, 0, AT_M);
    peer.send("state", payload);
    assertThat(node.rejected()).containsExactly(Map.entry(cause, 1L));
    assertThat(peer.all("demand")).hasSize(1);
  }

  @Test
  void aWildSeqDoesNotLockTheRealStatesOut() {
    start(false, false);
    peer.state(1L << 60, 1e9, 0, AT_M);
    for (int i = 0; i < 20; i++) {
      peer.state(i, i * 0.02, 0, AT_M);
      cycles(1);
    }
    assertThat(peer.last("demand").get("ack_seq").asLong()).isEqualTo(19);
  }

  @Test
  void inLockstepEachStateHasOneAnswerEvenAcrossARestart() {
    start(true, true);
    for (int i = 0; i < 40; i++) {
      clock.sleepUntil(clock.nanos() + 5_000_000_000L * (i % 2));
      peer.state(i % 20, i % 20 * 0.1, 0, AT_M);
    }
    assertThat(peer.all("demand"))
        .extracting(d -> d.get("reason").asText())
        .containsExactlyElementsOf(
            IntStream.range(0, 40).mapToObj(i -> i < 20 ? "engaged" : "tcms_restart").toList());
  }

  @Test
  void aSecondControllerIsRefusedAndLeavesTheStatusAlone() {
    start(false, false);
    ControlNode first = node;
    start(false, false);
    assertThat(node.displaced()).isTrue();
    node.close();
    assertThat(first.displaced()).isFalse();
    assertThat(peer.all("status")).hasSize(1);
  }

  @Test
  void theStatusIsRestoredAfterAWillOrAReconnect() {
    start(false, false);
    peer.send("status", "{'mode': 'offline'}", true);
    cycles(1);
    assertThat(mode()).isEqualTo("standby");
    link.cut(true);
    assertThat(mode()).isEqualTo("offline");
    link.cut(false);
    cycles(1);
    assertThat(mode()).isEqualTo("standby");
  }

  private void startOnTheExampleGateway() {
    SignalMap map =
        SignalMapFile.read(
            Source.file("config/maps/example-gateway.yaml"),
            topics,
            TrainFiles.read(Source.file("config/trains/e5000.yaml"), new Inputs()),
            true,
            false,
            new Inputs());
    start(new ControlOptions(topics, map, Action.ENGAGE, false));
  }

  @Test
  void aGatewaysSignalsAreConvertedBothWays() {
    peer.send("tcms/u/drive/inhibited", "OFF", true);
    startOnTheExampleGateway();
    peer.send("tcms/u/odometer", "71.25");
    cycles(10);
    peer.send("tcms/u/drive", "{'ts': 81234, 'drive': {'v': '360', 'effort': -120.5}}");
    cycles(1);
    TrainState state = seen.get(seen.size() - 1);
    assertThat(new double[] {state.timeS, state.speedMps, state.positionM, state.forceN})
        .containsExactly(new double[] {81.234, 10, 71_252, 120_500}, within(1e-9));
    assertThat(state.tractionAvailable).isTrue();
    assertThat(peer.last("ato/u/request").toString())
        .isEqualTo(
            "{'alive':0,'direct':0.0,'effort':{'traction':1205,'brake':0},'active':1}"
                .replace('\'', '"'));
    assertThat(peer.last("ato/u/train_brake").toString()).isEqualTo("0");
    assertThat(peer.all("demand")).isEmpty();
  }

  @Test
  void aSignalThatStopsOnItsOwnTopicIsAFault() {
    startOnTheExampleGateway();
    peer.send("tcms/u/odometer", "71.25");
    for (int i = 0; i < 100; i++) {
      peer.send("tcms/u/drive", "{'ts': " + 20 * i + ", 'drive': {'v': 0, 'effort': 0}}");
      cycles(1);
      assertThat(mode()).isEqualTo(i < 87 ? "auto" : "fault");
    }
    assertThat(node.rejected()).containsOnlyKeys("incomplete");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "unit: km/h | unit: kN | Use one of: km/h, m/s, mph",
            "scale: 0.1} | scale: 0} | the scale is zero",
        "path: direct | path: effort | another signal uses this place",
            "/odometer | /# | not one topic"
      })
  void aBadMapIsRefused(String good, String bad, String message, @TempDir Path folder)
      throws IOException {
    String text = Files.readString(Path.of("config/maps/example-gateway.yaml")).replace(good, bad);
    Source file = Source.file(Files.writeString(folder.resolve("m.yaml"), text).toString());
    assertThatThrownBy(
            () ->
                SignalMapFile.read(
                    file,
                    topics,
                    TrainFiles.read(Source.file("config/trains/e5000.yaml"), new Inputs()),
                    true,
                    false,
                    new Inputs()))
        .hasMessageContaining(message)
        .hasMessageMatching(".*m.yaml:\\d+: .*");
  }
}
