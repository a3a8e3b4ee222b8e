package io.locospeed.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.planning.Replanner;
import io.locospeed.runtime.VirtualClock;
import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Peer;
import io.locospeed.testing.Schemas;
import io.locospeed.testing.Trip;
import io.locospeed.train.Advice;
import io.locospeed.train.TrainState;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What each end really sends fits its schema, and the controller takes the commands that its schema
 * does.
 */
class PayloadSchemasTest {
  private static final String[] LEAVES = {
    "state", "demand", "command", "status", "advice", "presence", "lineside"
  };

  @Test
  void everyMessageOfAJourneyFitsAndIsWhollyDescribed() {
    Scenario scenario =
        Trip.load(
            "src/test/resources/version-1/scenario.yaml", "controller.rate_hz=5", "driver=null");
    MemoryNetwork network = new MemoryNetwork();
    Topics topics = new Topics("u");
    try (Peer peer = new Peer(network, "u", LEAVES)) {
      ControlNode control =
          new ControlNode(
              scenario,
              new Replanner(scenario, scenario.newController(), Runnable::run),
              ControlOptions.standard(topics, true, true),
              new VirtualClock());
      control.connect(network);
      control.begin();
      PlantNode plant = new PlantNode(scenario, topics, true, sample -> {});
      plant.connect(network);
      plant.publish();
      control.close();
      TrainState fix = new TrainState();
      Trip.load(
              "config/scenarios/real-unit.yaml",
              "controller.positioning=gnss",
              "sensors={gnss: {error_m: 3}}")
          .newPlant(Trip.load("config/scenarios/real-unit.yaml").journey())
          .sense(fix);
      peer.send("state", TcmsMessages.state(topics, fix).text());
      peer.send(
          "command",
          "{\"action\": \"retime\", \"stop\": \"A\", \"arrival\": \"8:00\", \"departure\": \"8:01\"}");
      peer.send("command", "{\"action\": \"load\", \"mass_t\": 100}");

      peer.send(
          "command",
          "{\"action\": \"low_adhesion\", \"from_m\": 1, \"to_m\": 2, \"adhesion\": 0.05}");
      Advice limited = new Advice();
      limited.mostTractionN = 1e5;
      limited.mostDynamicN = 0;
      peer.send("advice", AdviceMessage.json(limited).put("ack_seq", 1).toString());
      for (String leaf : LEAVES) {
        Set<String> fields = new HashSet<>();
        assertThat(peer.all(leaf))
            .as(leaf)
            .isNotEmpty()
            .allSatisfy(
                payload -> {
                  assertThat(Schemas.errors("mqtt-" + leaf, payload)).isEmpty();
                  payload.fieldNames().forEachRemaining(fields::add);
                });
        assertThat(
                Schemas.read(Schemas.FOLDER.resolve("mqtt-" + leaf + ".schema.json"))
                    .get("properties")
                    .properties())
            .map(Map.Entry::getKey)
            .containsExactlyInAnyOrderElementsOf(fields);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      true  | {action: engage, by: desk}
      true  | {action: advise}
      true  | {action: disengage}
      true  | {action: set_speed, speed_kmh: 0}
      true  | {action: set_speed, speed_kmh: 600}
      true  | {action: signal, position_m: 5000, aspect: red}
      true  | {action: restriction, from_m: 1, to_m: 2}
      true  | {action: restriction, from_m: 1, to_m: 2, speed_kmh: 1}
      true  | {action: retime, stop: Ferry, departure: "00:02"}
      true  | {action: skip_stop, position_m: 3400}
      true  | {action: load, mass_t: 170}
      true  | {action: low_adhesion, from_m: 1, to_m: 2, adhesion: 0.05}
      true  | {action: low_adhesion, from_m: 1, to_m: 2}
      false | {action: low_adhesion, from_m: 1, to_m: 2, adhesion: 5}
      false | {action: low_adhesion, adhesion: 0.05}
      false | {action: retime, stop: Ferry}
      false | {action: skip_stop}
      false | {action: load, mass_t: 0}
      false | {action: stop}
      false | {speed_kmh: 40}
      false | {action: set_speed}
      false | {action: set_speed, speed_kmh: 601}
      false | {action: set_speed, speed_kmh: "40"}
      false | {action: signal, position_m: 5000, aspect: blue}
      false | {action: restriction, from_m: 1}
      false | {action: restriction, from_m: 1, to_m: 2, speed_kmh: 0}
      """)
  void commands(boolean valid, String yaml) {
    JsonNode command = Schemas.parse(yaml);
    assertThat(Schemas.errors("mqtt-command", command).isEmpty()).isEqualTo(valid);
    assertThat(
            catchThrowable(
                    () -> {
                      Payload payload =
                          Payload.of(Message.of("command", command.toString(), 1, false));
                      if (LinesideItem.commanded(payload) == null) {
                        DriverCommand.of(
                            payload, Trip.load("config/scenarios/regional-service.yaml").journey());
                      }
                    })
                == null)
        .isEqualTo(valid);
  }
}
