package io.locospeed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Schemas;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class StdioTest {
  private static final String STATE = "{'seq': %d, 't_s': %s, 'speed_mps': 10, 'position_m': %s}";

  @TempDir Path folder;

  private Cli pipe(List<String> lines, String... more) {
    InputStream before = System.in;
    System.setIn(
        new ByteArrayInputStream(String.join("\r\n", lines).replace('\'', '"').getBytes(UTF_8)));
    try {
      return Cli.run(
          folder,
          Stream.concat(
                  Stream.of("control", "config/scenarios/starter.yaml", "--stdio"), Stream.of(more))
              .toArray(String[]::new));
    } finally {
      System.setIn(before);
    }
  }

  private static Stream<String> states(int from, int to) {
    return IntStream.range(from, to).mapToObj(i -> STATE.formatted(i, i * 0.02, 200 + i * 0.2));
  }

  private static List<JsonNode> demands(Cli cli) {
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli.out().lines().map(line -> new Cli(0, line, "").json()).toList();
  }

  @Test
  void eachStateHasOneDemandAndNothingElseIsOnStandardOutput() {
    List<String> lines = new ArrayList<>(states(0, 2).toList());
    lines.addAll(List.of("{'action': 'engage'}", "", "not JSON", lines.get(1)));
    lines.addAll(states(2, 10).toList());
    lines.add("{'seq': 1, 'restrictions': [{'from_m': 210, 'to_m': 300, 'speed_kmh': 5}]}");
    lines.addAll(states(10, 20).toList());
    Cli cli = pipe(lines, "--json");
    List<JsonNode> demands = demands(cli);
    assertThat(demands)
        .extracting(demand -> demand.get("ack_seq").asInt())
        .isEqualTo(IntStream.range(0, 20).boxed().toList());
    assertThat(demands)
        .allSatisfy(demand -> assertThat(Schemas.errors("mqtt-demand", demand)).isEmpty());
    assertThat(demands.subList(1, 3))
        .extracting(demand -> demand.get("mode").asText())
        .containsExactly("standby", "auto");
    assertThat(List.of(demands.get(9), demands.get(19)))
        .extracting(demand -> demand.get("train_brake").asDouble())
        .containsExactly(0.0, 1.0);
    assertThat(cli.err()).contains("\"rejected_messages\": 2");
    assertThat(
            Cli.run(folder.resolve("again"), "replay", folder.toString(), "--mode", "verify")
                .status())
        .isZero();
  }

  @Test
  void adviceComesInsideTheDemand() {
    assertThat(demands(pipe(states(0, 3).toList(), "--advisory")))
        .hasSize(3)
        .anySatisfy(
            demand -> assertThat(Schemas.errors("mqtt-advice", demand.get("advice"))).isEmpty());
  }

  @Test
  void aLawsFailureIsAFaultWithItsCause() throws IOException {
    List<JsonNode> demands =
        demands(pipe(states(0, 3).toList(), "--engage", "--law-command", "exit 5"));
    assertThat(demands.get(2).get("reason").asText()).isEqualTo("law_failed");
    assertThat(demands.get(2).get("train_brake").asDouble()).isOne();
    assertThat(Files.readString(folder.resolve("summary.json")))
        .contains("its process ended with status 5");
  }

  @Test
  void withoutItABrokerIsNeeded() {
    assertThat(Cli.run(folder, "control", "--unit", "u").err()).contains("Give --broker URL");
    assertThat(pipe(List.of(), "--broker", "tcp://127.0.0.1:1").status()).isEqualTo(2);
  }
}
