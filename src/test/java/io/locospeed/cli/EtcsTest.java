package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.BrakeConversion;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.route.EtcsStatus;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.Metric;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Shared;
import io.locospeed.testing.Trip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EtcsTest {
  private static final String FREIGHT = "config/scenarios/etcs-freight.yaml";
  private static final String UNIT = "config/scenarios/etcs-unit.yaml";
  private static final List<String> NO_INPUTS =
      List.of(
          "case",
          "origin",
          "source",
          "indication_adds_t_driver",
          "length_m",
          "a_est_mps2",
          "target_m",
          "target_kmh",
          "gradients_from_m:permil");

  @TempDir Path folder;

  private static List<Map<String, String>> reference(String name) throws IOException {
    List<String[]> rows =
        Files.readAllLines(Path.of(Shared.file("reference/etcs/" + name))).stream()
            .map(line -> line.split(",", -1))
            .toList();
    return rows.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, cells.length)
                    .filter(i -> !cells[i].isEmpty())
                    .boxed()
                    .collect(Collectors.toMap(i -> rows.get(0)[i], i -> cells[i])))
        .toList();
  }

  private String scenario(Map<String, String> inputs) throws IOException {
    String etcs =
        inputs.entrySet().stream()
            .filter(input -> !NO_INPUTS.contains(input.getKey()))
            .map(input -> input.getKey() + ": " + input.getValue())
            .collect(Collectors.joining(", "));
    String gradients =
        Stream.of(inputs.get("gradients_from_m:permil").split(" ", -1))
            .map(step -> "{from_m: " + step.replace(":", ", gradient_permil: ") + "}")
            .collect(Collectors.joining(", "));
    return Files.writeString(
            folder.resolve("case.yaml"),
            """
 format: locospeed-scenario
 format_version: 1
 train: {max_speed_kmh: 200, mass_factor: 0.1, train_brake: {max_force_kn: 900},
   locomotive: {count: 2, mass_t: 400, axles: 40, length_m: %s, resistance: {a_n: 9000}, traction: {max_force_kn: 300}}}
 route: {limits: [{from_m: 0, to_m: 8000, limit_kmh: 200}], gradients: [%s]}
 etcs: {%s}
 """
                .formatted(Double.parseDouble(inputs.get("length_m")) / 2, gradients, etcs))
        .toString();
  }

  @Test
  void everyReferenceDistanceIsMet() throws IOException {
    List<Map<String, String>> curves = reference("curves.csv");
    DoubleSummaryStatistics publishedM = new DoubleSummaryStatistics();
    for (Map<String, String> inputs : reference("cases.csv")) {
      List<Map<String, String>> rows =
          curves.stream().filter(row -> row.get("case").equals(inputs.get("case"))).toList();
      Cli cli =
          Cli.bare(
              "calc",
              "etcs",
              scenario(inputs),
              "--target",
              inputs.get("target_m"),
              "--target-speed",
              inputs.get("target_kmh"),
              "--accel",
              inputs.get("a_est_mps2"),
              "--json",
              "--speed",
              rows.stream().map(row -> row.get("speed_kmh")).collect(Collectors.joining(",")));
      assertThat(cli.status()).as(cli.err()).isZero();
      for (int i = 0; i < rows.size(); i++) {
        Map<String, String> row = rows.get(i);
        for (String key :
            List.of("ebd_m", "sbd_m", "ebi_m", "floi_m", "w_m", "p_m", "i_m").stream()
                .filter(row::containsKey)
                .toList()) {
          // The tool's version 3.0 has no driver's time in the indication.
          double driverM =
              key.equals("i_m") && inputs.get("indication_adds_t_driver").equals("false")
                  ? 4 * Double.parseDouble(row.get("speed_kmh")) / 3.6
                  : 0;
          double offM =
              cli.json().get("rows").get(i).get(key.replace("floi", "sbi")).asDouble(Double.NaN)
                  - Double.parseDouble(row.get(key))
                  - driverM;
          assertThat(offM).as("%s of %s", key, row).isCloseTo(0, within(0.3));
          if (row.get("origin").equals("published")) {
            publishedM.accept(Math.abs(offM));
          }
        }
      }
    }
    System.out.println(
        Numbers.format(
            "ETCS, %d published distances: the worst is %.2f m off.",
            publishedM.getCount(), publishedM.getMax()));
    assertThat(publishedM.getCount()).isGreaterThan(1380);
  }

  @Test
  void theConversionModelGivesThePublishedValues() throws IOException {
    Map<String, Map<String, String>> cases =
        reference("cases.csv").stream()
            .collect(Collectors.toMap(row -> row.get("case"), row -> row));
    for (Map<String, String> row : reference("conversion.csv")) {
      Map<String, String> inputs = cases.get(row.get("case"));
      Etcs etcs = Trip.load(scenario(inputs)).actual().equipment().etcs();
      double percent = Double.parseDouble(inputs.get("lambda_pct"));
      double mps = Double.parseDouble(row.getOrDefault("speed_kmh", "0")) * Units.KMH;
      double value =
          switch (row.get("quantity")) {
            case "a_emergency_mps2" -> etcs.emergency().at(mps);
            case "a_service_mps2" -> etcs.service().at(mps);
            case "kto" -> etcs.slowingFactor();
            case "t_emergency_cm0_s" -> etcs.emergencyS();
            case "t_emergency_cmt_s" -> etcs.emergencyS() * etcs.slowingFactor();
            case "t_service_cm0_s" -> etcs.serviceS();
            case "t_service_cmt_s" -> etcs.serviceS() * etcs.slowingFactor();
            case "v_lim_emergency_kmh" -> BrakeConversion.constantToMps(percent) / Units.KMH;
            default -> BrakeConversion.constantToMps(Math.min(135, percent)) / Units.KMH;
          };
      assertThat(value).as("%s", row).isCloseTo(Double.parseDouble(row.get("value")), within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({
    FREIGHT + ", seed=1",
    UNIT + ", seed=1",
    FREIGHT + ", driver.reaction_s=2",
    UNIT + ", driver.reaction_s=2",
    UNIT + ", timetable.time_s=720"
  })
  void itKeepsClearAndDrawsUpToEachStop(String file, String setting) {
    Scenario scenario = Trip.load(file, setting);
    RunResult run =
        Simulation.run(
            scenario,
            sample ->
                assertThat(sample.speedMps)
                    .isLessThan(
                        scenario.advised()
                            ? sample.etcsPermittedMps + 0.1
                            : sample.etcsEmergencyMps));
    assertThat(run.violations()).isEmpty();
    assertThat(run.arrivals()).hasSize(3);
    assertThat(run.metrics())
        .filteredOn(metric -> metric.key().startsWith("etcs_"))
        .extracting(Metric::value)
        .containsExactly(0.0, 0.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"controller.ignore=[etcs]", "controller.type=paper"})
  void aControllerThatIgnoresItIsStoppedShortOfTheSupervisedLocation(String setting) {
    double[] restedM = {Double.NaN};
    RunResult run =
        Simulation.run(
            Trip.load(FREIGHT, "from=Bridge", "to=Quarry", setting),
            sample -> {
              boolean first =
                  sample.etcs == EtcsStatus.EMERGENCY_BRAKE
                      && sample.speedMps == 0
                      && Double.isNaN(restedM[0]);
              restedM[0] = first ? sample.positionM : restedM[0];
            });
    assertThat(run.violations().get(0).kind()).isEqualTo(Violation.Kind.ETCS_INTERVENTION);
    assertThat(restedM[0]).isBetween(run.violations().get(0).positionM(), 5000.0);
    assertThat(run.metrics().get(0).value()).isGreaterThanOrEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"lambda, 25", "gamma, 40"})
  void aStoredScenarioStillOpens(String kind, double releaseKmh) {
    Scenario scenario =
        Trip.load("src/test/resources/added-in-0.2/scenario-etcs-" + kind + ".yaml");
    assertThat(scenario.actual().equipment().etcs().releaseMps()).isEqualTo(releaseKmh * Units.KMH);
  }

  @Test
  void aDriverWhoIgnoresItIsWarnedAndThenBraked() {
    List<EtcsStatus> seen = new ArrayList<>();
    Simulation.run(
        Trip.load(
            FREIGHT, "from=Bridge", "to=Quarry", "controller.ignore=[etcs]", "driver.reaction_s=2"),
        sample -> seen.add(sample.etcs));
    assertThat(seen.stream().distinct())
        .startsWith(
            EtcsStatus.NORMAL,
            EtcsStatus.INDICATION,
            EtcsStatus.OVERSPEED,
            EtcsStatus.WARNING,
            EtcsStatus.SERVICE_BRAKE);
  }

  @Test
  void aReplayShowsWhereADriveCrossedACurve() {
    for (String driver : List.of("etcs=null", "driver.reaction_s=2")) {
      Cli.run(folder.resolve("run"), "run", FREIGHT, "--set", driver);
      JsonNode summary =
          Cli.run(folder, "replay", folder.resolve("run/trace.csv").toString(), FREIGHT, "--json")
              .json();
      assertThat(summary.get("etcs_interventions").asInt() > 0)
          .isEqualTo(driver.equals("etcs=null"));
      assertThat(summary.get("etcs_spells").findValuesAsText("status").contains("emergency_brake"))
          .isEqualTo(driver.equals("etcs=null"));
      assertThat(folder.resolve("report.html")).content().contains("Under ETCS");
    }
  }

  @Test
  void aDescentWithNoCurveIsRefused() {
    Cli cli =
        Cli.run(
            folder,
            "run",
            FREIGHT,
            "--set",
            "etcs.lambda_pct=30",
            "--set",
            "route.gradients.3.gradient_permil=-25");
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("no braking curve on the descent at 6000 m");
  }
}
