package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --internals}. */
class InternalsTest {
  private static final String SIGNALS = "config/scenarios/changing-signals.yaml";

  @TempDir Path out;

  private static List<Map<String, String>> trace(Path folder) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("trace.csv"));
    String[] names = lines.get(0).split(",", -1);
    return lines.stream()
        .skip(1)
        .map(
            line -> {
              String[] cells = line.split(",", -1);
              return IntStream.range(0, names.length)
                  .boxed()
                  .collect(Collectors.toMap(i -> names[i], i -> cells[i]));
            })
        .toList();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static List<String> changes(List<Map<String, String>> rows, String column) {
    return IntStream.range(0, rows.size())
        .filter(i -> i == 0 || !rows.get(i).get(column).equals(rows.get(i - 1).get(column)))
        .mapToObj(i -> rows.get(i).get(column))
        .toList();
  }

  @Test
  void aRunTellsItsTermsItsEstimatesItsPhaseAndWhatBinds() throws IOException {
    assertThat(
            Cli.run(out, "run", SIGNALS, "--internals", "--set", "plant.mass_scale=1.1").status())
        .isZero();
    List<Map<String, String>> rows = trace(out);
    assertThat(changes(rows, "phase"))
        .containsExactly(
            "holding",
            "starting",
            "running",
            "stopping",
            "holding",
            "starting",
            "running",
            "stopping",
            "holding");
    assertThat(changes(rows, "binding_limit")).containsExactly("line", "signal", "line", "stop");
    assertThat(rows)
        .filteredOn(row -> row.get("phase").equals("holding"))
        .allMatch(row -> row.get("feed_forward_kn").isEmpty());
    Map<String, String> cruise =
        rows.stream().filter(row -> number(row, "position_m") > 3700).findFirst().orElseThrow();
    assertThat(
            number(cruise, "feed_forward_kn")
                + number(cruise, "proportional_kn")
                + number(cruise, "integral_kn"))
        .isCloseTo(number(cruise, "force_kn"), within(3.0));
    assertThat(number(cruise, "inertia_scale")).isCloseTo(1.1, within(0.02));
    assertThat(number(cruise, "envelope_kmh")).isCloseTo(89.7, within(1e-3));
    assertThat(number(cruise, "estimated_kmh"))
        .isCloseTo(number(cruise, "speed_kmh"), within(0.05));
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("Driving phase", "Integral term");
  }

  @Test
  void withoutItTheTraceIsAsEver() throws IOException {
    Cli.run(out, "run", SIGNALS);
    assertThat(trace(out).get(0)).doesNotContainKeys("phase", "integral_kn");
    assertThat(Files.readString(out.resolve("report.html"))).doesNotContain("Driving phase");
  }

  @Test
  void aRecordingWithALiveRestrictionGivesThemAfterwards() throws IOException {
    Cli.run(out, "run", "src/test/resources/driving/slow-restriction-ignored.yaml", "--record");
    Path again = out.resolve("again");
    Cli verify =
        Cli.run(
            again,
            "replay",
            out.resolve("recording.csv").toString(),
            "--mode",
            "verify",
            "--internals");
    assertThat(verify.status()).as(verify.err()).isZero();
    assertThat(verify.out()).doesNotContain("Another release");
    assertThat(trace(again))
        .filteredOn(row -> number(row, "position_m") > 1500 && number(row, "position_m") < 1800)
        .isNotEmpty()
        .allMatch(
            row -> row.get("binding_limit").equals("restriction") && number(row, "limit_kmh") == 5);
  }

  @ParameterizedTest
  @CsvSource({"follow, 0", "shadow, 0", "model, 2"})
  void aReplayHasThemWhereAControllerRuns(String mode, int status) throws IOException {
    Cli replay =
        Cli.run(
            out, "replay", "config/logs/synthetic-hill-line.csv", "--mode", mode, "--internals");
    assertThat(replay.status()).isEqualTo(status);
    if (status == 0) {
      assertThat(changes(trace(out), "phase")).contains("running");
    } else {
      assertThat(replay.err()).contains("no controller runs");
    }
  }
}
