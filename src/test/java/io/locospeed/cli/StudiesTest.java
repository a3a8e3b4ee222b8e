package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.control.law.Gains;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Trip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudiesTest {
  private static final String LEG = "config/scenarios/yahsihan-kirikkale-max.yaml";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {LEG, "config/scenarios/irmak-yahsihan-min.yaml"})
  void thePaperLegsBearTheUsualUncertainty(String leg) {
    Cli cli = Cli.run(folder, "sweep", leg, "--runs", "100", "--seed", "7", "--json");
    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.json().get("failed_runs").intValue()).isZero();
    assertThat(cli.json().get("steps").longValue()).isGreaterThan(100L * 590 * 50);
    assertThat(cli.json().at("/energy_net_kwh/max").doubleValue())
        .isGreaterThan(2 * cli.json().at("/energy_net_kwh/min").doubleValue());
  }

  @Test
  void theThreadCountChangesNothingAndTheSeedDoes() throws IOException {
    List<String> tables = new ArrayList<>();
    for (String options :
        List.of("--seed 3 --threads 1", "--seed 3 --threads 3", "--seed 4 --threads 3")) {
      Cli.run(folder, ("sweep " + LEG + " --runs 12 " + options).split(" ", -1));
      tables.add(
          Files.readString(folder.resolve("runs.csv"))
              + Files.readString(folder.resolve("summary.json")));
    }
    assertThat(tables.get(0)).isEqualTo(tables.get(1)).isNotEqualTo(tables.get(2));
  }

  @Test
  void theWorstRunCanBeRepeated() {
    Cli sweep =
        Cli.run(
            folder,
            "sweep",
            LEG,
            "--runs",
            "30",
            "--vary",
            "plant.max_adhesion=0.04:0.2",
            "--json");
    assertThat(sweep.status()).isEqualTo(1);
    String command = sweep.json().at("/worst/command").asText();
    Cli run = Cli.run(folder, (command.replace("./locospeed ", "") + " --json").split(" ", -1));
    assertThat(run.json().at("/violations/0/message").asText())
        .isNotEmpty()
        .isEqualTo(sweep.json().at("/worst/problem").asText());
  }

  @Test
  void aValueCanBeHeldOrGivenAnotherRange() {
    JsonNode varied =
        Cli.run(
                folder,
                "sweep",
                LEG,
                "--runs",
                "30",
                "--set",
                "plant.wind_kmh=0",
                "--vary",
                "plant.traction_scale=0.4:0.6",
                "--json")
            .json()
            .get("varied");
    assertThat(varied.findValuesAsText("key"))
        .contains("plant.traction_scale")
        .doesNotContain("plant.wind_kmh");
    assertThat(varied.get(varied.size() - 1).at("/rank_correlation/running_time_s").doubleValue())
        .isLessThan(-0.4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--runs=0",
        "--threads=x",
        "--vary=plant.mass_scale",
        "--vary=plant.mass_scale=2:1",
        "--vary=plant.mass_scale=1:200",
        "--vary=plant.mas_scale=1:2"
      })
  void badOptionsAreRefused(String option) {
    Cli cli = Cli.run(folder, "sweep", LEG, option);
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(option.substring(0, option.indexOf('=')));
  }

  @Test
  void aScenarioUsesTheGainsThatTuneWrites() throws IOException {
    JsonNode tuned = Cli.run(folder, "tune", LEG, "--json").json();
    assertThat(tuned.get("check_failed_runs").intValue()).isZero();
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("<th>In use</th><td>0.500</td><td>0.0200</td>", "−180°")
        .containsPattern("GM \\d+\\.\\d dB")
        .containsPattern("PM \\d+°");
    assertThat(
            Trip.load(LEG, "controller.gains=" + folder.resolve("gains.yaml")).controller().gains())
        .isEqualTo(
            new Gains(tuned.get("kp_per_s").doubleValue(), tuned.get("ki_per_s2").doubleValue()));
  }

  @Test
  void aRecordingWithSignalChangesVerifies() {
    Cli.run(folder, "run", "config/scenarios/changing-signals.yaml", "--record");
    assertThat(
            Cli.run(
                    folder.resolve("again"),
                    "replay",
                    folder.resolve("recording.csv").toString(),
                    "--mode",
                    "verify",
                    "--json")
                .json()
                .get("mismatches")
                .intValue())
        .isZero();
  }
}
