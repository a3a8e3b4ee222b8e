package io.locospeed.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.Setting;
import io.locospeed.files.text.Inputs;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.route.Journey;
import io.locospeed.route.TimingPoint;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.Metric;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.study.Baselines;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Line;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Shared;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PlannerTest {
  private static final String TTOBENCH = "data/ttobench/";

  @TempDir Path folder;

  private static Scenario load(String train, String track, String... settings) {
    return ScenarioFiles.load(
        new ScenarioRequest(
            null,
            Shared.file(train),
            Shared.file(track),
            Stream.of(settings).map(Setting::parse).toList()),
        new Inputs());
  }

  static Stream<Arguments> realLines() {
    return Stream.of(
        Arguments.of(
            TTOBENCH + "trains/CH_Stadler_FLIRT_TPF.json",
            TTOBENCH + "tracks/CH_StGallen_Wil.json"),
        Arguments.of(
            TTOBENCH + "trains/NL_Intercity_VIRM6.json",
            TTOBENCH + "tracks/SE_Vasteras_Kolback.json"),
        Arguments.of(
            TTOBENCH + "trains/CH_Stadler_FLIRT_TPF.json",
            "data/railtoolkit/paths/realworld.yaml"));
  }

  private static double fastestS(Scenario scenario) {
    return FastestRun.plan(
            scenario.journey(), scenario.nominal(), scenario.controller().comfort(), s -> {})
        .runningTimeS();
  }

  private static Plan plan(Scenario scenario, double timeS, Rows rows) {
    Journey journey = scenario.journey();
    return new LeastEnergyRun(
            journey,
            scenario.nominal(),
            scenario.controller().comfort(),
            List.of(TimingPoint.arrival(journey.destination().positionM(), timeS)))
        .drive(rows);
  }

  @Test
  void matchesGpops() {
    Scenario scenario =
        load(
            TTOBENCH + "trains/NL_Intercity_VIRM6_gpops.json",
            TTOBENCH + "tracks/00_var_speed_limit_100.json");
    Rows rows = new Rows();
    Plan plan = plan(scenario, 1544.8, rows);
    double kwh = plan.energy().netJ(scenario.nominal().drive()) / Units.KWH;
    assertThat(plan.runningTimeS()).isCloseTo(1544.8, within(0.2));
    assertThat(kwh).isBetween(440.14 * 0.999, 440.14 * 1.003);
    double joules = 0;
    for (int i = 1; i < rows.all.size(); i++) {
      double from = rows.all.get(i - 1).kmh();
      double to = rows.all.get(i).kmh();
      double kmh = (from + to) / 2;
      double workJ =
          391e3 * 1.06 * (to * to - from * from) / (2 * 3.6 * 3.6)
              + (5854 + 20.6 * kmh + kmh * kmh)
                  * (rows.all.get(i).positionM() - rows.all.get(i - 1).positionM());
      joules += workJ > 0 ? workJ / 0.73 : workJ * 0.73;
    }
    assertThat(joules / Units.KWH).isCloseTo(kwh, within(0.1));
  }

  @ParameterizedTest
  @MethodSource("realLines")
  void moreTimeNeverCostsMore(String train, String track) {
    Scenario scenario = load(train, track);
    double fastestS = fastestS(scenario);
    double lastJ = Double.POSITIVE_INFINITY;
    for (double share : new double[] {1.001, 1.01, 1.02, 1.04, 1.07, 1.1, 1.15, 1.2, 1.3, 1.5}) {
      Rows rows = new Rows();
      Plan plan = plan(scenario, share * fastestS, rows);
      assertThat(plan.failure()).isNull();
      assertThat(plan.runningTimeS()).isCloseTo(share * fastestS, within(0.5));
      assertThat(rows.max(p -> p.kmh() - p.limitKmh())).isLessThan(1e-6);
      assertThat(plan.energy().netJ(scenario.nominal().drive()))
          .as("at %s", share)
          .isLessThan(lastJ);
      lastJ = plan.energy().netJ(scenario.nominal().drive());
    }
  }

  @ParameterizedTest
  @MethodSource("realLines")
  void aHeavierTrainIsOnTimeAndBeatsBothBaselines(String train, String track) {
    long timeS = Math.round(1.12 * fastestS(load(train, track)));
    Scenario scenario = load(train, track, "timetable.time_s=" + timeS, "plant.mass_scale=1.1");
    Rows rows = new Rows();
    RunResult run = Trip.clean(Simulation.run(scenario, rows), scenario.journey());
    assertThat(run.runningTimeS()).isCloseTo((double) timeS, within(3.0));
    assertThat(
            rows.all.stream()
                .filter(p -> p.kmh() > 20 && p.forceKn() == 0 && p.frictionKn() == 0)
                .count())
        .isGreaterThan(rows.all.size() / 10);
    assertThat(
            Baselines.of(scenario, run).stream()
                .filter(m -> m.key().endsWith("kwh"))
                .map(Metric::value))
        .hasSize(2)
        .allMatch(kwh -> kwh > run.energy().netJ(scenario.actual().drive()) / Units.KWH);
  }

  @Test
  void aSlowPlanTakesARunAtAHillThatItCannotHold() {
    Journey line = new Line(6000, 80).slope(3000, 3700, 26).up();
    Rows rows = new Rows();
    Plan plan =
        new LeastEnergyRun(
                line, Trains.paper(), Comfort.NONE, List.of(TimingPoint.arrival(6000, 1800)))
            .drive(rows);
    assertThat(plan.failure()).isNull();
    assertThat(rows.max(2900, 3400, Rows.Point::kmh)).isGreaterThan(20);
    assertThat(rows.max(p -> p.forceKn() - p.maxTractionKn())).isLessThanOrEqualTo(0);
  }

  @Test
  void keepsTheJerkLimitAndCoastsNeutralSections() {
    Scenario scenario =
        Trip.load("config/scenarios/neutral-section.yaml", "comfort.accel_mps2=0.2");
    Rows rows = new Rows();
    assertThat(plan(scenario, 900, rows).failure()).isNull();
    assertThat(rows.between(702, 1000)).allMatch(p -> p.forceKn() == 0);
    Rows smooth = new Rows();
    assertThat(plan(Trip.load("config/scenarios/irmak-yahsihan.yaml"), 1500, smooth).failure())
        .isNull();
    assertThat(smooth.max(p -> p.kmh() > 1 ? Math.abs(p.jerk()) : 0)).isLessThan(0.105);
  }

  private Cli stGallen(String command, String journey, String... more) {
    return Cli.run(
        folder,
        Stream.concat(
                Stream.of(
                    command,
                    "--json",
                    "--train",
                    Shared.file(TTOBENCH + "trains/CH_Stadler_FLIRT_TPF.json"),
                    "--route",
                    Shared.file(TTOBENCH + "tracks/CH_StGallen_Wil.json"),
                    "--journey",
                    journey),
                Stream.of(more))
            .toArray(String[]::new));
  }

  /**
   * As published, it leaves at most 250 s for the last 9,556 m, where no limit is over 105 km/h.
   */
  @Test
  void stGallenMeetsEveryPointThatCanBeMet() throws IOException {
    String published = Shared.file(TTOBENCH + "journeys/CH_StGallen_Wil_Journey_01.json");
    Cli cli = stGallen("plan", published);
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("29556 m at 1450 s", "after 20000 m");
    assertThat(cli.json().get("timing_points").findValues("late_s"))
        .extracting(JsonNode::doubleValue)
        .startsWith(0.0, 0.0, 0.0);
    assertThat(cli.json().get("running_time_s").doubleValue())
        .isBetween(1200 + 9556.1 / (105 / 3.6), 1570.0);

    Path mended =
        Files.writeString(
            folder.resolve("journey.json"),
            Files.readString(Path.of(published)).replace("1400", "1600").replace("1450", "1650"));
    for (Cli met :
        List.of(
            stGallen("plan", mended.toString()),
            stGallen("run", mended.toString(), "--set", "plant.mass_scale=1.1"))) {
      assertThat(met.status()).as(met.err()).isZero();
      assertThat(met.json().get("timing_points").findValues("late_s"))
          .hasSize(4)
          .allMatch(late -> late.doubleValue() == 0);
    }
    assertThat(
            Files.readAllLines(folder.resolve("trace.csv")).stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .filter(row -> Double.parseDouble(row[1]) > 15_001)
                .findFirst()
                .map(row -> Double.parseDouble(row[0]))
                .orElseThrow())
        .isBetween(800.0, 840.0);
  }

  @Test
  void aTimeThatCannotBeMetGivesTheFastest() {
    double fastestS =
        Cli.run(folder, "plan", "--fastest", "--json").json().get("running_time_s").doubleValue();
    Cli cli = Cli.run(folder, "plan", "--time", "1000", "--json");
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.json().get("fastest_time_s").doubleValue()).isEqualTo(fastestS);
    assertThat(cli.json().get("running_time_s").doubleValue()).isCloseTo(fastestS, within(0.5));
    assertThat(cli.err()).contains("fastest possible time");
  }
}
