package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @TempDir Path out;

  private List<Map<String, String>> trace() throws IOException {
    List<String> lines = Files.readAllLines(out.resolve("trace.csv"));
    String[] headings = lines.get(0).split(",", -1);
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                IntStream.range(0, cells.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> headings[i], i -> cells[i])))
        .toList();
  }

  @Test
  void runAloneDrivesThePapersTrainAndWritesThreeFiles() throws IOException {
    Cli cli = Cli.run(out, "run");
    assertThat(cli.status()).isZero();
    assertThat(cli.err()).isEmpty();
    assertThat(cli.out()).contains("Irmak to Yahşihan", "no violations", "15,555 m", "report.html");
    assertThat(trace().get(0))
        .containsEntry("position_m", "69745")
        .containsEntry("mode", "auto")
        .containsEntry("limit_kmh", "20")
        .containsKeys(
            "t_s",
            "speed_kmh",
            "accel_mps2",
            "reference_kmh",
            "force_kn",
            "friction_brake_kn",
            "max_traction_kn");
    assertThat(Files.readString(out.resolve("report.html")))
        .doesNotContainPattern("(src|href)=\"(?!data:)");
  }

  @Test
  void jsonIsTheSummaryAndNothingElse() throws IOException {
    Cli cli =
        Cli.run(out, "run", "--json", "--set", "train.locomotive.dynamic_brake.efficiency=0.6");
    JsonNode summary = cli.json();
    assertThat(cli.out()).isEqualToIgnoringNewLines(Files.readString(out.resolve("summary.json")));
    assertThat(summary.fieldNames())
        .toIterable()
        .contains(
            "format_version",
            "completed",
            "violations",
            "running_time_s",
            "distance_m",
            "max_overspeed_kmh",
            "max_tracking_error_kmh",
            "max_jerk_mps3",
            "stop_error_m");
    assertThat(summary.get("energy_net_kwh").asDouble())
        .isCloseTo(
            summary.get("energy_traction_kwh").asDouble() / 0.85
                - summary.get("energy_regen_kwh").asDouble() * 0.6,
            within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "7", "33", "400"})
  void thereIsARowEveryTenthOfASecondAtAnyRate(String rate) throws IOException {
    assertThat(Cli.run(out, "run", "--rate", rate, "--to", "70+000").status()).isZero();
    double[] times =
        trace().stream().mapToDouble(row -> Double.parseDouble(row.get("t_s"))).toArray();
    assertThat(IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]))
        .isNotEmpty()
        .allMatch(gap -> gap > 0 && gap <= 0.1001);
  }

  @Test
  void aSeedGivesTheSameRunAndAnotherDoesNot() {
    String[] args = {"run", "config/scenarios/hill-line.yaml", "--json", "--set", "seed=1"};
    String first = Cli.run(out, args).out();
    assertThat(Cli.run(out, args).out()).isEqualTo(first);
    args[4] = "seed=2";
    assertThat(Cli.run(out, args).out()).isNotEqualTo(first);
  }

  @Test
  void runsBackwardsAndCallsAtTheStopBetween() {
    JsonNode summary = Cli.run(out, "run", "--json", "--from", "KIRIKKALE", "--to", "Irmak").json();
    assertThat(summary.get("stops").findValuesAsText("name")).containsExactly("Yahşihan", "Irmak");
    assertThat(summary.get("distance_m").asDouble()).isCloseTo(92_200 - 69_745, within(0.5));
  }

  @Test
  void anotherRouteDropsTheScenariosEndsAndSaysSo() {
    Cli cli =
        Cli.run(
            out,
            "run",
            "config/scenarios/irmak-yahsihan.yaml",
            "--route",
            "config/routes/hill-line.csv");
    assertThat(cli.status()).isZero();
    assertThat(cli.out()).contains("Valley to Junction");
    assertThat(cli.err()).contains("'from' is for another route");
  }

  @Test
  void compareRunsBothControllers() throws IOException {
    JsonNode summary =
        Cli.run(out, "run", "config/scenarios/yahsihan-kirikkale-max.yaml", "--compare", "--json")
            .json();
    assertThat(summary.at("/compared/controller").asText()).isEqualTo("paper");
    assertThat(summary.at("/compared/max_jerk_mps3").asDouble())
        .isGreaterThan(2 * summary.get("max_jerk_mps3").asDouble());
    assertThat(out.resolve("trace-paper.csv")).isNotEmptyFile();
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("Speed, default", "Speed, paper");
  }

  @Test
  void planWritesItsProfileWithinTheGivenLimits() throws IOException {
    Cli cli = Cli.run(out, "plan", "--fastest", "--accel", "0.05", "--json");
    assertThat(cli.status()).isZero();
    assertThat(cli.json().has("energy_net_kwh")).isTrue();
    assertThat(trace().stream().mapToDouble(row -> Double.parseDouble(row.get("accel_mps2"))).max())
        .hasValue(0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "plan --fastest"})
  void aTrainThatCannotStartExitsWithOne(String command) {
    Cli cli = Cli.run(out, (command + " --json --set train.wagons.0.count=90").split(" ", -1));
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("cannot start at 69745 m", "355 kN");
    assertThat(cli.json().get("completed").asBoolean()).isFalse();
    assertThat(cli.json().at("/violations/0/kind").asText()).isEqualTo("cannot_start");
  }

  @Test
  void aFolderThatCannotBeMadeExitsWithThree() throws IOException {
    Cli cli = Cli.run(Files.createFile(out.resolve("file")), "run");
    assertThat(cli.status()).isEqualTo(3);
    assertThat(cli.err()).contains("cannot write").hasLineCount(1);
  }

  @Test
  void namesStayTextInTheReport() throws IOException {
    String name = "'</script><img src=x onerror=alert(1)>'";
    Cli cli =
        Cli.run(
            out,
            "run",
            "--set",
            "route.stops.1.name=" + name,
            "--set",
            "train.name=" + name,
            "--to",
            "85300");
    assertThat(cli.status()).isZero();
    assertThat(Files.readString(out.resolve("report.html")))
        .doesNotContain("<img")
        .contains("&lt;img src=x");
  }

  @Test
  void everyExampleScenarioPasses() throws IOException {
    // Slack action, wheel slide and the run-up to a neutral section each break a comfort limit.
    String rough = ".*(crest-and-sag|ore-train|leaf-fall|neutral-section).yaml";
    try (Stream<Path> files = Files.list(Path.of("config/scenarios"))) {
      assertThat(files.toList())
          .isNotEmpty()
          .allSatisfy(
              file -> {
                Cli cli = Cli.run(out, "run", file.toString());
                assertThat(cli.status()).isZero();
                assertThat(cli.err())
                    .matches(
                        file.toString().matches(rough)
                            ? "(.*warning: .* comfort limit .*\\R)+"
                            : "");
              });
    }
  }
}
